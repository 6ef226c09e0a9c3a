package io.fareswitch.bench.traffic;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** A finished frame, and the places where one transaction differs from the next. */
final class Template {
    /** After so many serial numbers the trace starts again, and field 7 moves on a second. */
    private static final int TRACES = 500_000;

    private static final int NOWHERE = -1;

    private final byte[] frame;
    private final int cardTail;
    private final int minuteAndSecond;
    private final int trace;
    private final int referenceTail;
    private final int original;

    Template(byte[] frame) {
        this.frame = frame;
        Message message = new Message().wrap(new UnsafeBuffer(frame), Frames.PREFIX, frame.length - Frames.PREFIX);
        cardTail = message.offset(Field.CARD) + message.length(Field.CARD) - Long.BYTES;
        minuteAndSecond = message.offset(Field.TRANSMISSION_TIME) + 6;
        trace = message.offset(Field.TRACE);
        referenceTail = message.offset(Field.RETRIEVAL_REFERENCE) + Traffic.SERIAL_IN_REFERENCE;
        original = message.has(Field.ORIGINAL) ? message.offset(Field.ORIGINAL) : NOWHERE;
    }

    /**
     * Writes the frame of a transaction, all but its MAC.
     *
     * @param purchase the same serial number, or for a reversal that of its original
     * @return its length, with the prefix
     */
    int write(int serial, int purchase, MutableDirectBuffer out, int at) {
        out.putBytes(at, frame);
        Ascii.put(out, at + cardTail, Ascii.decimal(purchase));
        Ascii.put(out, at + referenceTail, Ascii.decimal(serial));
        stamp(serial, out, at + minuteAndSecond, at + trace);
        if (original != NOWHERE) {
            stamp(purchase, out, at + original + 16, at + original + 4);
        }
        return frame.length;
    }

    private static void stamp(int serial, MutableDirectBuffer out, int minuteAndSecondAt, int traceAt) {
        int seconds = serial / TRACES;
        Ascii.putLastFour(out, minuteAndSecondAt, Ascii.decimal(seconds / 60 * 100 + seconds % 60));
        Ascii.putLastSix(out, traceAt, Ascii.decimal(serial % TRACES + 1));
    }
}
