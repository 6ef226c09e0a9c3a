package io.fareswitch.replay.trace;

/** Finds the dossier to which a finding belongs, which earlier and later records tell. */
@FunctionalInterface
interface Dossiers {
    /** For the index, which takes every finding, and whose keys hold nothing of a dossier. */
    Dossiers ANY = (sequence, bounds) -> Dossier.ANY;

    /** One that is not closed counts for nothing. */
    record Dossier(int day, String name, boolean closed) {
        private static final Dossier ANY = new Dossier(1, "", true);
    }

    /** Of a finding that follows so many openings and closings in its own record. */
    Dossier around(long sequence, int bounds);
}
