package io.fareswitch.gateway.cli;

import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.ReplayException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that choose settlement days: one, or a range whose ends may be left open. */
final class DayRange {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--date",
            paramLabel = "YYYYMMDD",
            converter = ReplayFilesCommand.Day.class,
            description = "One settlement day.")
    private @Nullable Integer date;

    @Option(
            names = "--from",
            paramLabel = "YYYYMMDD",
            converter = ReplayFilesCommand.Day.class,
            description = "The first day of a range; else the journal's first.")
    private @Nullable Integer from;

    @Option(
            names = "--to",
            paramLabel = "YYYYMMDD",
            converter = ReplayFilesCommand.Day.class,
            description = "The last day of a range; else the open one.")
    private @Nullable Integer to;

    /** From the first to the last, which the journal all has. */
    record Days(int first, int last) {
        int[] each() {
            return IntStream.rangeClosed(first, last).toArray();
        }

        @Override
        public String toString() {
            return DataDirectory.date(first) + (first == last ? "" : " to " + DataDirectory.date(last));
        }
    }

    boolean isGiven() {
        return date != null || from != null || to != null;
    }

    /** As {@link #in}, for a command that must be told. */
    Days required(Storage storage) {
        if (!isGiven()) {
            throw new ParameterException(
                    spec.commandLine(),
                    "say which days with --date, or --from and --to; the journal has " + in(storage));
        }
        return in(storage);
    }

    /** Those of the chosen days that the journal has; with no option, all of them. It refuses if there are none. */
    Days in(Storage storage) {
        if (date != null && (from != null || to != null)) {
            throw new ParameterException(spec.commandLine(), "--date is one day, and cannot go with --from or --to");
        }
        if (from != null && to != null && from > to) {
            throw new ParameterException(spec.commandLine(), "--from is after --to");
        }
        History history = new History(storage);
        int open = history.lastDay();
        Days held = new Days(history.firstDay(), open);
        Integer first = date == null ? from : date;
        Integer last = date == null ? to : date;
        Days days = new Days(
                first == null ? held.first : Math.max(first, held.first),
                last == null ? held.last : Math.min(last, held.last));
        if (days.first > days.last) {
            throw new ReplayException("the journal has no settlement day "
                    + (date == null ? "in that range" : DataDirectory.date(date)) + "; it has " + held);
        }
        return days;
    }
}
