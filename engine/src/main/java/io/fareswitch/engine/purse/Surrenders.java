package io.fareswitch.engine.purse;

import io.fareswitch.engine.card.CardEntry;
import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.card.Deal;
import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.GrantBook;
import io.fareswitch.engine.card.LoadCheck;
import io.fareswitch.engine.card.Movement;
import io.fareswitch.engine.card.Reading;
import io.fareswitch.engine.card.Standing;
import io.fareswitch.engine.purse.wire.CardReport;
import io.fareswitch.engine.purse.wire.ChipRequest;
import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.SurrenderStep;
import io.fareswitch.engine.settings.PurseSettings;
import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.Table;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A card's return and its exchange (JT/T tables 38 and 39). The balance of a chip that answers is taken off it by a
 * purchase. A dead chip's is the register's, after a wait for the rides that are still to arrive.
 */
final class Surrenders {
    private static final int AUTHORISATIONS = 10;

    /** By card and terminal: the authorisation number of the exchange whose terms that terminal was given. */
    private static final Table<Long> TOLD = new Table<>(29, 10, (terms, out) -> out.number(terms), RowReader::number);

    private final Visit visit;
    private final Applications applications;

    Surrenders(Visit visit) {
        this.visit = visit;
        applications = new Applications(visit.office);
    }

    void step(boolean exchange) {
        long code = visit.request.number(PurseField.PROCESSING_CODE);
        SurrenderStep step = Arrays.stream(SurrenderStep.values())
                .filter(each -> each.processingCode(exchange) == code)
                .findFirst()
                .orElseThrow(() -> new Refusal(Refusal.UNSUPPORTED));
        Columns details = visit.details();
        boolean written = step != SurrenderStep.CONFIRM || Confirmations.isWritten(visit.details());
        String flag = details.text(1);
        CardReport report = CardReport.parse(details);
        visit.requireAdministrator();
        long card = visit.card().card();
        new Effects(visit).catchUp(card);
        if (step == SurrenderStep.APPLY) {
            apply(exchange, visit.card(), report);
        }
        Surrender surrender = current(card);
        Refusal.unless(surrender.exchange() == exchange, Refusal.OUT_OF_TURN);
        if (step == SurrenderStep.CONFIRM) {
            confirm(card, surrender, written);
        } else if (exchange) {
            visit.save(visit.shift().exchanging(card));
            visit.office
                    .tables()
                    .put(
                            TOLD,
                            card,
                            visit.terminal,
                            surrender.terms().authorisation(),
                            visit.office.day() + Attempt.DAYS_KEPT_OPEN);
        }
        visit.answerDetails(flag + report.answer(surrender.terms()));
        Effects.tellExpiry(visit, visit.card().expiry());
    }

    /** Whether a purchase takes the whole balance off a card, at a terminal that is exchanging it. */
    boolean isTransfer(long card, @Nullable ChipRequest chip) {
        Surrender surrender = find(card);
        return surrender != null
                && surrender.exchange()
                && chip != null
                && chip.amount() == chip.balance()
                && Objects.equals(
                        visit.office.tables().get(TOLD, card, visit.terminal),
                        surrender.terms().authorisation());
    }

    /** Grants the purchase that empties the card. */
    Grant empty(boolean exchange, Deal deal) {
        Surrender surrender = current(deal.card());
        Refusal.unless(
                surrender.exchange() == exchange && surrender.readable() && !visit.stands(surrender.emptying()),
                Refusal.OUT_OF_TURN);
        Refusal.unless(
                deal.amountFen() == deal.balanceFen()
                        && deal.amountFen() == surrender.terms().balanceFen(),
                Refusal.OTHER_AMOUNT);
        Grant grant = visit.open(deal);
        save(deal.card(), surrender.emptiedBy(grant.id()));
        return grant;
    }

    /** A card that is used again withdraws its application, unless it is too late for that. */
    void withdraw(long card) {
        Refusal.unless(applications.allowsUse(card), Refusal.RESTRICTED);
        applications.withdraw(card);
    }

    /** What the new card of this card's exchange is to be loaded with. */
    long balanceToCarry(long card) {
        Surrender surrender = current(card);
        Refusal.unless(
                surrender.exchange()
                        && surrender.stage() == Surrender.Stage.READY
                        && isEmptied(surrender)
                        && !visit.stands(surrender.refill()),
                Refusal.OUT_OF_TURN);
        return surrender.terms().balanceFen();
    }

    void refill(long card, Grant grant) {
        save(card, current(card).refilledBy(grant.id()));
    }

