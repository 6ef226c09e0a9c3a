package io.fareswitch.replay.trace;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Stamp;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.archive.Origin;
import io.fareswitch.replay.entry.Particulars;
import io.fareswitch.replay.entry.Query;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;

/** Finds transactions, and follows each to all that is tied to it. */
public final class Tracer {
    /** No story has more records than this. */
    public static final int MOST_STEPS = 1000;

    /** How far a settlement day may lag the date in a member's message. */
    private static final int SLACK_DAYS = 2;

    /** Field 7 has no year, so a message is not looked for where it could be next year's. */
    private static final int STAMP_DAYS = 300;

    private static final long MONTH_AND_DAY = 1_000_000;

    private final Records records;
    private final Index index;
    private final Narrator narrator;

    /** A strand, and the day of the record that led to it. */
    private record Lead(Strand strand, int day) {}

    /** The index is kept in a directory of its own, which is made when it is needed. */
    public Tracer(Storage storage, Path directory, Progress progress) {
        records = new Records(storage);
        index = new Index(storage, records, directory, progress);
        narrator = new Narrator(index.names, new IndexedDossiers(records, index));
    }

    /**
     * The stories of what matched while these days were open, oldest first. They run on to the journal's end.
     *
     * @param query not empty
     */
    public List<Story> find(Query query, int firstDay, int lastDay, int most) {
        return find(query, firstDay, lastDay, most, Settings.NOBODY);
    }

    /** As {@link #find}, but only what one member took part in, with its own share and its own files. */
    public List<Story> findFor(String member, Query query, int firstDay, int lastDay, int most) {
        int reader = index.names.settings().numberOf(member);
        return reader == Settings.NOBODY
                ? List.of()
                : find(query, firstDay, lastDay, most, reader).stream()
                        .map(story -> story.seenBy(member))
                        .toList();
    }

    private List<Story> find(Query query, int firstDay, int lastDay, int most, int reader) {
        List<String> terms = query.terms();
        int part = IntStream.range(0, terms.size())
                .filter(i -> !terms.get(i).isEmpty())
                .findFirst()
                .orElseThrow();
        List<Story> stories = new ArrayList<>();
        Set<Strand> told = new HashSet<>();
        for (int day = firstDay; day <= lastDay && stories.size() < most; day++) {
            PrimitiveIterator.OfLong found =
                    index.find(day, Keys.of(part, terms.get(part))).iterator();
            while (found.hasNext() && stories.size() < most) {
                long sequence = found.nextLong();
                for (Strand strand : matches(query, sequence)) {
                    if (!told.contains(strand) && stories.size() < most) {
                        follow(new Lead(strand, day), sequence, firstDay, told, reader)
                                .ifPresent(stories::add);
                    }
                }
            }
        }
        return stories;
    }

    private List<Strand> matches(Query query, long sequence) {
        List<Strand> matching = new ArrayList<>();
        tell(sequence, new Ear() {
            @Override
            public void describes(Strand strand, String name, Supplier<Particulars> particulars) {
                if (query.matches(particulars.get())) {
                    matching.add(strand);
                }
            }
        });
        return matching;
    }

    private Optional<Story> follow(Lead first, long matched, int firstDay, Set<Strand> told, int reader) {
        Set<Strand> strands = new HashSet<>(Set.of(first.strand));
        Deque<Lead> leads = new ArrayDeque<>(List.of(first));
        SortedSet<Long> sequences = new TreeSet<>();
        while (!leads.isEmpty() && sequences.size() < MOST_STEPS) {
            Lead lead = leads.remove();
            boolean stamped = lead.strand.type() == Strand.Type.MESSAGE || lead.strand.type() == Strand.Type.FARE;
            int last = Math.min(index.lastDay, stamped ? lead.day + STAMP_DAYS : index.lastDay);
            for (int day = Math.max(index.firstDay, since(lead, firstDay)); day <= last; day++) {
                int room = MOST_STEPS - sequences.size();
                for (long sequence :
                        index.find(day, lead.strand.key()).limit(room).toArray()) {
                    sequences.add(sequence);
                    for (Strand other : tiedTo(lead.strand, sequence)) {
                        if (strands.add(other)) {
                            leads.add(new Lead(other, day));
                        }
                    }
                }
            }
        }
        if (reader != Settings.NOBODY) {
            strands.retainAll(involving(reader, sequences));
            sequences.removeIf(sequence -> !concerns(reader, strands, sequence));
            if (!strands.contains(first.strand) || !sequences.contains(matched)) {
                return Optional.empty();
            }
        }
        told.addAll(strands);
        Telling telling = new Telling(strands, index);
        sequences.forEach(sequence -> telling.endStep(sequence, tell(sequence, telling)));
        return Optional.of(telling.finish(sequences.size() >= MOST_STEPS));
    }

    /** Naming another's transaction ties a message to it, but takes no part in it. */
    private Set<Strand> involving(int reader, Set<Long> sequences) {
        Set<Strand> own = new HashSet<>();
        Ear ear = new Ear() {
            @Override
            public void involves(Strand strand, int member) {
                if (member == reader) {
                    own.add(strand);
                }
            }
        };
        sequences.forEach(sequence -> tell(sequence, ear));
        return own;
    }

    /** Two members can send the same fields 7, 11 and 32, so a frame is not the reader's for its strand alone. */
    private boolean concerns(int reader, Set<Strand> own, long sequence) {
        boolean[] found = {false};
        Event event = tell(sequence, new Ear() {
            @Override
            public void involves(Strand strand, int member) {
                found[0] |= member == reader;
            }

            @Override
            public void says(Strand strand, Supplier<String> words) {
                found[0] |= strand.type() != Strand.Type.MESSAGE && own.contains(strand);
            }
        });
        return found[0] || event.type() != EventType.FRAME || event.member() == reader;
    }

    /** The first day whose records can mention a strand. Where nothing tells, it is the first that was asked about. */
    private static int since(Lead lead, int firstDay) {
        long number = lead.strand.number();
        return switch (lead.strand.type()) {
            case TRANSACTION -> Transaction.dayOf(number);
            case RIDE -> Origin.isRide(number) ? Origin.day(number) : firstDay;
            case MESSAGE, FARE -> Math.min(lead.day, dateOf(number, lead.day + SLACK_DAYS)) - SLACK_DAYS;
            case ADVICE -> lead.day;
            case COPIES, GRANT -> Math.min(lead.day, firstDay);
        };
    }

    /** The last day, up to the latest, that has a stamp's month and day. */
    private static int dateOf(long stamp, int latest) {
        for (int day = latest; day > latest - STAMP_DAYS; day--) {
            LocalDate date = LocalDate.ofEpochDay(day);
            if (date.getMonthValue() * 100L + date.getDayOfMonth() == Stamp.time(stamp) / MONTH_AND_DAY) {
                return day;
            }
        }
        return latest;
    }

    private List<Strand> tiedTo(Strand strand, long sequence) {
        List<Strand> tied = new ArrayList<>();
        tell(sequence, new Ear() {
            @Override
            public void ties(Strand one, Strand other) {
                if (one.equals(strand) || other.equals(strand)) {
                    tied.add(one.equals(strand) ? other : one);
                }
            }
        });
        return tied;
    }

    private Event tell(long sequence, Ear ear) {
        DirectBuffer record = records.get(sequence);
        return narrator.tell(sequence, record, 0, record.capacity(), ear);
    }
}
