package io.fareswitch.gateway.cli;

import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.gateway.export.Rows;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.clearing.DayReader;
import io.fareswitch.replay.entry.Entry;
import io.fareswitch.replay.entry.Outcome;
import io.fareswitch.replay.entry.Query;
import io.fareswitch.replay.entry.Source;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Write each transaction of some days as a row of CSV or JSON Lines.")
final class ReplayExportCommand extends Subcommand {
    /** With its heading, a sheet of Excel's is then full. */
    private static final int MOST_ROWS_IN_EXCEL = 1_048_575;

    private static final int BUFFER_CHARS = 1 << 16;

    @Mixin
    private ReplayCommand.DataOption data;

    @Mixin
    private DayRange range;

    @Mixin
    private QueryOptions wanted;

    @Option(names = "--member", paramLabel = "ID", description = "Only those in which this member has a part.")
    private @Nullable String member;

    @Option(
            names = "--source",
            split = ",",
            paramLabel = "SOURCE",
            description = "Only online, centre, ride, dispute or terminal.")
    private List<String> sources = new ArrayList<>();

    @Option(
            names = "--type",
            split = ",",
            paramLabel = "TYPE",
            description = "Only such as purchase, reversal or cash-load.")
    private List<String> types = new ArrayList<>();

    @Option(
            names = "--outcome",
            split = ",",
            paramLabel = "OUTCOME",
            description = "Only such as approved, declined or timed-out.")
    private List<String> outcomes = new ArrayList<>();

    @Option(names = "--cleared", description = "Only those that move money.")
    private boolean cleared;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "csv or jsonl. Else it is jsonl if the file's name ends so, and otherwise csv.")
    private @Nullable String format;

    @Option(names = "--out", paramLabel = "FILE", description = "Write this file, instead of standard output.")
    private @Nullable Path file;

    private long rows;

    private enum Format {
        CSV,
        JSONL
    }

    @Override
    public Integer call() throws IOException {
        boolean csv = format == null
                ? !String.valueOf(file).toLowerCase(Locale.ROOT).matches(".*\\.(jsonl?|ndjson)")
                : oneOf("--format", format, Format.values()) == Format.CSV;
        Storage storage = data.directory().storage();
        Predicate<Entry> filter = filter(storage);
        DayRange.Days days = range.required(storage);
        if (file == null) {
            try (Meter meter = Meter.beside(err())) {
                write(out(), csv, storage, days, filter, meter);
            }
        } else {
            try (Meter meter = Meter.on(err())) {
                OutFile.beside(data.directory(), file).write(out -> write(out, csv, storage, days, filter, meter));
            }
            out().printf("Wrote %,d %s to %s%n", rows, rows == 1 ? "row" : "rows", file);
        }
        if (csv && rows > MOST_ROWS_IN_EXCEL) {
            err().printf(
                            "Excel opens only the first %,d rows. Filters, such as --member, give fewer.%n",
                            MOST_ROWS_IN_EXCEL);
        }
        return 0;
    }

    private void write(
            Writer to, boolean csv, Storage storage, DayRange.Days days, Predicate<Entry> filter, Meter meter)
            throws IOException {
        Writer out = new BufferedWriter(to, BUFFER_CHARS);
        Consumer<Entry> writer = csv ? Rows.csv(out, wanted.showCards) : Rows.jsonLines(out, wanted.showCards);
        try {
            for (int day : days.each()) {
                DayReader reader = new DayReader(storage, day, meter);
                reader.forEach(entry -> {
                    if (filter.test(entry)) {
                        writer.accept(entry);
                        if (++rows % BUFFER_CHARS == 0 && out().checkError()) {
                            throw new CancellationException();
                        }
                    }
                });
                if (!reader.isClosed()) {
                    meter.erase();
                    err().println(DataDirectory.date(day)
                            + " is not closed, so its outcomes, fees and lines may change.");
                }
            }
        } catch (CancellationException nobodyReads) {
            rows = 0;
        }
        out.flush();
    }

    private Predicate<Entry> filter(Storage storage) {
        Query query = wanted.query();
        String id = member == null ? "" : member.strip();
        if (member != null && new History(storage).latestSettings().numberOf(id) == Settings.NOBODY) {
            throw wrongUsage("the journal has no member '" + id + "'");
        }
        Set<Source> source = someOf("--source", sources, Source.values());
        Set<Kind> kind = someOf("--type", types, Kind.values());
        Set<Outcome> outcome = someOf("--outcome", outcomes, Outcome.values());
        return entry -> source.contains(entry.source())
                && kind.contains(entry.kind())
                && outcome.contains(entry.result().outcome())
                && (!cleared || entry.isCleared())
                && (id.isEmpty()
                        || id.equals(entry.acquirer())
                        || id.equals(entry.issuer())
                        || id.equals(entry.payee()))
                && query.matches(entry.particulars());
    }

    /** All, if none is given. */
    private <T extends Enum<T>> Set<T> someOf(String option, List<String> given, T[] choices) {
        return EnumSet.copyOf(
                given.isEmpty()
                        ? List.of(choices)
                        : given.stream()
                                .map(each -> oneOf(option, each, choices))
                                .toList());
    }
}
