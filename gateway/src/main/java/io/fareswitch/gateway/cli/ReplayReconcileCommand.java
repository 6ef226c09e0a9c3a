package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.reconcile.Heading;
import io.fareswitch.gateway.reconcile.Question;
import io.fareswitch.gateway.reconcile.Reconciliation;
import io.fareswitch.gateway.reconcile.Summary;
import io.fareswitch.gateway.reconcile.Unit;
import io.fareswitch.journal.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reconcile",
        description = "Set a member's own records against the centre's, and say why they differ. Exit 1 if they do.")
final class ReplayReconcileCommand extends Subcommand {
    @Mixin
    private ReplayCommand.DataOption data;

    @Mixin
    private DayRange range;

    @Parameters(paramLabel = "FILE", description = "The member's records: a CSV, or lines of COM, LOD or LTR.")
    private Path file;

    @Option(names = "--member", required = true, paramLabel = "ID", description = "Whose records they are.")
    private String member;

    @Option(
            names = "--as",
            paramLabel = "ROLE",
            description = "acquirer, issuer or both. A COM file's name says which; for a CSV it is both.")
    private @Nullable String role;

    @Option(names = "--rides", description = "The CSV also lists the rides that came by file.")
    private boolean rides;

    @Option(names = "--unit", paramLabel = "UNIT", description = "yuan or fen, if the CSV does not say.")
    private @Nullable String unit;

    @Option(
            names = "--column",
            paramLabel = "NAME=HEADING",
            description = "The CSV's own heading for trace, time, date, card, amount, type, reference, terminal,"
                    + " merchant, authorisation, acquirer or result. With no heading, that column is not read.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "List so many differences of each cause (10). --csv and --json list them all.")
    private int limit = 10;

    @Option(names = "--csv", description = "Print the differences for a spreadsheet.")
    private boolean csv;

    @Option(names = "--json", description = "Print one JSON object, with amounts in fen.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        if (csv && json) {
            throw wrongUsage("--csv and --json cannot go together");
        }
        if (limit < 0 || limit > Differences.MOST_LISTED) {
            throw wrongUsage("--limit is from 0 to " + Differences.MOST_LISTED + "; --csv lists every difference");
        }
        requireFile(file);
        Storage storage = data.directory().storage();
        DayRange.Days days = range.required(storage);
        Meter meter = Meter.on(err());
        try (Reconciliation work = new Reconciliation(storage, question(days), meter)) {
            Summary summary;
            try (meter) {
                summary = work.run();
            }
            Differences differences = new Differences(summary, work, out());
            if (json) {
                differences.printJson();
            } else if (csv) {
                differences.printCsv();
                differences.remarks().forEach(err()::println);
            } else {
                differences.print(days, limit);
            }
            return summary.differences() == 0 ? 0 : Main.FAILED;
        }
    }

    private Question question(DayRange.Days days) {
        Map<Heading, String> headings = new EnumMap<>(Heading.class);
        columns.forEach((name, heading) -> headings.put(oneOf("--column", name, Heading.values()), heading));
        return new Question(
                file,
                member.strip(),
                days.first(),
                days.last(),
                role == null ? null : oneOf("--as", role, Question.Role.values()),
                rides,
                unit == null ? null : oneOf("--unit", unit, Unit.values()),
                headings);
    }
}
