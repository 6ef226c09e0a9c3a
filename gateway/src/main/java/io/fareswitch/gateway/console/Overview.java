package io.fareswitch.gateway.console;

import io.fareswitch.gateway.admin.Caller;
import io.fareswitch.gateway.admin.SwitchStatus;
import io.fareswitch.gateway.link.LinkHealth;
import io.fareswitch.gateway.metrics.Metrics;
import io.fareswitch.gateway.metrics.Metrics.MemberMetrics;
import io.fareswitch.replay.moment.MemberStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How things stand, as one caller may see it.
 *
 * @param transactionsToday with the next, null for a member
 */
record Overview(
        String settlementDay,
        int session,
        @Nullable String closingDay,
        @Nullable Integer transactionsToday,
        @Nullable Integer terminalsConnected,
        List<String> problems,
        List<Line> members,
        List<Pulse.Point> points) {
    /** One member. The counts run from the switch's start. */
    record Line(
            MemberStatus status,
            LinkHealth links,
            long approved,
            long declined,
            long timedOut,
            double oldestAdviceSeconds) {}

    static Overview of(Metrics metrics, Pulse pulse, Caller caller) {
        SwitchStatus status = metrics.status();
        boolean staff = caller.member().isEmpty();
        return new Overview(
                status.settlementDay(),
                status.session(),
                status.closingDay(),
                staff ? status.transactionsToday() : null,
                staff ? status.terminalsConnected() : null,
                staff || status.problems().isEmpty()
                        ? status.problems()
                        : List.of("the centre cannot do its whole job"),
                metrics.members().stream()
                        .filter(member -> caller.sees(member.status().id()))
                        .map(Overview::line)
                        .toList(),
                pulse.of(caller.member()));
    }

    private static Line line(MemberMetrics member) {
        return new Line(
                member.status(),
                member.links(),
                Pulse.answers(member, true),
                Pulse.answers(member, false),
                member.issuer().outcomes().getOrDefault(Metrics.Outcome.TIMED_OUT, 0L),
                member.oldestAdviceSeconds());
    }
}
