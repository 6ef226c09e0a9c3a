package io.fareswitch.engine.purse;

import io.fareswitch.engine.card.Deal;
import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.Grants;
import io.fareswitch.engine.card.LoadCheck;
import io.fareswitch.engine.card.Movement;
import io.fareswitch.engine.card.Payments;
import io.fareswitch.engine.purse.wire.ChipRequest;
import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.NetworkCodes;
import io.fareswitch.engine.purse.wire.OfflinePurchase;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.Totals;
import io.fareswitch.engine.settings.CardLimit;
import io.fareswitch.engine.settings.CardType;
import io.fareswitch.engine.settings.KioskParameter;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.terminal.OfflineRide;
import io.fareswitch.engine.wire.Card;
import java.util.List;
import java.util.Objects;

/** A terminal's batch: what it counts, the upload of offline purchases into it, and its settlement. */
final class Batches {
    private static final long MOST_FEN = 99_999_999;
    private static final int MOST_TERMINAL_SEQUENCE = 999_999_999;

    private final Visit visit;
    private final Tables tables;

    Batches(Visit visit) {
        this.visit = visit;
        tables = visit.office.tables();
    }

    /** Counts a confirmed grant in the open batch, once. Returns whether this was the first time. */
    boolean book(Operation operation, Grant grant, long rides) {
        if (tables.get(Booking.TABLE, grant.id(), 0) != null) {
            return false;
        }
        Shift shift = visit.shift();
        Deal deal = grant.deal();
        int day = visit.office.day();
        tables.put(
                Booking.TABLE,
                grant.id(),
                0,
                new Booking(
                        operation,
                        visit.terminal,
                        shift.batch(),
                        day,
                        deal.card(),
                        deal.amountFen(),
                        rides,
                        Attempt.NO_GRANT),
                day + Booking.DAYS_KEPT);
        if (operation.voided().isEmpty()) {
            tables.put(Booking.LATEST, deal.card(), visit.terminal, grant.id(), day + 1);
        }
        boolean debit = deal.movement() == Movement.PURCHASE || deal.movement() == Movement.LOAD_VOID;
        visit.save(shift.with(
                debit ? shift.totals().debit(deal.amountFen()) : shift.totals().credit(deal.amountFen())));
        return true;
    }

    /** Items 14 and 26 of table 41: a batch that has reached either takes no new operation. */
    void requireRoom() {
        Totals totals = visit.shift().totals();
        long count = visit.settings.number(KioskParameter.BATCH_COUNT_LIMIT);
        long fen = visit.settings.number(KioskParameter.BATCH_AMOUNT_LIMIT);
        Refusal.unless(
                (count == 0 || totals.debits() + totals.credits() < count)
                        && (fen == 0 || totals.debitFen() + totals.creditFen() < fen),
                Refusal.BATCH_FULL);
    }

    void settle() {
        Refusal.unless(visit.request.networkCode() == NetworkCodes.SETTLEMENT, Refusal.UNSUPPORTED);
        Totals theirs = Totals.parse(visit.request.get(PurseField.BATCH_DATA));
        Shift shift = visit.shift();
        // The answer that closed the batch, and signed the terminal off, may have been lost.
        boolean repeated = visit.request.batch() > 0
                && Shift.after(visit.request.batch()) == shift.batch()
                && theirs.agreesWith(shift.closed());
        if (!repeated) {
            visit.requireSignedOn(false);
            visit.requireOpenBatch();
            if (!theirs.agreesWith(shift.totals())) {
                visit.answer.put(PurseField.BATCH_DATA, shift.totals().field(Totals.UNBALANCED));
                return;
            }
            visit.save(shift.settled());
        }
        visit.answer.put(PurseField.BATCH_DATA, theirs.field(Totals.BALANCED));
    }

