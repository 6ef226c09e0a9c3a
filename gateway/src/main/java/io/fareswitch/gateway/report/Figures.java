package io.fareswitch.gateway.report;

import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.clearing.DayReader;
import io.fareswitch.replay.entry.Codes;
import io.fareswitch.replay.entry.Entry;
import io.fareswitch.replay.entry.Outcome;
import io.fareswitch.replay.entry.Source;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** What the page shows of a day. It grows with the members and the causes, and not with the transactions. */
public final class Figures {
    static final int HOURS = 24;

    final int day;
    final Settings settings;
    final boolean closed;
    final Nets nets;
    /** Requests, advices and terminals' operations, by their ending and the hour in which they came. */
    final long[][] byHour = new long[Ending.values().length][HOURS];
    /** Rides by file that cleared, by the hour of their tap. */
    final long[] ridesByHour = new long[HOURS];

    final Tallies declines = new Tallies();
    final Tallies reversals = new Tallies();
    /** Rides that did not clear, and disputes. */
    final Tallies filed = new Tallies();

    final Map<String, Answers> answers = new TreeMap<>();
    long rides;

    @Nullable
    OffsetDateTime first;

    @Nullable
    OffsetDateTime last;

    /** How a request ended. */
    enum Ending {
        APPROVED("Approved"),
        UNDONE("Reversed or voided"),
        DECLINED("Declined or timed out"),
        OPEN("Not yet ended");

        final String words;

        Ending(String words) {
            this.words = words;
        }

        static Ending of(Outcome outcome) {
            return switch (outcome) {
                case APPROVED, REFUNDED, PARTLY_REVERSED, CONFIRMED -> APPROVED;
                case REVERSED, VOIDED, CANCELLED -> UNDONE;
                case IN_FLIGHT, GREY -> OPEN;
                default -> DECLINED;
            };
        }
    }

    /** One issuer's. The histogram is of microseconds, and within a hundredth. */
    static final class Answers {
        final Histogram micros = new Histogram(2);
        long longestMicros;
        long timedOut;
    }

    /** Counts and amounts, by cause. */
    static final class Tallies {
        private final Map<String, long[]> byCause = new HashMap<>();

        record Tally(String cause, long count, long fen) {}

        void add(String cause, long fen) {
            long[] tally = byCause.computeIfAbsent(cause, unseen -> new long[2]);
            tally[0]++;
            tally[1] = Math.addExact(tally[1], fen);
        }

        /** Commonest first. */
        List<Tally> list() {
            return byCause.entrySet().stream()
                    .map(each -> new Tally(each.getKey(), each.getValue()[0], each.getValue()[1]))
                    .sorted(Comparator.comparingLong(Tally::count).reversed().thenComparing(Tally::cause))
                    .toList();
        }
    }

    private Figures(int day, DayReader reader) {
        this.day = day;
        settings = reader.settings();
        closed = reader.isClosed();
        nets = new Nets(settings.members());
    }

    /** Throws {@link ReplayException} if the journal has no such day, or it does not balance. */
    public static Figures of(Storage storage, int day, Progress progress) {
        DayReader reader = new DayReader(storage, day, progress);
        Figures figures = new Figures(day, reader);
        reader.forEach(figures::add);
        if (figures.nets.sumFen() != 0) {
            throw new ReplayException("settlement day " + DataDirectory.date(day)
                    + " does not balance: the members' nets and the centre's fees sum to " + figures.nets.sumFen()
                    + " fen");
        }
        return figures;
    }

    long count(Ending ending) {
        return LongStream.of(byHour[ending.ordinal()]).sum();
    }

    long requests() {
        return Stream.of(Ending.values()).mapToLong(this::count).sum();
    }

    private void add(Entry entry) {
        nets.add(entry);
        Entry.Result result = entry.result();
        long fen = entry.particulars().amountFen();
        if (entry.source() == Source.RIDE) {
            addRide(entry);
        } else if (entry.source() == Source.DISPUTE) {
            filed.add("case " + Codes.words(result.outcome()) + ": " + result.cause(), result.approvedFen());
        } else if (result.outcome() == Outcome.NOT_ADMITTED) {
            declines.add("not taken: " + result.cause(), fen);
        } else if (entry.kind() == Kind.REVERSAL) {
            reversals.add(result.cause().isEmpty() ? "no reason given" : result.cause(), fen);
        } else {
            addRequest(entry);
        }
    }

    private void addRide(Entry ride) {
        String time = ride.particulars().time();
        if (ride.result().outcome() != Outcome.ACCEPTED) {
            filed.add(
                    "ride " + Codes.words(ride.result().outcome()) + ": "
                            + ride.result().cause(),
                    ride.particulars().amountFen());
            return;
        }
        rides++;
        int hour = time.length() == 10
                ? Character.digit(time.charAt(4), 10) * 10 + Character.digit(time.charAt(5), 10)
                : -1;
        ridesByHour[hour >= 0 && hour < HOURS ? hour : ride.time().getHour()]++;
    }

    private void addRequest(Entry entry) {
        OffsetDateTime time = entry.time();
        first = first == null || time.isBefore(first) ? time : first;
        last = last == null || time.isAfter(last) ? time : last;
        Entry.Result result = entry.result();
        Ending ending = Ending.of(result.outcome());
        byHour[ending.ordinal()][time.getHour()]++;
        if (ending == Ending.DECLINED) {
            declines.add(result.cause(), entry.particulars().amountFen());
        }
        // A load from another account waits for two issuers, and its time is that of neither.
        if (entry.kind() == Kind.TRANSFER_LOAD || entry.issuer().isEmpty()) {
            return;
        }
        if (entry.answerNs() >= 0) {
            Answers issuer = answers.computeIfAbsent(entry.issuer(), unseen -> new Answers());
            long micros = TimeUnit.NANOSECONDS.toMicros(entry.answerNs());
            issuer.micros.recordValue(micros);
            issuer.longestMicros = Math.max(issuer.longestMicros, micros);
        } else if (result.response().equals(ResponseCode.text(ResponseCode.ISSUER_TIMED_OUT))) {
            answers.computeIfAbsent(entry.issuer(), unseen -> new Answers()).timedOut++;
        }
    }
}
