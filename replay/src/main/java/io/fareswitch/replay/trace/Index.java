package io.fareswitch.replay.trace;

import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.Stretch;
import io.fareswitch.replay.clearing.DayReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/** A folder for each settlement day, filled when a story first needs that day. */
final class Index {
    final int firstDay;
    final int lastDay;
    final Names names;

    private final Path directory;
    private final Stretch journal;
    private final Records records;
    private final History history;
    private final Progress progress;
    private final Map<Integer, Long> starts = new HashMap<>();
    private final Map<Integer, Runs> runs = new HashMap<>();
    private final Map<Integer, Optional<Postings>> postings = new HashMap<>();

    /** The journal may grow meanwhile. What it gains is left for next time. */
    Index(Storage storage, Records records, Path directory, Progress progress) {
        this.records = records;
        this.directory = directory;
        this.progress = progress;
        history = new History(storage);
        firstDay = history.firstDay();
        lastDay = history.lastDay();
        journal = Stretch.all(storage);
        names = new Names(history.latestSettings());
    }

    boolean has(int day) {
        return day >= firstDay && day <= lastDay;
    }

    /** The day that was open when a record was written. */
    int dayOf(long sequence) {
        int low = firstDay;
        for (int high = lastDay; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (startOf(middle) <= sequence) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The records, written while a day was open, that may have a key. They come in order, and some twice. */
    LongStream find(int day, long key) {
        return runs.computeIfAbsent(day, this::runsOf).find(key);
    }

    /** Empty while the day is not closed. */
    Optional<List<Postings.Posting>> postingsOf(int day, long sequence) {
        try {
            Optional<Postings> known = postings.get(day);
            if (known == null) {
                known = day < lastDay ? postingsOf(day) : Optional.empty();
                postings.put(day, known);
            }
            return known.isEmpty() ? Optional.empty() : Optional.of(known.get().of(sequence));
        } catch (IOException e) {
            throw unusable(directory, e);
        }
    }

    static UncheckedIOException unusable(Path directory, IOException cause) {
        return new UncheckedIOException(
                "cannot keep the index in " + directory + " (--index names another folder)", cause);
    }

    private Runs runsOf(int day) {
        Stretch stretch = journal.from(startOf(day)).through(day == lastDay ? journal.last() : startOf(day + 1) - 1);
        String task = "indexing " + DataDirectory.date(day);
        try {
            return new Runs(folderOf(day), records, stretch, new Narrator(names, Dossiers.ANY), task, progress);
        } catch (IOException e) {
            throw unusable(directory, e);
        }
    }

    private Optional<Postings> postingsOf(int day) throws IOException {
        List<MemberSettings> members = names.settings().members();
        Path path = folderOf(day).resolve("postings");
        IndexFile file =
                IndexFile.open(path).filter(found -> found.isOf(records)).orElse(null);
        if (file == null) {
            DayReader reader = new DayReader(journal.storage(), day, progress);
            if (!reader.isClosed()) {
                return Optional.empty();
            }
            long last = reader.records().last();
            file = IndexFile.write(path, last, records.fingerprint(last), out -> Postings.write(reader, members, out));
        }
        return Optional.of(new Postings(file, day, members));
    }

    private long startOf(int day) {
        return starts.computeIfAbsent(day, history::startOf);
    }

    private Path folderOf(int day) {
        return directory.resolve(DataDirectory.date(day));
    }
}
