package io.fareswitch.replay.clearing;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.ReplayException;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Clears a closed day by replaying its facts. The same journal always gives the same bytes. */
public final class Clearing {
    /** Goes up whenever the same facts could give other files. The old way must then stay, for the days it cleared. */
    public static final int VERSION = 1;

    private final History history;

    public Clearing(Storage storage) {
        history = new History(storage);
    }

    /**
     * Writes a day's files. If this throws, whatever it wrote must not be published.
     *
     * @throws ReplayException if the day is not closed, or does not balance
     */
    public ClearedDay clear(int day, FileSink sink) throws IOException {
        long start = history.startOf(day);
        Hindsight hindsight = new Hindsight(day);
        history.replay(start, hindsight, hindsight::isClosed);
        if (!hindsight.isClosed()) {
            throw new ReplayException("settlement day " + DataDirectory.date(day) + " is not closed yet");
        }
        DayFiles files = new DayFiles(sink, day, hindsight.settings());
        Books books = new Books(day, hindsight, files);
        List<ClearedDay.Position> positions;
        try (files) {
            history.replay(start, books, books::isClosed);
            positions = books.finish();
        }
        long sumFen = positions.stream().mapToLong(ClearedDay.Position::netFen).sum() + books.centreFeesFen();
        if (sumFen != 0) {
            throw new ReplayException("settlement day " + DataDirectory.date(day)
                    + " does not balance: the members' nets and the centre's fees sum to " + sumFen + " fen");
        }
        return new ClearedDay(positions, books.centreFeesFen(), new Publication(day, VERSION, files.entries()));
    }

    /**
     * As {@link #clear}, and if the day has been published, proves that these are the same files.
     *
     * @throws ReplayException also if they are not
     */
    public ClearedDay rebuild(int day, FileSink sink) throws IOException {
        ClearedDay cleared = clear(day, sink);
        history.publicationOf(day).ifPresent(published -> requireSame(published, cleared.publication()));
        return cleared;
    }

    private static void requireSame(Publication published, Publication rebuilt) {
        String date = DataDirectory.date(published.day());
        if (published.clearingVersion() > VERSION) {
            throw new ReplayException("settlement day " + date + " was cleared by a newer release (clearing version "
                    + published.clearingVersion() + ")");
        }
        Set<Publication.Entry> inBoth = new HashSet<>(published.files());
        inBoth.retainAll(new HashSet<>(rebuilt.files()));
        Optional<Publication.Entry> odd = Stream.concat(published.files().stream(), rebuilt.files().stream())
                .filter(file -> !inBoth.contains(file))
                .findFirst();
        if (odd.isPresent()) {
            throw new ReplayException(odd.get().path() + ", rebuilt, is not what was published for " + date);
        }
    }
}
