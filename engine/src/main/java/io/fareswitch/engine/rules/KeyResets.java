package io.fareswitch.engine.rules;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.WrappedKey;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.state.KeyRing;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.NetworkCode;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.SecurityControl;
import io.fareswitch.engine.wire.Stamp;
import java.nio.ByteBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * The centre's 0800 with a new working key, and the member's 0810 (JT/T §6.6.2.2.3). An offer has no deadline: a member
 * that answers late has still changed its key, and ignoring it would lock it out.
 */
final class KeyResets {
    private final Decision decision;

    KeyResets(Decision decision) {
        this.decision = decision;
    }

    /** The new offer replaces any that is still pending. */
    void onKeyMade(Member member, KeyUse use, WrappedKey made) {
        long stamp = decision.nextStamp();
        WrappedKey key = made.numbered(member.keys(use).lastGeneration() + 1);
        decision.facts.keyOffered(member.number(), use, key, stamp);
        MessageWriter offer = decision.writeNotice(member, NetworkCode.KEY_RESET, stamp)
                .type(MessageType.KEY_RESET)
                .put(Field.SECURITY_CONTROL, SecurityControl.of(use.digit(), key.algorithm()))
                .putBlankMac();
        byte[] bytes = key.bytes();
        if (bytes.length == Field.SECURITY_CODE.limit()) {
            offer.put(Field.SECURITY_CODE, new UnsafeBuffer(bytes), 0, bytes.length);
        } else {
            ByteBuffer tagged = ByteBuffer.allocate(2 + bytes.length)
                    .put((byte) 'N')
                    .put((byte) 'K')
                    .put(bytes);
            offer.put(Field.PRIVATE_DATA, new UnsafeBuffer(tagged), 0, tagged.capacity())
                    .putPacked(Field.SECURITY_CODE, 0);
        }
        decision.send(Role.ADVICE, member, decision.event().link(), Transaction.NONE);
    }

    /** An acceptance must be under the new key. A refusal need not, since the member may not have got a usable one. */
    void onAnswer(Member member, Message answer) {
        Event event = decision.event();
        KeyUse use = member.keys(KeyUse.PIN).awaits(Stamp.of(answer)) ? KeyUse.PIN : KeyUse.MAC;
        KeyRing ring = member.keys(use);
        if (!ring.awaits(Stamp.of(answer)) || !answer.has(Field.RESPONSE)) {
            return;
        }
        if (ResponseCode.of(answer) != ResponseCode.APPROVED) {
            decision.facts.keyRefused(member.number(), use);
        } else if (event.isAuthentic()
                && event.generation(use) == ring.pending().generation()) {
            decision.facts.keyAdopted(
                    member.number(), use, decision.nowNs() + decision.timing().issuerTimeoutNs());
        }
    }
}
