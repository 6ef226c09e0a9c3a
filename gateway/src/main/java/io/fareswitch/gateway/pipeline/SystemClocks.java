package io.fareswitch.gateway.pipeline;

import io.fareswitch.engine.wire.Dates;
import java.time.Instant;
import java.time.ZoneId;

/** The machine's clocks. They belong to one thread. */
public final class SystemClocks implements Clocks {
    private final ZoneId zone;
    private final long originNs;
    private long offsetMinute = Long.MIN_VALUE;
    private int offset;

    /** Elapsed time carries on from the journal's last event, plus the downtime as far as the wall clock shows it. */
    public SystemClocks(ZoneId zone, Recovery recovery) {
        this.zone = zone;
        long downMs = recovery.lastSequence() == 0 ? 0 : Math.max(0, wallMs() - recovery.wallMs());
        originNs = System.nanoTime() - recovery.elapsedNs() - Math.min(downMs, Dates.DAY_MS) * 1_000_000;
    }

    @Override
    public long elapsedNs() {
        return System.nanoTime() - originNs;
    }

    @Override
    public long wallMs() {
        return System.currentTimeMillis();
    }

    @Override
    public int utcOffsetMinutes(long wallMs) {
        // Asking the zone allocates, and offsets change only on the minute.
        if (wallMs / Dates.MINUTE_MS != offsetMinute) {
            offsetMinute = wallMs / Dates.MINUTE_MS;
            offset = zone.getRules().getOffset(Instant.ofEpochMilli(wallMs)).getTotalSeconds() / 60;
        }
        return offset;
    }
}
