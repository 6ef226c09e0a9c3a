package io.fareswitch.replay.archive;

/** What a case is about, as one number. */
public final class Origin {
    private static final long MESSAGE = 1L << 62;

    private Origin() {}

    public static long ofRide(int day, int serial) {
        return ((long) day << Integer.SIZE) | serial;
    }

    public static long ofTransaction(long transaction) {
        return MESSAGE | transaction;
    }

    /** Of something that the centre has no record of, by what a member calls it. */
    public static long ofUnknown(int member, String reference) {
        return Long.MIN_VALUE | reference.chars().asLongStream().reduce(member, KeyIndex::hash);
    }

    public static boolean isRide(long origin) {
        return origin > 0 && origin < MESSAGE;
    }

    public static boolean isUnknown(long origin) {
        return origin < 0;
    }

    /** Unless it is unknown. */
    public static int day(long origin) {
        return (int) ((origin & ~MESSAGE) >>> Integer.SIZE);
    }

    /** Of a message. */
    public static long transaction(long origin) {
        return origin & ~MESSAGE;
    }

    /** Of a ride. */
    public static int serial(long origin) {
        return (int) origin;
    }
}
