package io.fareswitch.replay.clearing;

/** Questions about a day's money, answered without writing its files. An open day is taken as it stands now. */
public final class DayBooks {
    private final Storage storage;
    private final int day;
    private final long start;
    private final Hindsight hindsight;

    /** Hears a member's part in a day. */
    public interface LineListener {
        /** A message or a terminal's operation has cleared. Its lines follow: several, if the member has several parts. */
        void onItem();

        /** The row is good until the next. What an issuer has in F99C or C99C comes as a line of COM. */
        void onLine(ClearingFile file, Row line);

        /** A ride that came by file, or a dispute. They have no such line. */
        void onFiled(boolean asAcquirer, boolean asIssuer);
    }

    /** The day as it cleared, and as it would have. */
    public record Repriced(DayTotals actual, DayTotals proposed) {}

    /** Reads the day once. Each question reads it again. */
    public DayBooks(Storage storage, int day) {
        this.storage = storage;
        this.day = day;
        start = new History(storage).startOf(day);
        hindsight = new Hindsight(day);
        hindsight.run(storage, start);
    }

    public boolean isClosed() {
        return hindsight.isClosed();
    }

    /** Those that price the day. */
    public Settings settings() {
        return hindsight.settings();
    }

    /** Throws {@link ReplayException} if they do not balance. */
    public DayTotals totals() {
        Totalling actual = new Totalling(settings().members(), settings().fees());
        forEachItem(actual::add);
        return balanced(actual);
    }

    /**
     * Prices the day twice. A dispute moves the fees of its original's day, so the other table prices it only if that
     * day is the given one or later.
     */
    public Repriced under(Map<String, FeeRule> fees, int inForceFrom) {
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

    /** In the order of its files. */
    public void lines(int member, LineListener listener) {
        new MemberLines(day, hindsight, member, listener).run(storage, start);
    }

    private void forEachItem(Consumer<Posting> action) {
        new Items(day, hindsight) {
            @Override
            void onItem(Item item) {
                action.accept(posting);
            }
        }.run(storage, start);
    }

    private DayTotals balanced(Totalling totalling) {
        DayTotals totals = totalling.finish();
        Clearing.requireBalance(
                "settlement day " + DataDirectory.date(day), totals.positions(), totals.centreFeesFen());
        return totals;
    }
}
