package io.fareswitch.gateway;

import io.fareswitch.engine.state.Blacklist;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.gateway.pipeline.Clocks;
import io.fareswitch.gateway.pipeline.Courtesy;
import io.fareswitch.gateway.pipeline.Loop;
import io.fareswitch.journal.Journal;
import io.fareswitch.replay.examination.Desk;
import org.agrona.DirectBuffer;

/** The examiner's way to the engine, by errands on the loop. */
final class LoopDesk implements Desk {
    private final State state;
    private final Journal journal;
    private final Clocks clocks;
    private final Loop loop;
    private final Courtesy courtesy = new Courtesy();

    LoopDesk(State state, Journal journal, Clocks clocks, Loop loop) {
        this.state = state;
        this.journal = journal;
        this.clocks = clocks;
        this.loop = loop;
    }

    @Override
    public Outlook outlook() {
        return Switch.join(loop.call(() -> {
            long wallMs = clocks.wallMs();
            return Outlook.of(
                    state, wallMs + clocks.utcOffsetMinutes(wallMs) * Dates.MINUTE_MS, journal.lastSequence());
        }));
    }

    @Override
    public void pause() {
        courtesy.pause();
    }

    @Override
    public Blacklist blacklist() {
        return state.blacklist();
    }

    @Override
    public long submit(DirectBuffer findings, int length) {
        return Switch.join(loop.call(() -> {
            loop.submit(event -> event.findings(findings, length));
            return journal.lastSequence();
        }));
    }
}
