package io.fareswitch.gateway.pipeline;

import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.SecurityControl;
import io.fareswitch.gateway.crypto.MacBatch;
import io.fareswitch.gateway.crypto.PinBlock;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.pipeline.KeyRings.LoadedKey;
import io.fareswitch.gateway.pipeline.KeyRings.Ring;
import java.util.Objects;

/** The last stage: gives each outgoing message the MAC and PIN block of the member it goes to, and hands it on. */
final class Sealer {

    private final KeyRings rings;
    private final SecurityModule keys;
    private final Outgoing outgoing;
    private final Transport transport;
    private final MacBatch batch = new MacBatch();
    private final int[] waiting = new int[MacBatch.CAPACITY];
    private final Message message = new Message();
    private final PinFields pinFields = new PinFields();
    private final PinBlock pin = new PinBlock();
    /** The first entry that is not sealed. */
    private int sealed;

    /** The first that has not been handed on. */
    private int sent;

    Sealer(KeyRings rings, Outgoing outgoing, Transport transport) {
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
            if (outgoing.role(sealed) != Role.REJECT
                    && outgoing.role(sealed) != Role.TERMINAL
                    && outgoing.view(sealed, message).has(Field.MAC)) {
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
            outgoing.putMac(waiting[place], batch.field128(place));
        }
        batch.clear();
    }

    /** An 0800 is under the key that it carries. */
    private void sealOffer(int entry, int member) {
        finishBatch();
        KeyUse use = Objects.requireNonNull(KeyUse.of(SecurityControl.kind(message)));
        int key = rings.of(member, use).pending().handle();
        int place = batch.add(key, message);
        keys.mac(batch);
        outgoing.putMac(entry, batch.keyResetField128(place, keys.checkValue(key)));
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
        return to.exists() && (translate(from.current(), to) || translate(from.previous(), to))
                ? pinFields.write(message, keys.algorithm(to.handle()), pin)
                : PinFields.UNWRITTEN;
    }

    private boolean translate(LoadedKey from, LoadedKey to) {
        return from.exists()
                && PinFields.read(message, keys.algorithm(from.handle()), pin)
                && keys.translatePin(from.handle(), to.handle(), pin);
    }
}
