package io.fareswitch.replay.archive;

import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.schema.Step;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Stamp;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.agrona.concurrent.UnsafeBuffer;

/** The history of each suspect and each disputed transaction, and the refunds that name an original. */
public final class Cases {
    private static final int SUBJECT = 0;
    private static final int REFUNDED = 8;
    private static final int SEQUENCE = 16;
    private static final int BEFORE = 24;
    private static final int AFTER = 32;
    private static final int TIME = 40;
    private static final int CODE = 48;
    private static final int RAISER = 52;
    private static final int STEP = 54;
    private static final int ROW_BYTES = 56;

    final Register rows;
    private final KeyIndex index;

    /**
     * One step.
     *
     * @param number its place among its day's, from 1
     * @param sequence of the journal record that has the rest of it
     * @param time MMDDhhmmss
     */
    public record Entry(
            long origin,
            int day,
            int number,
            long sequence,
            Step step,
            int code,
            int raiser,
            long beforeFen,
            long afterFen,
            long time) {
        public long movedFen() {
            return Math.abs(afterFen - beforeFen);
        }

        /** Whether, as the last step of its case, it waits for an operator. */
        public boolean waits() {
            return step == Step.HELD || step == Step.RETURNED || step == Step.WAITING;
        }

        public int trace() {
            return traceOf(number);
        }
    }

    Cases(Shelves shelves) {
        rows = new Register(shelves, "cases", ROW_BYTES);
        index = new KeyIndex(shelves, "case-keys");
    }

    /** That of the day's next step. */
    public int nextTrace(int day) {
        return traceOf(rows.count(day) + 1);
    }

    private static int traceOf(int number) {
        return (number - 1) % Stamp.MAX_TRACE + 1;
    }

    /** Oldest first. */
    public List<Entry> of(long origin) {
        return places(origin, 0).stream()
                .map(place -> entry(KeyIndex.dayOf(place), KeyIndex.rowOf(place)))
                .toList();
    }

    /** What refunds have given back of an original. */
    public long refundedFen(long card, long original) {
        return original == 0
                ? 0
                : places(card, original).stream()
                        .mapToLong(place -> rows.row(KeyIndex.dayOf(place), KeyIndex.rowOf(place))
                                .getLong(AFTER))
                        .sum();
    }

    /** The last step of each case that waits for an operator, oldest first, until the listener has had enough. */
    public void forEachWaiting(Predicate<Entry> wantsMore) {
        for (int day : rows.days()) {
            for (int row = 0, count = rows.count(day); row < count; row++) {
                Entry entry = rows.row(day, row).getLong(REFUNDED) == 0 ? entry(day, row) : null;
                if (entry != null && entry.waits()) {
                    List<Entry> history = of(entry.origin);
                    if (history.get(history.size() - 1).equals(entry) && !wantsMore.test(entry)) {
                        return;
                    }
                }
            }
        }
    }

    void onHeld(int day, long origin, int flaw) {
        UnsafeBuffer row = add(day, origin, 0);
        row.putInt(CODE, flaw);
        row.putShort(RAISER, (short) Settings.NOBODY);
        row.putShort(STEP, Step.HELD.value());
    }

    void onAdvanced(int day, CaseAdvancedDecoder fact) {
        UnsafeBuffer row = add(day, fact.origin(), 0);
        row.putLong(BEFORE, fact.beforeFen());
        row.putLong(AFTER, fact.afterFen());
        row.putLong(TIME, fact.time());
        row.putInt(CODE, fact.code());
        row.putShort(RAISER, fact.raiser());
        row.putShort(STEP, fact.step().value());
    }

    void onRefunded(int day, long card, long original, long amountFen) {
        if (original != 0) {
            add(day, card, original).putLong(AFTER, amountFen);
        }
    }

    void stamp(int day, int from, long sequence) {
        for (int row = from; row < rows.count(day); row++) {
            rows.row(day, row).putLong(SEQUENCE, sequence);
        }
    }

    private UnsafeBuffer add(int day, long subject, long refunded) {
        int number = rows.add(day);
        index.add(KeyIndex.hash(subject, refunded), day, number);
        UnsafeBuffer row = rows.row(day, number);
        row.setMemory(0, ROW_BYTES, (byte) 0);
        row.putLong(SUBJECT, subject);
        row.putLong(REFUNDED, refunded);
        return row;
    }

    private SortedSet<Long> places(long subject, long refunded) {
        SortedSet<Long> places = new TreeSet<>();
        for (long place = index.first(KeyIndex.hash(subject, refunded)); place != KeyIndex.NONE; place = index.next()) {
            if (KeyIndex.rowOf(place) < rows.count(KeyIndex.dayOf(place))) {
                UnsafeBuffer row = rows.row(KeyIndex.dayOf(place), KeyIndex.rowOf(place));
                if (row.getLong(SUBJECT) == subject && row.getLong(REFUNDED) == refunded) {
                    places.add(place);
                }
            }
        }
        return places;
    }

    private Entry entry(int day, int number) {
        UnsafeBuffer row = rows.row(day, number);
        return new Entry(
                row.getLong(SUBJECT),
                day,
                number + 1,
                row.getLong(SEQUENCE),
                Step.get(row.getShort(STEP)),
                row.getInt(CODE),
                row.getShort(RAISER),
                row.getLong(BEFORE),
                row.getLong(AFTER),
                row.getLong(TIME));
    }
}
