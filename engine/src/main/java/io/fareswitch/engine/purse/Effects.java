package io.fareswitch.engine.purse;

import io.fareswitch.engine.card.CardEntry;
import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.GrantBook;
import io.fareswitch.engine.card.Grants;
import io.fareswitch.engine.card.LoadCheck;
import io.fareswitch.engine.card.Standing;
import io.fareswitch.engine.purse.wire.CardFace;
import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.Written;
import io.fareswitch.engine.settings.CardLimit;
import io.fareswitch.engine.settings.CardType;
import io.fareswitch.engine.table.Tables;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a confirmed operation does to the card's entry in the register, and to its pass. */
final class Effects {
    private final Backroom room;
    private final Tables tables;

    Effects(Backroom room) {
        this.room = room;
        tables = room.office.tables();
    }

    /** Item 8 of table 47: the expiry, as YYYYMMDD, that the card is to have after the operation. Zero is unknown. */
    static int expiryAfter(Backroom room, Operation operation, CardEntry entry) {
        boolean loads =
                operation == Operation.TOP_UP || operation == Operation.LOAD || operation == Operation.PASS_TOP_UP;
        long days = Objects.requireNonNullElse(room.settings.cardType(entry.type()), CardType.USUAL)
                .get(CardLimit.VALIDITY_DAYS);
        if (days > 0 && (operation == Operation.ANNUAL_CHECK || (loads && entry.expiry() != 0))) {
            return Math.max(
                    entry.expiry(), Columns.date(Columns.date(room.today()).plusDays(days)));
        }
        return entry.expiry();
    }

    /** Puts an expiry that is known in field 14. */
    static void tellExpiry(Visit visit, int expiry) {
        if (expiry != 0) {
            visit.answer.put(PurseField.EXPIRY, expiry / 100 % 10_000);
        }
    }

    /** The chip's word for the rides counts before that of field 63. */
    static long rides(Attempt attempt, Written written) {
        return attempt.rides() > 0 ? attempt.rides() : written.rides();
    }

    /** Applies the card's last sale or pass, if its grey record has been settled as written without the terminal. */
    void catchUp(long card) {
        CardNotes notes = room.notes(card);
        Attempt attempt = awaited(notes);
        GrantBook.Outcome outcome =
                attempt == null ? null : room.office.grants().book().outcomeOf(attempt.grant());
        if (attempt != null && outcome != null && outcome.standing() == Standing.CONFIRMED) {
            LocalDate granted = LocalDate.ofEpochDay(attempt.day());
            apply(
                    attempt,
                    new Written(
                            0,
                            0,
                            Columns.date(granted),
                            Columns.date(YearMonth.from(granted).atEndOfMonth())));
            room.save(notes.awaitedAt(), notes.awaited(), attempt.at(Attempt.Stage.APPLIED));
        }
    }

    /**
     * A card that is offered for sale again was not sold the last time, unless this request is the earlier, delayed.
     */
    void supersedeSale(Visit visit, long card) {
        CardNotes notes = room.notes(card);
        Attempt attempt = awaited(notes);
        if (attempt == null || !attempt.operation().isSale()) {
            return;
        }
        Grants grants = room.office.grants();
        Grant grant = grants.find(attempt.grant());
        boolean here = notes.awaitedAt() == visit.terminal;
        boolean over = grant == null ? !here : grant.standing() != Standing.GREY || grants.isOld(grant);
        Refusal.unless(over || (here && notes.awaited() < visit.key()), Refusal.OUT_OF_TURN);
        if (attempt.operation() == Operation.SALE) {
            if (grant != null) {
                grants.cancel(grant);
            }
            room.save(notes.awaitedAt(), notes.awaited(), attempt.at(Attempt.Stage.REVERSED));
        }
    }

    /** Refuses a confirmation that says something else than was approved, unless a TAC has proved what was written. */
    void check(Visit visit, Attempt attempt, Written written) {
        if (attempt.tac() != LoadCheck.NO_TAC) {
            return;
        }
        if (attempt.operation().isSale()) {
            Refusal.unless(!visit.notes(attempt.card()).sold(), Refusal.OUT_OF_TURN);
            SaleTerms terms = Refusal.ifAbsent(tables.get(SaleTerms.TABLE, attempt.card(), 0), Refusal.NOT_FOUND);
            Refusal.unless(written.fen() == terms.depositFen(), Refusal.OTHER_AMOUNT);
        } else if (attempt.operation() == Operation.PASS_TOP_UP) {
            Refusal.unless(written.fen() == attempt.fen(), Refusal.OTHER_AMOUNT);
            Refusal.unless(written.from() <= written.until(), Refusal.FORMAT);
            Presented card = new Presented(
                    visit, attempt.operation(), CardFace.parse(visit.details().skip(1)));
            card.requirePass(written.rides(), card.notes.pass().ridesOn(visit.today()), attempt.fen());
        }
    }

    void apply(Attempt attempt, Written written) {
        CardEntry before = room.office.cards().findOrNew(attempt.card(), attempt.number());
        CardEntry entry =
                before.withTerms(before.type(), before.depositFen(), expiryAfter(room, attempt.operation(), before));
        CardNotes notes = room.notes(attempt.card()).servedOn(room.today());
        CardNotes.Pass pass = notes.pass();
        switch (attempt.operation()) {
            case SALE, REPLACEMENT_SALE -> {
                entry = sold(attempt, entry);
                notes = notes.asSold();
            }
            case ACTIVATION -> entry = activated(entry);
            case UNLOCK -> {
                entry = entry.status() == CardStatus.BLOCKED ? entry.withStatus(CardStatus.ACTIVE) : entry;
                notes = notes.locked(false);
            }
            case PASS_TOP_UP -> {
                long left = pass.ridesOn(room.today());
                notes = notes.with(new CardNotes.Pass(
                        left > 0 ? Math.min(pass.from(), written.from()) : written.from(),
                        Math.max(pass.until(), written.until()),
                        left + rides(attempt, written)));
            }
            case PASS_PURCHASE, PASS_TOP_UP_VOID -> notes = notes.with(pass.less(rides(attempt, written)));
            case ANNUAL_CHECK, KEY_REPLACEMENT -> {}
            default -> {
                // The grant has told the register the purse's new balance, and when it was used.
                if (!entry.equals(before)) {
                    room.office.cards().put(entry);
                }
                return;
            }
        }
        room.office.cards().put(entry);
        room.save(attempt.card(), notes);
    }

    private CardEntry sold(Attempt attempt, CardEntry entry) {
        SaleTerms terms = tables.get(SaleTerms.TABLE, attempt.card(), 0);
        if (terms == null) {
            return entry;
        }
        tables.remove(SaleTerms.TABLE, attempt.card(), 0);
        // One deposit goes to one new card.
        boolean backed =
                attempt.operation() == Operation.SALE || new Applications(room.office).replaced(attempt.related());
        return activated(entry)
                .withTerms(terms.type(), backed ? terms.depositFen() : 0, terms.expiry())
                .withHolder(terms.holder(), terms.identity());
    }

    private static CardEntry activated(CardEntry entry) {
        return entry.status() == CardStatus.INACTIVE ? entry.withStatus(CardStatus.ACTIVE) : entry;
    }

    private @Nullable Attempt awaited(CardNotes notes) {
        Attempt attempt = notes.awaited() == 0 ? null : tables.get(Attempt.TABLE, notes.awaitedAt(), notes.awaited());
        return attempt != null && attempt.stage() == Attempt.Stage.OPEN ? attempt : null;
    }
}
