package io.fareswitch.engine.wire;

/** Fields 7 and 11 as one 16-digit number: when a message was sent, and its trace. */
public final class Stamp {
    public static final int MAX_TRACE = 999_999;

    private static final int TRACES = MAX_TRACE + 1;

    private Stamp() {}

    public static long of(long time, long trace) {
        return time * TRACES + trace;
    }

    public static long of(Message message) {
        return of(message.number(Field.TRANSMISSION_TIME), message.number(Field.TRACE));
    }

    public static long ofOriginal(Message message) {
        return of(OriginalData.TIME.in(message), OriginalData.TRACE.in(message));
    }

    /** MMDDhhmmss. */
    public static long time(long stamp) {
        return stamp / TRACES;
    }

    public static int trace(long stamp) {
        return (int) (stamp % TRACES);
    }
}
