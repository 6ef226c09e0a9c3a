package io.fareswitch.journal;

/** A record that was committed cannot be read. */
public final class DamagedJournalException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long sequence;

    DamagedJournalException(long sequence, String how) {
        super("journal record " + sequence + " " + how);
        this.sequence = sequence;
    }

    /** The first bad record. */
    public long sequence() {
        return sequence;
    }
}
