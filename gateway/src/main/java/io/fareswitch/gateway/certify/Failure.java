package io.fareswitch.gateway.certify;

/** The member's system did not do as the case requires. */
final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    Failure(String why) {
        super(why, null, false, false);
    }

    static void unless(boolean holds, String why) {
        if (!holds) {
            throw new Failure(why);
        }
    }
}
