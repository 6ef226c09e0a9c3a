package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.Json;
import io.fareswitch.gateway.admin.SwitchStatus;
import io.fareswitch.replay.moment.MemberStatus;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "status", description = "Show the settlement day, links, stored advices and journal position.")
final class StatusCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        SwitchStatus status = config.runningSwitch().status();
        out().println(json ? Json.write(status) : describe(status));
        return 0;
    }

    private static String describe(SwitchStatus status) {
        String closing = status.closingDay() == null ? "" : " (" + status.closingDay() + " is in its cutoff window)";
        Table summary = new Table("<<")
                .row("Centre", status.centre())
                .row("Settlement day", status.settlementDay() + closing)
                .row("Clearing session", status.session())
                .row("Journal position", status.journalPosition())
                .row("Transactions today", status.transactionsToday())
                .row("Terminals connected", status.terminalsConnected())
                .row("Refused since start", status.refusals());
        status.problems().forEach(problem -> summary.row("Problem", problem));
        return summary + "\n\n" + members(status.members());
    }

    static Table members(List<MemberStatus> lines) {
        Table members = new Table("<<<>>>")
                .row("Member", "Name", "Signed on", "Links", "In flight", "Stored advices")
                .rule();
        for (MemberStatus member : lines) {
            members.row(
                    member.id(),
                    member.name(),
                    (member.signedOn() ? "yes" : "no") + (member.barred() ? ", barred" : ""),
                    member.links(),
                    member.inFlight(),
                    member.storedAdvices());
        }
        return members;
    }
}
