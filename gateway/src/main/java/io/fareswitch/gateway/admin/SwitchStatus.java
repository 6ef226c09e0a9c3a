package io.fareswitch.gateway.admin;

import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.state.Days;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.State;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.moment.MemberStatus;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code status} shows. The names are the keys of its JSON.
 *
 * @param session the open clearing session, from 1
 * @param closingDay the day in its cutoff window, if any
 * @param journalPosition the last record's sequence number
 * @param refusals requests turned away since the start, for want of room or disk
 * @param problems why the switch cannot do its whole job; empty when it is well
 */
public record SwitchStatus(
        String centre,
        String settlementDay,
        int session,
        @Nullable String closingDay,
        long journalPosition,
        int transactionsToday,
        int links,
        int inFlight,
        int storedAdvices,
        long refusals,
        int terminalsConnected,
        List<String> problems,
        List<MemberStatus> members) {
    /** Reads the engine's state, on its thread. A member that has left shows only while advices are stored for it. */
    public static SwitchStatus of(
            State state, long journalPosition, long refusals, int terminalsConnected, List<String> problems) {
        List<MemberStatus> members = new ArrayList<>();
        for (int number = 0; number < state.members().count(); number++) {
            Member member = state.members().get(number);
            MemberSettings settings = state.settings().members().get(number);
            int stored = member.advices().size();
            if (settings.active() || stored > 0) {
                members.add(new MemberStatus(
                        settings.id(),
                        settings.name(),
                        member.isSignedOn(),
                        member.isBarred(),
                        member.links(),
                        member.inFlight(),
                        stored));
            }
        }
        Days days = state.days();
        return new SwitchStatus(
                state.settings().centre(),
                DataDirectory.date(days.open()),
                days.session(),
                days.inWindow() ? DataDirectory.date(days.open() - 1) : null,
                journalPosition,
                state.transactions().countToday(),
                members.stream().mapToInt(MemberStatus::links).sum(),
                state.inFlight().size(),
                members.stream().mapToInt(MemberStatus::storedAdvices).sum(),
                refusals,
                terminalsConnected,
                problems,
                members);
    }
}