    private void apply(boolean exchange, CardEntry entry, CardReport report) {
        Surrender earlier = find(entry.card());
        if (earlier != null
                && (!earlier.readable()
                        || earlier.stage() != Surrender.Stage.READY
                        || visit.stands(earlier.emptying()))) {
            return;
        }
        CardStatus status = visit.office.cards().statusOf(entry.card());
        Refusal.unless(status != CardStatus.BLOCKED, Refusal.RESTRICTED);
        Refusal.unless(status != CardStatus.INACTIVE, Refusal.NOT_ACTIVE);
        Refusal.unless(status == CardStatus.ACTIVE, Refusal.BAD_CARD);
        boolean readable = !report.chipDamaged();
        // One that was sold here and has shown no balance since holds nothing.
        boolean valued = entry.reading().balanceFen() != Reading.UNKNOWN
                || visit.notes(entry.card()).sold();
        Refusal.unless(readable || valued, Refusal.BAD_CARD);
        visit.requireRoom(Surrender.TABLE);
        Refusal.unless(visit.office.cards().hasRoomFor(entry.card()), Refusal.NO_ROOM);

        PurseSettings.Rules rules = visit.settings.rules();
        long cost = !exchange && report.faceDamaged() && !report.underWarranty() ? entry.depositFen() : 0;
        long fee = exchange ? 0 : Math.min(rules.returnFeeFen(), entry.depositFen() - cost);
        CardReport.Terms terms = new CardReport.Terms(
                report.balanceFen(), entry.depositFen() - cost - fee, cost, fee, visit.office.next(AUTHORISATIONS), 0);
        int readyOn = visit.office.day() + (readable ? 0 : rules.deadCardWaitDays());
        save(
                entry.card(),
                new Surrender(
                        exchange,
                        readable,
                        readyOn,
                        terms,
                        Attempt.NO_GRANT,
                        Attempt.NO_GRANT,
                        Attempt.NO_GRANT,
                        readable ? Surrender.Stage.READY : Surrender.Stage.WAITING));
        visit.office.cards().put(readable ? entry : entry.withStatus(CardStatus.CLOSED_WITHOUT_CARD));
    }

    /** The card's surrender as it stands today. A dead chip's balance is fixed when the wait is over. */
    private Surrender current(long card) {
        Surrender surrender = Refusal.ifAbsent(find(card), Refusal.NOT_FOUND);
        CardEntry entry = visit.office.cards().find(card);
        if (surrender.stage() == Surrender.Stage.WAITING && entry != null) {
            // While a record is grey, nobody knows what the card held.
            boolean grey = visit.office.grants().book().greyOf(card).stream()
                    .anyMatch(grant -> grant.deal().purse());
            int left = Math.max(grey ? 1 : 0, surrender.readyOn() - visit.office.day());
            surrender = surrender.worth(Math.max(0, entry.reading().balanceFen()), left);
            if (left == 0) {
                surrender = surrender.at(Surrender.Stage.READY);
                save(card, surrender);
            }
        }
        return surrender;
    }

    private void confirm(long card, Surrender surrender, boolean written) {
        if (surrender.stage() == Surrender.Stage.DONE) {
            return;
        }
        Grant emptying = visit.office.grants().find(surrender.emptying());
        if (written && !surrender.exchange() && emptying != null && visit.request.has(PurseField.PURSE)) {
            // Table 35 gives a return's purchase no confirmation but this one.
            Refusal.unless(
                    visit.office
                            .grants()
                            .confirm(
                                    emptying,
                                    Confirmations.tac(
                                            visit, emptying.deal().check().tac())),
                    Refusal.OUT_OF_TURN);
            new Batches(visit).book(Operation.RETURN_PURCHASE, emptying, 0);
        }
        GrantBook.Outcome refill = visit.office.grants().book().outcomeOf(surrender.refill());
        if (refill != null) {
            new Effects(visit).catchUp(refill.card());
        }
        Surrender now = current(card);
        boolean due = now.exchange()
                ? now.stage() == Surrender.Stage.REPLACED
                : now.stage() == Surrender.Stage.READY && isEmptied(now);
        if (due) {
            close(card, now, written);
        }
        Refusal.unless(due || !written, Refusal.OUT_OF_TURN);
    }

    /** Closes the card, even if the payout stays grey: it must not be paid for twice. */
    private void close(long card, Surrender surrender, boolean written) {
        CardEntry entry = visit.card();
        Surrender now = surrender;
        if (now.payoutFen() > 0 && !visit.stands(now.payout())) {
            now = now.paidBy(
                    visit.open(entry, Movement.LOAD_VOID, now.payoutFen(), null).id());
        }
        Grant payout = visit.office.grants().find(now.payout());
        if (payout != null) {
            visit.answer.put(PurseField.REFERENCE, payout.id());
            if (written && visit.office.grants().confirm(payout, LoadCheck.NO_TAC)) {
                new Batches(visit).book(Operation.RETURN_PURCHASE, payout, 0);
            }
        }
        Reading last = entry.reading();
        visit.office
                .cards()
                .put(entry.withStatus(now.readable() ? CardStatus.CLOSED_WITH_CARD : CardStatus.CLOSED_WITHOUT_CARD)
                        .withTerms(entry.type(), 0, entry.expiry())
                        .withReading(new Reading(0, last.loadSequence(), last.rideSequence(), visit.office.time())));
        save(card, written ? now.at(Surrender.Stage.DONE) : now);
    }

    private boolean isEmptied(Surrender surrender) {
        GrantBook.Outcome emptying = visit.office.grants().book().outcomeOf(surrender.emptying());
        boolean taken = emptying != null && emptying.standing() == Standing.CONFIRMED;
        return taken || !surrender.readable() || surrender.terms().balanceFen() == 0;
    }

    private @Nullable Surrender find(long card) {
        return applications.find(card);
    }

    private void save(long card, Surrender surrender) {
        applications.save(card, surrender);
    }
}
