package io.fareswitch.gateway.metrics;

/** Times events through the switch, a batch at a time, so that no event costs a look at the clock. */
public final class Transits {
    /** More batches than this behind one sync are timed with the last of them, and so a little too long. */
    private static final int MAX_BATCHES = 1024;

    private final Histogram times = Histogram.ofTimes();
    private final Histogram depths = Histogram.ofRingDepths();
    private final long[] readNs = new long[MAX_BATCHES];
    private final long[] events = new long[MAX_BATCHES];
    private int batches;
    private int syncing;

    Transits() {}

    /** So many events were read at this elapsed time. */
    public void onBatch(long size, long elapsedNs) {
        depths.add(size, 1);
        if (batches == MAX_BATCHES) {
            events[batches - 1] += size;
        } else {
            readNs[batches] = elapsedNs;
            events[batches++] = size;
        }
    }

    /** A sync in the background covers the batches so far. */
    public void onSyncBegun() {
        syncing = batches;
    }

    /** The messages of the batches that it covered are queued. */
    public void onSynced(long nowNs) {
        finish(syncing, nowNs);
    }

    public boolean isWaiting() {
        return batches > 0;
    }

    /** Every batch's messages are queued. */
    public void onReleased(long nowNs) {
        finish(batches, nowNs);
    }

    Distribution times() {
        return times.read();
    }

    Distribution depths() {
        return depths.read();
    }

    private void finish(int count, long nowNs) {
        for (int batch = 0; batch < count; batch++) {
            times.add(nowNs - readNs[batch], events[batch]);
        }
        batches -= count;
        syncing = 0;
        System.arraycopy(readNs, count, readNs, 0, batches);
        System.arraycopy(events, count, events, 0, batches);
    }
}
