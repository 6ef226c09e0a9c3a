package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.Json;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.clearing.ClearedSessions;
import io.fareswitch.replay.clearing.Clearing;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "sessions", description = "Show each member's position in each clearing session that has ended.")
final class ReplaySessionsCommand extends Subcommand {
    @Mixin
    private ReplayCommand.DataOption data;

    @Option(
            names = "--date",
            required = true,
            paramLabel = "YYYYMMDD",
            converter = ReplayFilesCommand.Day.class,
            description = "A settlement day, closed or open.")
    private int day;

    @Option(names = "--json", description = "Print one JSON object, with amounts in fen.")
    private boolean json;

    record Report(String date, boolean closed, List<Session> sessions) {}

    record Session(int number, List<Position> positions, long centreFeesFen) {
        static Session of(ClearedSessions.Session session) {
            return new Session(
                    session.number(),
                    session.positions().stream().map(Position::of).toList(),
                    session.centreFeesFen());
        }
    }

    record Position(
            String member,
            String name,
            long acquiredFen,
            long issuedFen,
            long interchangeFen,
            long serviceFeesFen,
            long netFen) {
        static Position of(ClearedDay.Position position) {
            return new Position(
                    position.member(),
                    position.name(),
                    position.acquiredFen(),
                    position.issuedFen(),
                    position.interchangeFen(),
                    position.serviceFeesFen(),
                    position.netFen());
        }
    }

    @Override
    public Integer call() throws IOException {
        ClearedSessions cleared = new Clearing(data.directory().storage()).sessions(day);
        if (json) {
            List<Session> sessions =
                    cleared.sessions().stream().map(Session::of).toList();
            out().println(Json.write(new Report(cleared.date(), cleared.closed(), sessions)));
            return 0;
        }
        for (ClearedSessions.Session session : cleared.sessions()) {
            out().printf("Session %d of %s%n%n", session.number(), cleared.date());
            out().printf("%s%n%n", Positions.table(session.positions(), session.centreFeesFen()));
        }
        if (cleared.sessions().isEmpty()) {
            out().println("No session of " + cleared.date() + " has ended yet.");
        } else if (!cleared.closed()) {
            out().println("The day is not closed: late answers and reversals can still change these figures.");
        }
        return 0;
    }
}