    void upload() {
        visit.requireSignedOn(false);
        Refusal.unless(visit.request.networkCode() == NetworkCodes.UPLOAD, Refusal.UNSUPPORTED);
        visit.requireOpenBatch();
        visit.requireRoom(Payments.TABLE);
        List<OfflinePurchase> purchases = OfflinePurchase.parse(visit.request.get(PurseField.BATCH_DATA));
        Refusal.unless(purchases.size() == visit.call.tacs().size(), Refusal.FORMAT);
        StringBuilder results = new StringBuilder(Columns.digits(purchases.size(), 2));
        for (int i = 0; i < purchases.size(); i++) {
            try {
                take(purchases.get(i), visit.call.tacs().get(i));
                results.append("00");
            } catch (Refusal refusal) {
                results.append(refusal.code);
            }
        }
        visit.answer.put(PurseField.BATCH_DATA, results.toString());
    }

    private void take(OfflinePurchase purchase, long tac) {
        String number = purchase.number();
        long card = visit.office.cards().identify(number);
        Refusal.unless(card != Card.NONE, Refusal.NO_SUCH_ISSUER);
        long before = purchase.balance() + purchase.amount();
        boolean typed = purchase.type() == ChipRequest.PURCHASE || purchase.type() == ChipRequest.COMPOUND_PURCHASE;
        Refusal.unless(
                typed
                        && before <= MOST_FEN
                        && Integer.toUnsignedLong(purchase.terminalSequence()) <= MOST_TERMINAL_SEQUENCE,
                Refusal.FORMAT);
        if (tac == LoadCheck.NO_TAC) {
            // Something must vouch for a purchase: the card's TAC, or else the terminal's MAC.
            Refusal.unless(visit.request.has(PurseField.MAC), Refusal.NOT_FOR_TERMINAL);
        } else {
            Refusal.unless(tac == Integer.toUnsignedLong(purchase.tac()), Refusal.WRONG_CRYPTOGRAM);
        }
        Payments.Payment payment = new Payments.Payment(
                card, purchase.time(), tac == LoadCheck.NO_TAC ? purchase.terminalSequence() : purchase.tac());
        if (visit.office.grants().isCounted(payment)) {
            return;
        }
        if (confirmsGrant(payment, tac)) {
            return;
        }
        int type = visit.office.cards().findOrNew(card, number).type();
        CardType limits = Objects.requireNonNullElse(visit.settings.cardType(type), CardType.USUAL);
        Refusal.unless(
                purchase.amount()
                        <= Math.min(limits.get(CardLimit.OFFLINE_LIMIT), limits.get(CardLimit.PURCHASE_LIMIT)),
                Refusal.OVER_LIMIT);
        visit.office.upload(new OfflineRide(
                visit.acquirer(),
                card,
                type,
                0,
                purchase.type(),
                purchase.terminal(),
                purchase.terminalSequence(),
                purchase.sequence(),
                purchase.amount(),
                before,
                purchase.time(),
                purchase.tac()));
        visit.office.grants().countPayment(payment, "an offline ride");
        visit.save(visit.shift().with(visit.shift().totals().debit(purchase.amount())));
    }

    /** The purchase that empties a card, or voids a top-up, is no fare. Its upload confirms its grant. */
    private boolean confirmsGrant(Payments.Payment payment, long tac) {
        Grants grants = visit.office.grants();
        Surrender surrender = new Applications(visit.office).find(payment.card());
        Grant emptying = surrender == null ? null : grants.find(surrender.emptying());
        if (surrender != null && emptying != null && emptying.deal().isOf(payment) && grants.confirm(emptying, tac)) {
            book(surrender.exchange() ? Operation.TRANSFER : Operation.RETURN_PURCHASE, emptying, 0);
            return true;
        }
        for (Grant grey : grants.book().greyOf(payment.card())) {
            if (grey.deal().movement() == Movement.LOAD_VOID
                    && grey.deal().isOf(payment)
                    && grants.confirm(grey, tac)) {
                book(Operation.TOP_UP_VOID, grey, 0);
                return true;
            }
        }
        return false;
    }
}
