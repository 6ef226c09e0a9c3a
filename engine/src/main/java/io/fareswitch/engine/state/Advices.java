package io.fareswitch.engine.state;

/** One member's store-and-forward queue: advices waiting their turn, and those sent but not yet answered. */
public final class Advices {
    private final FrameStore frames;
    private final FrameQueue waiting;
    private final FrameQueue sent;
    private boolean held;
    private long echoStamp;
    private long echoSentNs;

    Advices(FrameStore frames) {
        this.frames = frames;
        waiting = new FrameQueue(frames);
        sent = new FrameQueue(frames);
    }

    public FrameQueue waiting() {
        return waiting;
    }

    /** Longest unanswered first. */
    public FrameQueue sent() {
        return sent;
    }

    public int size() {
        return waiting.size() + sent.size();
    }

    /** When the oldest was stored, by the wall clock; {@link Long#MAX_VALUE} if there is none. */
    public long oldestStoredMs() {
        long oldest = waiting.size() == 0 ? Long.MAX_VALUE : frames.storedMs(waiting.first());
        for (int slot = sent.first(); slot != FrameStore.NONE; slot = frames.next(slot)) {
            oldest = Math.min(oldest, frames.storedMs(slot));
        }
        return oldest;
    }

    /** Whether nothing is to be sent until an echo is answered. */
    public boolean isHeld() {
        return held;
    }

    public long echoStamp() {
        return echoStamp;
    }

    public long echoSentNs() {
        return echoSentNs;
    }

    void markSent(long advice, long nowNs) {
        FrameQueue from = waiting.size() > 0 && frames.owner(waiting.first()) == advice ? waiting : sent;
        int slot = take(from, advice);
        frames.sinceNs(slot, nowNs);
        sent.add(slot);
    }

    void markAnswered(long advice) {
        frames.release(take(sent, advice));
    }

    void hold(long stamp, long nowNs) {
        held = true;
        echoStamp = stamp;
        echoSentNs = nowNs;
    }

    /** Whatever was sent may have been lost: it goes again, in the order in which it was stored. */
    void startOver() {
        held = false;
        while (sent.size() > 0) {
            int slot = sent.first();
            sent.remove(slot);
            waiting.addInOrder(slot);
        }
    }

    void save(Part part) {
        part.put(held).put(echoStamp).put(echoSentNs);
    }

    void load(Part part) {
        held = part.takeFlag();
        echoStamp = part.takeLong();
        echoSentNs = part.takeLong();
    }

    private static int take(FrameQueue queue, long advice) {
        int slot = queue.find(advice);
        if (slot == FrameStore.NONE) {
            throw new IllegalStateException("advice " + advice + " is not in its queue");
        }
        queue.remove(slot);
        return slot;
    }
}
