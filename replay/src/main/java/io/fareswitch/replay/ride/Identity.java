package io.fareswitch.replay.ride;

import io.fareswitch.engine.wire.Digits;

/** What two copies of a ride share beside their card, as one number. The two highest bits say which kind it is. */
public final class Identity {
    /** It can repeat nothing. */
    public static final long NONE = 0;

    static final long SECONDS_A_DAY = 86_400;

    private static final int KIND = 62;
    private static final int STAMP_BITS = 51;
    private static final int COUNTER_BITS = 20;

    /** In place of the sequence number of a purse's ride that leaves it blank. */
    static final long NO_COUNTER = (1L << COUNTER_BITS) - 1;

    private Identity() {}

    /** The card's sequence number, and the terminal's time in seconds. A test never repeats a real ride. */
    static long ofPurse(long counter, long seconds, boolean test) {
        long kind = (1L << KIND) | (test ? 1L << (KIND - 1) : 0);
        return kind | ((seconds << COUNTER_BITS) & ((1L << (KIND - 1)) - 1)) | counter;
    }

    public static boolean isOfPurse(long identity) {
        return identity >>> KIND == 1;
    }

    /** A purse's as it would be with a blank sequence number; any other as it is. */
    public static long withoutCounter(long identity) {
        return isOfPurse(identity) ? identity | NO_COUNTER : identity;
    }

    /** Whether they are of one ride. A blank sequence number agrees with any. */
    public static boolean agree(long one, long other) {
        return one == other || one == withoutCounter(other) || other == withoutCounter(one);
    }

    /** The date in a purse's; else zero. */
    public static int dayOf(long identity) {
        return isOfPurse(identity)
                ? (int) (((identity & ((1L << (KIND - 1)) - 1)) >>> COUNTER_BITS) / SECONDS_A_DAY)
                : 0;
    }

    /** Of e-cash: the application transaction counter. */
    public static long ofChip(long counter) {
        return counter == Digits.NOT_DIGITS ? NONE : (2L << KIND) | counter;
    }

    /** No card takes part in a refund, so it is known by its sender and fields 7 and 11. */
    public static long ofRefund(int acquirer, long stamp) {
        return (3L << KIND) | ofOriginal(acquirer, stamp);
    }

    /** How a refund names what it refunds; {@link #NONE} if it does not. */
    public static long ofOriginal(int acquirer, long stamp) {
        return stamp == 0 ? NONE : ((long) acquirer << STAMP_BITS) | (stamp & ((1L << STAMP_BITS) - 1));
    }
}
