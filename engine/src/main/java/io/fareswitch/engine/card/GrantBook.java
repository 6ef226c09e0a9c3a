package io.fareswitch.engine.card;

import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;
import io.fareswitch.engine.table.Table;
import io.fareswitch.engine.table.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where grants are kept: by their number, by their card while they are grey, and by the sequence number they use. */
public final class GrantBook {
    /** Days for which a settled grant is remembered. */
    public static final int KEEP_DAYS = 30;

    /** A card with so many grey records gets no more grants. */
    static final int MAX_GREY_PER_CARD = 16;

    private static final Table<Grant> GRANTS = new Table<>(2, 160 + Grant.MAX_EVIDENCE, Grant::write, Grant::read);
    private static final Table<List<Long>> GREY =
            new Table<>(3, 1 + 6 * MAX_GREY_PER_CARD, GrantBook::writeIds, GrantBook::readIds);
    /** By card and sequence number: the load that was confirmed. */
    private static final Table<Long> WRITTEN = new Table<>(4, 10, (id, out) -> out.number(id), RowReader::number);

    /**
     * By card, and by the sequence number and balance that it would have left: a load that a terminal said had failed.
     */
    private static final Table<Long> FAILED = new Table<>(9, 10, (id, out) -> out.number(id), RowReader::number);

    private static final Table<Outcome> OUTCOMES = new Table<>(
            8,
            20,
            (outcome, out) -> out.choice(outcome.standing).number(outcome.card).number(outcome.keptUntil),
            in -> new Outcome(in.choice(Standing.values()), in.number(), in.integer()));

    private final Tables tables;

    /** What is left of a grant on which unfinished work depends. */
    public record Outcome(Standing standing, long card, int keptUntil) {}

    public GrantBook(Tables tables) {
        this.tables = tables;
    }

    public @Nullable Grant find(long id) {
        return tables.get(GRANTS, id, 0);
    }

    /** Null if the grant is forgotten, and its outcome was not kept. */
    public @Nullable Outcome outcomeOf(long id) {
        Grant grant = find(id);
        return grant == null
                ? tables.get(OUTCOMES, id, 0)
                : new Outcome(grant.standing(), grant.deal().card(), 0);
    }

    /** Keeps a grant's outcome at least until that day, though the grant itself is forgotten. */
    public void keepOutcome(long id, int untilDay) {
        Outcome kept = tables.get(OUTCOMES, id, 0);
        Outcome now = outcomeOf(id);
        if (now != null && (kept == null || kept.keptUntil < untilDay)) {
            tables.put(OUTCOMES, id, 0, new Outcome(now.standing, now.card, untilDay), untilDay);
        }
    }

    public void releaseOutcome(long id) {
        if (tables.has(OUTCOMES, id, 0)) {
            tables.remove(OUTCOMES, id, 0);
        }
    }

    /** Whether the grant moved its money or still may. One of which nothing is known is taken to have. */
    public boolean stands(long id) {
        Outcome outcome = outcomeOf(id);
        return outcome == null || outcome.standing != Standing.CANCELLED;
    }

    /** Oldest first. */
    public List<Grant> greyOf(long card) {
        return idsOf(card).stream().map(this::get).toList();
    }

    /** Whether this very deal has a grant that is grey. */
    public boolean isGrey(Deal deal) {
        return greyOf(deal.card()).stream().anyMatch(grey -> grey.deal().equals(deal));
    }

    /** The numbers of all grey grants, oldest first. */
    public List<Long> allGrey() {
        return tables.all(GREY).stream().flatMap(List::stream).sorted().toList();
    }

    public Grant get(long id) {
        return Objects.requireNonNull(find(id));
    }

    /** The confirmed load that used the same sequence number of the same card, if it is remembered. */
    public @Nullable Grant writtenAs(Deal deal) {
        Long id = deal.isCounted() ? tables.get(WRITTEN, deal.card(), deal.sequence()) : null;
        return id == null ? null : find(id);
    }

    /** The load that would have led to what a card shows, had its terminal not said that it failed. */
    @Nullable
    Grant failedBefore(Deal seen) {
        Long id = tables.get(FAILED, seen.card(), showing(seen.sequence(), seen.balanceFen()));
        Grant grant = id == null ? null : find(id);
        return grant != null && hasFailed(grant) ? grant : null;
    }

    private static boolean hasFailed(Grant grant) {
        return grant.standing() == Standing.CANCELLED
                && grant.ground() == Ground.TERMINAL
                && grant.deal().isVouched();
    }

    private static long showing(int sequence, long balanceFen) {
        return (long) sequence << Integer.SIZE | balanceFen;
    }

    boolean hasGrey(long card) {
        return tables.has(GREY, card, 0);
    }

    int size() {
        return tables.size(GRANTS);
    }

    void put(Grant grant, int day) {
        boolean grey = grant.standing() == Standing.GREY;
        long card = grant.deal().card();
        tables.put(GRANTS, grant.id(), 0, grant, grey ? Tables.FOREVER : day + KEEP_DAYS);
        if (grant.standing() == Standing.CONFIRMED && grant.deal().isCounted()) {
            tables.put(WRITTEN, card, grant.deal().sequence(), grant.id(), day + KEEP_DAYS);
        }
        if (hasFailed(grant)) {
            long shown = showing(grant.deal().sequence() + 1, grant.deal().balanceAfterFen());
            tables.put(FAILED, card, shown, grant.id(), day + KEEP_DAYS);
        }
        Outcome kept = tables.get(OUTCOMES, grant.id(), 0);
        if (kept != null && kept.standing != grant.standing()) {
            tables.put(OUTCOMES, grant.id(), 0, new Outcome(grant.standing(), card, kept.keptUntil), kept.keptUntil);
        }
        List<Long> ids = new ArrayList<>(idsOf(card));
        if (grey ? !ids.contains(grant.id()) && ids.add(grant.id()) : ids.remove(Long.valueOf(grant.id()))) {
            if (ids.isEmpty()) {
                tables.remove(GREY, card, 0);
            } else {
                tables.put(GREY, card, 0, ids, Tables.FOREVER);
            }
        }
    }

    private List<Long> idsOf(long card) {
        return Objects.requireNonNullElse(tables.get(GREY, card, 0), List.of());
    }

    private static void writeIds(List<Long> ids, RowWriter out) {
        out.number(ids.size());
        ids.forEach(out::number);
    }

    private static List<Long> readIds(RowReader in) {
        List<Long> ids = new ArrayList<>();
        for (int left = in.integer(); left > 0; left--) {
            ids.add(in.number());
        }
        return ids;
    }
}
