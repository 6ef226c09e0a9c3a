package io.fareswitch.journal;

/** A record that was committed cannot be read. */
public final class DamagedJournalException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long sequence;
    private final boolean lost;

    private DamagedJournalException(long sequence, String how, boolean lost) {
        super("journal record " + sequence + " " + how);
        this.sequence = sequence;
        this.lost = lost;
    }

    static DamagedJournalException lost(long sequence, String how) {
        return new DamagedJournalException(sequence, how, true);
    }

    static DamagedJournalException unusable(long sequence, String how) {
        return new DamagedJournalException(sequence, how, false);
    }

    /** The first bad record. */
    public long sequence() {
        return sequence;
    }

    /** Whether the record's bytes are gone. If they are not, the cure is not to discard it. */
    public boolean isLost() {
        return lost;
    }
}
