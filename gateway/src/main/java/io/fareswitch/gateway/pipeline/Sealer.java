package io.fareswitch.gateway.pipeline;

import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.SecurityControl;
import io.fareswitch.gateway.crypto.MacBatch;
import io.fareswitch.gateway.crypto.PinBlock;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.metrics.AnswerCounts;
import io.fareswitch.gateway.pipeline.KeyRings.LoadedKey;
import io.fareswitch.gateway.pipeline.KeyRings.Ring;
import io.fareswitch.gateway.token.TokenException;
import java.util.Objects;

/** The last stage: gives each outgoing message the MAC and PIN block of the member it goes to, and hands it on. */
final class Sealer {

    private final KeyRings rings;
    private final SecurityModule keys;
    private final Outgoing outgoing;
    private final Transport transport;
    private final AnswerCounts answers;
    private final MacBatch batch = new MacBatch();
    private final int[] waiting = new int[MacBatch.CAPACITY];
    private final Message message = new Message();
    private final MessageWriter refusal = new MessageWriter();
    private final PinFields pinFields = new PinFields();
    private final PinBlock pin = new PinBlock();
    /** The first entry that is not sealed. */
    private int sealed;

    /** The first that has not been handed on. */
    private int sent;

    Sealer(KeyRings rings, Outgoing outgoing, Transport transport, AnswerCounts answers) {
        this.answers = answers;
        this.rings = rings;
        this.outgoing = outgoing;
        this.transport = transport;
        keys = rings.module().fork();
    }

    int sealed() {
        return sealed;
    }

    /** Seals up to an entry under the keys now in force. Nothing leaves, so its records need not be durable yet. */
    void seal(int end) {
        while (sealed < end) {
            sealBatch(end);
        }
    }

    /** Seals one batch of the entries before this one. False if there were none. */
    boolean sealBatch(int end) {
        if (sealed >= end) {
            return false;
        }
        for (; sealed < end && !batch.isFull(); sealed = outgoing.after(sealed)) {
            Role role = outgoing.role(sealed);
            if (role == Role.REJECT) {
                answers.onReject(outgoing.member(sealed), outgoing.rejectCode(sealed, message));
            } else if (role != Role.TERMINAL && outgoing.view(sealed, message).has(Field.MAC)) {
                if (role == Role.ANSWER || role == Role.APPROVAL) {
                    answers.onAnswer(outgoing.member(sealed), message);
                }
                begin(sealed);
            }
        }
        finishBatch();
        return true;
    }

    /** Hands on the entries before this one, which must be sealed and durable. False if there were none. */
    boolean sendUpTo(int end) {
        boolean any = sent < end;
        for (; sent < end; sent = outgoing.after(sent)) {
            outgoing.sendTo(transport, sent);
        }
        return any;
    }

    /** The entries that are left get new offsets. */
    void forgetSent() {
        outgoing.dropBefore(sent);
        sealed -= sent;
        sent = 0;
    }

    private void begin(int entry) {
        int member = outgoing.member(entry);
        LoadedKey key = rings.of(member, KeyUse.MAC).current();
        if (!key.exists()) {
            // A member that has left the configuration can still be owed an answer from before.
            outgoing.readdressToNobody(entry);
        } else if (message.type() == MessageType.KEY_RESET) {
            sealOffer(entry, member);
        } else {
            // No PIN field is in the MAC's text.
            waiting[batch.add(key.handle(), message)] = entry;
            if (PinFields.areIn(message)) {
                sealPin(entry, member);
            }
        }
    }

    private void finishBatch() {
        keys.mac(batch);
        for (int place = 0; place < batch.size(); place++) {
            if (batch.isComputed(place)) {
                outgoing.putMac(waiting[place], batch.field128(place));
            } else {
                withoutMac(waiting[place]);
            }
        }
        batch.clear();
    }

    /**
     * A request's refusal goes as A7, under a MAC of zeros. Nothing else may go without one, and counts as undelivered:
     * an approval is then reversed, and an advice or its answer is sent again.
     */
    private void withoutMac(int entry) {
        int type = MessageType.requestOf(outgoing.view(entry, message).type());
        if (outgoing.role(entry) == Role.ANSWER || outgoing.role(entry) == Role.APPROVAL) {
            answers.onWithheld(outgoing.member(entry), message);
        }
        if (outgoing.role(entry) == Role.ANSWER
                && (type == MessageType.FINANCIAL || type == MessageType.AUTHORISATION)
                && message.has(Field.RESPONSE)
                && !ResponseCode.isApproval(ResponseCode.of(message))) {
            outgoing.replace(entry, refusal.buffer(), refusalLength());
            answers.onAnswer(outgoing.member(entry), outgoing.view(entry, message));
        } else {
            outgoing.readdressToNobody(entry);
        }
    }

    private int refusalLength() {
        return refusal.amend(message)
                .copy(message, FieldSet.ALL)
                .putResponse(ResponseCode.SECURITY_FAILURE)
                .putBlankMac()
                .finish();
    }

    /** An 0800 is under the key that it carries. */
    private void sealOffer(int entry, int member) {
        KeyUse use = Objects.requireNonNull(KeyUse.of(SecurityControl.kind(message)));
        finishBatch();
        int key = rings.of(member, use).pending().handle();
        int place = batch.add(key, outgoing.view(entry, message));
        keys.mac(batch);
        if (batch.isComputed(place)) {
            outgoing.putMac(entry, batch.keyResetField128(place, keys.checkValue(key)));
        } else {
            outgoing.readdressToNobody(entry);
        }
        batch.clear();
    }

    /** Only a request needs its PIN. A block that an issuer echoed is under that issuer's key, and stops here. */
    private void sealPin(int entry, int member) {
        int length = outgoing.role(entry) == Role.REQUEST
                ? translate(
                        rings.of(outgoing.origin(entry), KeyUse.PIN),
                        rings.of(member, KeyUse.PIN).current())
                : pinFields.writeWithout(message);
        if (length == PinFields.UNWRITTEN) {
            outgoing.readdressToNobody(entry);
        } else {
            outgoing.replace(entry, pinFields.buffer(), length);
        }
    }

    /** The engine forwards a PIN only if it is under the sender's current key, or under the previous in its grace. */
    private int translate(Ring from, LoadedKey to) {
        try {
            return to.exists() && (translate(from.current(), to) || translate(from.previous(), to))
                    ? pinFields.write(message, keys.algorithm(to.handle()), pin)
                    : PinFields.UNWRITTEN;
        } catch (TokenException e) {
            return PinFields.UNWRITTEN;
        }
    }

    private boolean translate(LoadedKey from, LoadedKey to) {
        return from.exists()
                && PinFields.read(message, keys.algorithm(from.handle()), pin)
                && keys.translatePin(from.handle(), to.handle(), pin);
    }
}
