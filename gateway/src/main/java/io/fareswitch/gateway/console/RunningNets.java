package io.fareswitch.gateway.console;

import io.fareswitch.gateway.admin.Caller;
import io.fareswitch.gateway.pipeline.Courtesy;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.Stretch;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.clearing.DayBooks;
import io.fareswitch.replay.clearing.DayTotals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The open day's nets so far. They come from replaying the journal, as the day's files will. */
final class RunningNets {
    /** An answer serves for so many times as long as it took, which bounds its share of a core. */
    private static final int REST = 10;

    private final DataDirectory data;
    private @Nullable Nets last;
    private long staleNs;

    /**
     * A day up to a record.
     *
     * @param centreFeesFen null for a member
     */
    record Nets(
            String day,
            long record,
            long timeMs,
            List<ClearedDay.Position> positions,
            @Nullable Long centreFeesFen) {}

    RunningNets(DataDirectory data) {
        this.data = data;
    }

    Nets seenBy(Caller caller) {
        Nets nets = latest();
        return new Nets(
                nets.day,
                nets.record,
                nets.timeMs,
                nets.positions.stream()
                        .filter(position -> caller.sees(position.member()))
                        .toList(),
                caller.member().isEmpty() ? nets.centreFeesFen : null);
    }

    private synchronized Nets latest() {
        long startNs = System.nanoTime();
        if (last == null || startNs - staleNs >= 0) {
            long timeMs = System.currentTimeMillis();
            Storage storage = new Courtesy().reading(data.storage());
            int day = new History(storage).lastDay();
            Stretch journal = Stretch.all(storage);
            DayTotals totals = new DayBooks(journal, day, Progress.NONE).totals();
            last = new Nets(
                    DataDirectory.date(day), journal.last(), timeMs, totals.positions(), totals.centreFeesFen());
            staleNs = startNs + REST * (System.nanoTime() - startNs);
        }
        return last;
    }
}
