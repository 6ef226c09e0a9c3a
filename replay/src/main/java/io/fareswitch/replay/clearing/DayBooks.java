package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.Stretch;
import io.fareswitch.replay.layout.Row;
import java.util.Map;
import java.util.function.Consumer;

/** Questions about a day's money, answered without writing its files. An open day is taken as it stands now. */
public final class DayBooks {
    private final int day;
    private final Stretch records;
    private final Progress progress;
    private final Hindsight hindsight;

    /** Hears a member's part in a day. */
    public interface LineListener {
        /**
         * A message or a terminal's operation has cleared. Its lines follow: several, if the member has several parts.
         */
        void onItem();

        /** The row is good until the next. What an issuer has in F99C or C99C comes as a line of COM. */
        void onLine(ClearingFile file, Row line);

        /** A ride that came by file, or a dispute. They have no such line. */
        void onFiled(boolean asAcquirer, boolean asIssuer);
    }

    /** Hears what changes the payments that stand. */
    @FunctionalInterface
    public interface PaymentListener {
        /** In place of a merchant type. */
        int UNSTATED = -1;

        /**
         * A void, a reversal or a dispute has the kind of what it undoes. Members go by their numbers.
         *
         * @param count 1 for a payment that now stands, -1 for one that no longer does, and 0 for a change of amount
         */
        void onChange(Kind kind, int acquirer, int issuer, int payee, int merchantType, int count, long fen);
    }

    /** The day as it cleared, and as it would have. */
    record Repriced(DayTotals actual, DayTotals proposed) {}

    /** Reads the day once. Each question reads it again. */
    public DayBooks(Storage storage, int day, Progress progress) {
        this(Stretch.all(storage), day, progress);
    }

    /** As if the journal ended with this stretch. */
    public DayBooks(Stretch journal, int day, Progress progress) {
        this.progress = progress;
        this.day = day;
        History history = new History(journal.storage());
        Stretch rest = journal.from(history.startOf(day));
        long expected = history.has(day + 1) ? history.startOf(day + 1) - rest.first() : rest.count();
        hindsight = new Hindsight(day);
        records = rest.through(hindsight.run(
                rest,
                "looking over " + DataDirectory.date(day),
                (task, done, total) -> progress.at(task, done, expected)));
    }

    public boolean isClosed() {
        return hindsight.isClosed();
    }

    /** Those that price the day. */
    public Settings settings() {
        return hindsight.settings();
    }

    /**
     * Prices the day twice. A dispute moves the fees of its original's day, so the other table prices it only if that
     * day is the given one or later.
     */
    Repriced under(Map<String, FeeRule> fees, int inForceFrom) {
        Totalling actual = new Totalling(settings().members(), settings().fees());
        Totalling proposed = new Totalling(settings().members(), fees);
        forEachItem(posting -> {
            actual.add(posting);
            if (posting.item.fees != null && posting.item.feesDay >= inForceFrom) {
                posting.item.fees = null;
            }
            proposed.add(posting);
        });
        return new Repriced(balanced(actual), balanced(proposed));
    }

    public DayTotals totals() {
        Totalling totalling = new Totalling(settings().members(), settings().fees());
        forEachItem(totalling::add);
        return balanced(totalling);
    }

    /** In the order of its files. */
    public void lines(int member, LineListener listener) {
        new MemberLines(day, hindsight, member, listener).run(records, "reading " + DataDirectory.date(day), progress);
    }

    public void payments(PaymentListener listener) {
        new Payments(day, hindsight, listener).run(records, "counting " + DataDirectory.date(day), progress);
    }

    private void forEachItem(Consumer<Posting> action) {
        new Items(day, hindsight) {
            @Override
            void onItem(Item item) {
                action.accept(posting);
            }
        }.run(records, "pricing " + DataDirectory.date(day), progress);
    }

    private DayTotals balanced(Totalling totalling) {
        DayTotals totals = totalling.finish();
        Clearing.requireBalance(
                "settlement day " + DataDirectory.date(day), totals.positions(), totals.centreFeesFen());
        return totals;
    }
}
