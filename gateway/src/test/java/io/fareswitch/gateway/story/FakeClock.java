package io.fareswitch.gateway.story;

import io.fareswitch.gateway.pipeline.Clocks;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Both of the centre's clocks, in Shanghai. Time passes only when a story says so. */
final class FakeClock implements Clocks {
    private static final ZoneOffset ZONE = ZoneOffset.ofHours(8);

    private LocalDateTime wall;
    private long elapsedNs;

    FakeClock(LocalDateTime wall) {
        this.wall = wall;
    }

    LocalDateTime now() {
        return wall;
    }

    /** Time passes without the centre looking at its timers. */
    void slip(Duration time) {
        elapsedNs += time.toNanos();
        step(time);
    }

    /** Somebody sets the wall clock. */
    void step(Duration by) {
        wall = wall.plus(by);
    }

    @Override
    public long elapsedNs() {
        return elapsedNs;
    }

    @Override
    public long wallMs() {
        return wall.toInstant(ZONE).toEpochMilli();
    }

    @Override
    public int utcOffsetMinutes(long wallMs) {
        return ZONE.getTotalSeconds() / 60;
    }
}
