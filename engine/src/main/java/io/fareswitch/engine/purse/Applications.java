package io.fareswitch.engine.purse;

import io.fareswitch.engine.card.CardEntry;
import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.card.GrantBook;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.terminal.Office;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the returns and exchanges that have been applied for are kept. */
public final class Applications {
    private static final int DAYS_KEPT_DONE = 30;

    private final Office office;
    private final GrantBook book;

    public Applications(Office office) {
        this.office = office;
        book = office.grants().book();
    }

    /** Whether the card has no application, or one that it is not too late to withdraw. */
    public boolean allowsUse(long card) {
        Surrender surrender = find(card);
        return surrender == null
                || (surrender.readable()
                        && surrender.stage() == Surrender.Stage.READY
                        && (surrender.emptying() == Attempt.NO_GRANT || !book.stands(surrender.emptying())));
    }

    /**
     * Whether a terminal has closed the card, or begun to; or else it was closed by a list after a terminal had read
     * it.
     */
    public boolean isClosed(CardEntry entry) {
        return (entry.status() == CardStatus.CLOSED_WITH_CARD || entry.status() == CardStatus.CLOSED_WITHOUT_CARD)
                && (entry.reading().time() != 0 || find(entry.card()) != null);
    }

    /** Applies the card's last sale or pass, if its grey record has been settled as written. */
    public void catchUp(long card) {
        new Effects(new Backroom(office)).catchUp(card);
    }

    /** Notes that the new card of an exchange has been sold. False if another was sold first. */
    boolean replaced(long card) {
        Surrender surrender = find(card);
        if (surrender == null || surrender.stage() != Surrender.Stage.READY) {
            return false;
        }
        save(card, surrender.at(Surrender.Stage.REPLACED));
        return true;
    }

    /** A card that is used again withdraws its application. */
    public void withdraw(long card) {
        if (find(card) != null) {
            keepOutcomes(card, List.of());
            office.tables().remove(Surrender.TABLE, card, 0);
        }
    }

    @Nullable
    Surrender find(long card) {
        return office.tables().get(Surrender.TABLE, card, 0);
    }

    /** An application has no time limit, so the outcomes of its grants are kept for as long as it is open. */
    void save(long card, Surrender surrender) {
        boolean done = surrender.stage() == Surrender.Stage.DONE;
        keepOutcomes(card, done ? List.of() : surrender.grants());
        office.tables().put(Surrender.TABLE, card, 0, surrender, done ? office.day() + DAYS_KEPT_DONE : Tables.FOREVER);
    }

    private void keepOutcomes(long card, List<Long> grants) {
        Surrender before = find(card);
        if (before != null) {
            before.grants().stream().filter(id -> !grants.contains(id)).forEach(book::releaseOutcome);
        }
        grants.forEach(id -> book.keepOutcome(id, Tables.FOREVER));
    }
}
