package io.fareswitch.replay.clearing;

import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.Stretch;
import io.fareswitch.replay.entry.Entry;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A settlement day, closed or open, as plain entries. Their money and their places are overheard from the books that
 * write the files, so the two cannot disagree. It holds what is in flight and the day's exceptions, and no more.
 */
public final class DayReader {
    private final int day;
    private final Stretch records;
    private final Progress progress;
    private final Hindsight hindsight;
    private final UnsafeBuffer body = new UnsafeBuffer(new byte[0]);
    private final Sequels sequels = new Sequels(body);
    private final RecordReader reader = new RecordReader();

    /**
     * Reads the day once, to learn what became of each transaction. An open day ends where the journal does now.
     *
     * @throws ReplayException if the journal has no such day
     */
    public DayReader(Storage storage, int day, Progress progress) {
        this.day = day;
        this.progress = progress;
        hindsight = new Hindsight(day);
        History history = new History(storage);
        Stretch rest = Stretch.all(storage).from(history.startOf(day));
        long expected = history.has(day + 1) ? history.startOf(day + 1) - rest.first() : rest.count();
        long last = rest.read(
                "looking over " + DataDirectory.date(day),
                (task, done, total) -> progress.at(task, Math.min(done, expected), expected),
                (sequence, buffer, offset, length) -> {
                    hindsight.onRecord(reader.body(buffer, offset, body));
                    reader.facts(buffer, offset, length, () -> {}, hindsight, sequels);
                    return !hindsight.isDone();
                });
        records = rest.through(last);
    }

    /** Those that price the day: in force at its cutoff, or now if that has not begun. */
    public Settings settings() {
        return hindsight.settings();
    }

    /** Whether nothing more can belong to the day. Until then, outcomes and fees may change. */
    public boolean isClosed() {
        return hindsight.isClosed();
    }

    /** The records from the day's opening to its review. */
    public Stretch records() {
        return records;
    }

    /** Gives each entry when it ends, and last those that are still in flight or grey. It may be called again. */
    public void forEach(Consumer<Entry> consumer) {
        Settings priced = settings();
        Tap tap = new Tap(day);
        Entries entries = new Entries(day, hindsight, sequels, tap, consumer);
        try (DayFiles files = new DayFiles(FileSink.NOWHERE, Seals.NONE, day, priced)) {
            Books books = new Books(
                    day, hindsight, new Accounts(priced, files, tap), new AgentStatements(day, priced, files));
            Runnable forget = tap::forget;
            records.read("reading " + DataDirectory.date(day), progress, (sequence, buffer, offset, length) -> {
                books.onRecord(reader.body(buffer, offset, body));
                entries.begin(sequence, reader.event(buffer, offset));
                reader.facts(buffer, offset, length, forget, books, entries);
                entries.end();
                return true;
            });
        }
        entries.finish();
    }
}
