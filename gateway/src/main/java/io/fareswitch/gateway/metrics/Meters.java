package io.fareswitch.gateway.metrics;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.engine.state.Days;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.gateway.admin.SwitchStatus;
import io.fareswitch.gateway.link.Links;
import io.fareswitch.gateway.metrics.Metrics.MemberMetrics;
import io.fareswitch.journal.Journal;
import io.fareswitch.replay.moment.MemberStatus;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * All that a pipeline counts. Each count is a plain field of one stage, so counting needs no lock, no atomic
 * instruction and no garbage. They are read on the loop's thread between batches, when it holds every stage.
 */
public final class Meters {
    private final State state;
    private final AnswerCounts answers = new AnswerCounts();
    private final IssuerCounts issuers;
    private final Transits transits = new Transits();
    private final Histogram syncs = Histogram.ofTimes();
    private final long[] terminalCalls = new long[Protocol.values().length];

    /** Listens to both from now on. */
    public Meters(Engine engine, Journal journal) {
        state = engine.state();
        issuers = new IssuerCounts(state);
        engine.observe(issuers);
        journal.timeSyncs(tookNs -> syncs.add(tookNs, 1));
    }

    public AnswerCounts answers() {
        return answers;
    }

    public Transits transits() {
        return transits;
    }

    /** Before the engine decides it. */
    public void onEvent(Event event) {
        issuers.at(event.elapsedNs());
        if (event.type() == EventType.TERMINAL_CALLED) {
            terminalCalls[event.protocol().ordinal()]++;
        }
    }

    /** Copies the counts, beside a status that was taken in the same pause between batches. */
    public Metrics read(SwitchStatus status, Links links, long wallMs) {
        List<MemberMetrics> members = new ArrayList<>();
        for (MemberStatus line : status.members()) {
            Member member = Objects.requireNonNull(state.members().withCode(Institution.of(line.id())));
            members.add(new MemberMetrics(
                    line,
                    answers.read(member.number()),
                    issuers.read(member.number()),
                    (wallMs - Math.min(wallMs, member.advices().oldestStoredMs())) / 1e3,
                    links.health(member.number())));
        }
        Map<Protocol, Long> calls = new EnumMap<>(Protocol.class);
        for (Protocol protocol : Protocol.values()) {
            calls.put(protocol, terminalCalls[protocol.ordinal()]);
        }
        Days days = state.days();
        return new Metrics(
                wallMs,
                status,
                state.settings().limits(),
                new Metrics.Day(days.openedMs(), days.open() - 1 - days.lastPublished()),
                transits.times(),
                syncs.read(),
                transits.depths(),
                calls,
                members);
    }
}
