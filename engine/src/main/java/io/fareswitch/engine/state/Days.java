package io.fareswitch.engine.state;

/** The settlement calendar. Days count from 1970-01-01. */
public final class Days {
    /** Before the first start. */
    public static final int NONE = 0;

    int open = NONE;
    int lastClosed = NONE;
    int lastReviewed = NONE;
    int lastPublished = NONE;
    long openedMs;
    long windowEndNs;
    private int session;
    private long sessionSinceLocalMs;

    Days() {}

    /** The day to which new requests belong. */
    public int open() {
        return open;
    }

    /** When the open day began, by the wall clock: at the last cutoff, or at the first start. */
    public long openedMs() {
        return openedMs;
    }

    /** Every day up to this one takes no more entries. */
    public int lastClosed() {
        return lastClosed;
    }

    /** Every day up to this one has all its findings, and can be cleared. */
    public int lastReviewed() {
        return lastReviewed;
    }

    /** Every day up to this one has its files. */
    public int lastPublished() {
        return lastPublished;
    }

    /** Whether the day before the open one is between its two cutoff notices. */
    public boolean inWindow() {
        return lastClosed + 1 < open;
    }

    /** Only in the window. */
    public long windowEndNs() {
        return windowEndNs;
    }

    /** The clearing session to which new requests belong, from 1 each day. */
    public int session() {
        return session;
    }

    /** When that session opened, on the zone's wall clock. */
    public long sessionSinceLocalMs() {
        return sessionSinceLocalMs;
    }

    void beginWith(int firstDay) {
        lastClosed = firstDay - 1;
        lastReviewed = firstDay - 1;
        lastPublished = firstDay - 1;
    }

    void openSession(int number, long localMs) {
        session = number;
        sessionSinceLocalMs = localMs;
    }

    void save(Part part) {
        part.put(open)
                .put(lastClosed)
                .put(lastReviewed)
                .put(lastPublished)
                .put(openedMs)
                .put(windowEndNs)
                .put(session)
                .put(sessionSinceLocalMs);
    }

    void load(Part part) {
        open = part.takeInt();
        lastClosed = part.takeInt();
        lastReviewed = part.takeInt();
        lastPublished = part.takeInt();
        openedMs = part.takeLong();
        windowEndNs = part.takeLong();
        session = part.takeInt();
        sessionSinceLocalMs = part.takeLong();
    }
}
