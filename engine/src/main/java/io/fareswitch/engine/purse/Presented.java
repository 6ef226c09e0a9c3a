package io.fareswitch.engine.purse;

import io.fareswitch.engine.card.CardEntry;
import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.purse.wire.CardFace;
import io.fareswitch.engine.purse.wire.ChipRequest;
import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.settings.CardLimit;
import io.fareswitch.engine.settings.CardType;

/** The card that a request presents: what the register, the chip and table 47 say of it. */
final class Presented {
    final CardEntry entry;
    final long card;
    final CardNotes notes;
    final CardType limits;

    private final Visit visit;
    private final int expiry;
    private final int type;

    /** Where the register knows a card's type or expiry, the terminal's word for it does not count. */
    Presented(Visit visit, Operation operation, CardFace face) {
        this.visit = visit;
        entry = visit.card();
        card = entry.card();
        notes = visit.notes(card);
        expiry = entry.expiry() == 0 ? face.expiry() : entry.expiry();
        type = entry.type() == 0 ? face.type() : entry.type();
        limits = Refusal.ifAbsent(visit.settings.cardType(type), Refusal.NOT_FOR_CARD);
        Refusal.unless(limits.allows(operation.code()), Refusal.NOT_FOR_CARD);
    }

    /** An upload names no type, and a confirmation's is not trusted, so the register keeps the one that was served. */
    CardEntry noteType() {
        CardEntry now = visit.card();
        CardEntry typed = now.withTerms(type, now.depositFen(), now.expiry());
        visit.office.cards().put(typed);
        return typed;
    }

    CardStatus status() {
        return visit.office.cards().statusOf(card);
    }

    void requireNotClosed() {
        Refusal.unless(
                entry.status() != CardStatus.CLOSED_WITH_CARD && entry.status() != CardStatus.CLOSED_WITHOUT_CARD,
                Refusal.BAD_CARD);
    }

    void requireNotBlocked() {
        requireNotClosed();
        Refusal.unless(status() != CardStatus.BLOCKED, Refusal.RESTRICTED);
    }

    void requireActive() {
        requireNotBlocked();
        Refusal.unless(entry.status() == CardStatus.ACTIVE, Refusal.NOT_ACTIVE);
    }

    void requireUsable() {
        requireActive();
        Refusal.unless(expiry >= visit.today(), Refusal.EXPIRED);
    }

    /** Item 13: a card that has lain unused is inactive from now on, however often it is seen. */
    void noteDormancy() {
        long days = limits.get(CardLimit.DORMANT_DAYS);
        long lastUsed = Math.max(entry.reading().time() / 1_000_000, notes.servedOn());
        if (days > 0
                && lastUsed > 0
                && lastUsed <= Columns.date(Columns.date(visit.today()).minusDays(days))
                && entry.status() == CardStatus.ACTIVE) {
            visit.office.cards().put(entry.withStatus(CardStatus.INACTIVE));
            visit.save(card, notes.asSold());
        }
    }

    /** Items 4 and 15. */
    void requireTopUp(long fen) {
        long step = limits.get(CardLimit.TOP_UP_STEP);
        Refusal.unless(fen >= limits.get(CardLimit.LEAST_TOP_UP) && (step == 0 || fen % step == 0), Refusal.BAD_AMOUNT);
        Refusal.unless(fen <= limits.get(CardLimit.TOP_UP_LIMIT), Refusal.OVER_LIMIT);
    }

    /** Item 5: a card that has proved to hold too much is locked, and no load may take one there. */
    void requireRoomFor(ChipRequest load) {
        long most = limits.get(CardLimit.BALANCE_LIMIT);
        if (load.balance() > most) {
            visit.office.cards().put(visit.card().withStatus(CardStatus.BLOCKED));
            visit.save(card, notes.locked(true));
            throw new Refusal(Refusal.RESTRICTED);
        }
        Refusal.unless(load.balance() + load.amount() <= most, Refusal.OVER_LIMIT);
    }

    /** Item 11. The price is rounded half up. */
    void requirePass(long rides, long held, long fen) {
        Refusal.unless(rides >= limits.get(CardLimit.LEAST_RIDES), Refusal.BAD_AMOUNT);
        Refusal.unless(held + rides <= limits.get(CardLimit.MOST_RIDES), Refusal.OVER_LIMIT);
        long each = limits.get(CardLimit.RIDE_PRICE);
        Refusal.unless(
                each == 0 || fen == (rides * each * limits.get(CardLimit.RIDE_PERCENT) + 50) / 100, Refusal.BAD_AMOUNT);
    }
}
