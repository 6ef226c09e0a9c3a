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

    private final Storage storage;
    private final History history;

    public Clearing(Storage storage) {
        this.storage = storage;
        history = new History(storage);
    }

    /** As {@link #clear(int, FileSink, Seals)} with no keys: the sequential files have no MAK or MAC. */
    public ClearedDay clear(int day, FileSink sink) throws IOException {
        return clear(day, sink, Seals.NONE);
    }

    /**
     * Writes a day's files. If this throws, whatever it wrote must not be published.
     *
     * @throws ReplayException if the day is not closed, or does not balance
     */
    public ClearedDay clear(int day, FileSink sink, Seals seals) throws IOException {
        return write(day, closed(day), sink, seals);
    }

    /**
     * As {@link #clear}. If the day has been published, it takes the MAKs and MACs from the journal, and proves that
     * these are the same files.
     *
     * @throws ReplayException also if they are not
     */
    public ClearedDay rebuild(int day, FileSink sink) throws IOException {
        Hindsight hindsight = closed(day);
        Optional<Publication> published = history.publicationOf(day);
        ClearedDay cleared = write(
                day, hindsight, sink, published.<Seals>map(JournalledSeals::new).orElse(Seals.NONE));
        published.ifPresent(publication -> requireSame(publication, cleared.publication()));
        return cleared;
    }

    /**
     * The positions in each session of a day that has ended: all of them, once the day's cutoff has begun.
     *
     * @throws ReplayException if one does not balance
     */
    public ClearedSessions sessions(int day) {
        Hindsight hindsight = lookOver(day);
        SessionBooks books = new SessionBooks(day, hindsight);
        books.run(storage, history.startOf(day));
        List<ClearedSessions.Session> sessions = books.finish();
        for (ClearedSessions.Session session : sessions) {
            requireBalance(
                    "session " + session.number() + " of settlement day " + DataDirectory.date(day),
                    session.positions(),
                    session.centreFeesFen());
        }
        return new ClearedSessions(DataDirectory.date(day), hindsight.isClosed(), sessions);
    }

    private Hindsight lookOver(int day) {
        Hindsight hindsight = new Hindsight(day);
        hindsight.run(storage, history.startOf(day));
        return hindsight;
    }

    private Hindsight closed(int day) {
        Hindsight hindsight = lookOver(day);
        if (!hindsight.isClosed()) {
            throw new ReplayException("settlement day " + DataDirectory.date(day) + " is not closed yet");
        }
        return hindsight;
    }

    private ClearedDay write(int day, Hindsight hindsight, FileSink sink, Seals seals) throws IOException {
        DayFiles files = new DayFiles(sink, seals, day, hindsight.settings());
        Accounts accounts = new Accounts(hindsight.settings(), files);
        AgentStatements statements = new AgentStatements(day, hindsight.settings(), files);
        Books books = new Books(day, hindsight, accounts, statements);
        List<ClearedDay.Position> positions;
        try (files) {
            books.run(storage, history.startOf(day));
            positions = books.finish();
            while (statements.again()) {
                statements.run(storage, history.startOf(day));
            }
        }
        requireBalance("settlement day " + DataDirectory.date(day), positions, accounts.centreFeesFen());
        return new ClearedDay(positions, accounts.centreFeesFen(), new Publication(day, VERSION, files.entries()));
    }

    static void requireBalance(String what, List<ClearedDay.Position> positions, long centreFeesFen) {
        long sumFen = positions.stream().mapToLong(ClearedDay.Position::netFen).sum() + centreFeesFen;
        if (sumFen != 0) {
            throw new ReplayException(
                    what + " does not balance: the members' nets and the centre's fees sum to " + sumFen + " fen");
        }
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
