package io.fareswitch.gateway.cli;

import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.clearing.Clearing;
import io.fareswitch.replay.clearing.Draft;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(name = "files", description = "Rebuild a day's files, byte for byte.")
final class ReplayFilesCommand extends Subcommand {
    @Mixin
    private ReplayCommand.DataOption data;

    @Option(
            names = "--date",
            required = true,
            paramLabel = "YYYYMMDD",
            converter = Day.class,
            description = "A closed settlement day.")
    private int day;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Files go in DIR/<member>/<date>/.")
    private Path out;

    @Override
    public Integer call() throws IOException {
        Clearing clearing = new Clearing(data.directory().storage());
        ClearedDay cleared;
        // The files take their names only once the day is known to balance and to match the journal.
        try (Draft draft = new Draft(Files.createTempDirectory(Files.createDirectories(out), ".rebuilding-"))) {
            cleared = clearing.rebuild(day, draft.sink());
            draft.moveTo(out);
        }
        out().println(Positions.table(cleared));
        out().println();
        out().printf(
                        "Rebuilt %d files under %s/<member>/%s%n",
                        cleared.publication().fileCount(), out, DataDirectory.date(day));
        return 0;
    }

    static final class Day implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            try {
                return (int) LocalDate.parse(text.replace("-", ""), DateTimeFormatter.BASIC_ISO_DATE)
                        .toEpochDay();
            } catch (DateTimeParseException e) {
                throw new TypeConversionException("'" + text + "' is not a date such as 20261221");
            }
        }
    }
}
