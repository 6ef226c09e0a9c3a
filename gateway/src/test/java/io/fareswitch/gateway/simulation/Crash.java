package io.fareswitch.gateway.simulation;

/** The end of the switch's process, thrown through whatever it was doing. */
final class Crash extends Error {
    private static final long serialVersionUID = 1;

    Crash() {
        super(null, null, false, false);
    }

    static void perhaps(World world, Fault where) {
        if (world.strikes(where)) {
            throw new Crash();
        }
    }
}
