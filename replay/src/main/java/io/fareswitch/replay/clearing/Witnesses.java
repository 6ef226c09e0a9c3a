package io.fareswitch.replay.clearing;

import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.Evidence;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.replay.ReplayException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.collections.Long2ObjectHashMap;

/** Keeps the message that describes each item until the item clears. It holds only what is in flight. */
final class Witnesses {
    private final Long2ObjectHashMap<Copy> inFlight = new Long2ObjectHashMap<>();
    private final Deque<Copy> spare = new ArrayDeque<>();
    private final Copy advice = new Copy();
    private final Message view = new Message();
    private final Message cause = new Message();
    private DirectBuffer frame = advice.bytes;
    private long adviceNumber;
    private long lastOriginal;
    /** An approval's {@code Cleared} follows its {@code Concluded}, so the request is kept until the next one. */
    private Copy concluded = new Copy();

    private long concludedNumber;

    void onRecord(DirectBuffer body) {
        frame = body;
    }

    void onForwarded(long transaction) {
        Copy copy = spare.isEmpty() ? new Copy() : spare.pop();
        inFlight.put(transaction, copy.of(frame, 0, frame.capacity()));
    }

    void onConcluded(long transaction) {
        Copy request = inFlight.remove(transaction);
        if (request != null) {
            spare.push(concluded);
            concluded = request;
            concludedNumber = transaction;
        }
    }

    void onAdviceStored(long number, DirectBuffer stored) {
        adviceNumber = number;
        advice.of(stored, 0, stored.capacity());
    }

    void onAdmitted(long original) {
        lastOriginal = original;
    }

    /** What the transaction that was admitted last completes, undoes or refunds. */
    long lastOriginal() {
        return lastOriginal;
    }

    long adviceNumber() {
        return adviceNumber;
    }

    /** The record's own message. */
    Message cause() {
        return cause.wrap(frame, 0, frame.capacity());
    }

    Message describing(ClearedDecoder fact) {
        if (fact.evidence() == Evidence.ADVICE) {
            return view.wrap(advice.bytes, 0, advice.length);
        }
        if (fact.evidence() == Evidence.EVENT) {
            return view.wrap(frame, 0, frame.capacity());
        }
        if (fact.transaction() != concludedNumber) {
            throw new ReplayException("transaction " + fact.transaction() + " clears without a request");
        }
        return view.wrap(concluded.bytes, 0, concluded.length);
    }

    private static final class Copy {
        final ExpandableArrayBuffer bytes = new ExpandableArrayBuffer(384);
        int length;

        Copy of(DirectBuffer source, int offset, int size) {
            bytes.putBytes(0, source, offset, size);
            length = size;
            return this;
        }
    }
}
