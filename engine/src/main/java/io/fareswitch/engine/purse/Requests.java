package io.fareswitch.engine.purse;

import io.fareswitch.engine.card.CardEntry;
import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.card.Deal;
import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.LoadCheck;
import io.fareswitch.engine.card.Movement;
import io.fareswitch.engine.purse.wire.CardFace;
import io.fareswitch.engine.purse.wire.ChipRequest;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.SaleDetails;
import io.fareswitch.engine.settings.CardLimit;
import io.fareswitch.engine.settings.KioskParameter;
import io.fareswitch.engine.wire.Card;
import org.jspecify.annotations.Nullable;

/** Judges the request for an operation (JT/T table 36). Nothing counts until the terminal confirms it. */
final class Requests {
    private final Visit visit;
    private final LoadCheck check;
    private @Nullable Grant grant;
    private long rides;
    private long related;

    Requests(Visit visit) {
        this.visit = visit;
        check = visit.call.check();
    }

    void judge(Operation asked) {
        visit.requireOpenBatch();
        Refusal.unless(visit.operator().equals(visit.shift().operator()), Refusal.NOT_SIGNED_ON);
        Refusal.unless(
                visit.office.tables().get(Attempt.TABLE, visit.terminal, visit.key()) == null, Refusal.DUPLICATE);
        CardFace face = asked.isSale() ? SaleDetails.parse(visit.details()).face() : CardFace.parse(visit.details());
        CardEntry entry = visit.card();
        if (asked.needsAdministrator()) {
            visit.requireAdministrator();
        }
        Refusal.unless(!visit.office.isBarred(visit.acquirer()), Refusal.NOT_FOR_TERMINAL);
        Refusal.unless(!visit.office.isBarred(Card.issuer(entry.card())), Refusal.ISSUER_UNAVAILABLE);
        visit.requireRoom(Attempt.TABLE, Booking.TABLE, CardNotes.TABLE);
        Refusal.unless(visit.office.cards().hasRoomFor(entry.card()), Refusal.NO_ROOM);
        ChipRequest chip = chip(entry.card());
        new Presented(visit, asked, face).noteDormancy();
        // A sighting would enter a blank card in the register as one in use.
        boolean blank = asked.isSale() && !visit.office.cards().has(entry.card());
        if (chip != null && chip.type() == ChipRequest.LOAD && asked != Operation.KEY_REPLACEMENT && !blank) {
            visit.office.grants().sight(deal(entry, movement(asked), chip), visit.kiosk.id());
        }
        new Effects(visit).catchUp(entry.card());
        new Batches(visit).requireRoom();

        Presented card = new Presented(visit, asked, face);
        Operation operation = asked == Operation.PURCHASE && new Surrenders(visit).isTransfer(card.card, chip)
                ? Operation.TRANSFER
                : asked;
        decide(operation, card, chip);
        approve(operation, card, chip);
    }

    private void decide(Operation operation, Presented card, @Nullable ChipRequest chip) {
        switch (operation) {
            case SALE -> sell(card, chip);
            case REPLACEMENT_SALE -> replace(card, chip);
            case TOP_UP, LOAD, REFUND, PURCHASE_VOID -> credit(operation, card, load(chip));
            case PURCHASE, TOP_UP_VOID, LOAD_VOID -> debit(operation, card, purchase(chip));
            case RETURN_PURCHASE, TRANSFER -> {
                ChipRequest all = purchase(chip);
                card.requireNotBlocked();
                grant = new Surrenders(visit)
                        .empty(operation == Operation.TRANSFER, deal(card.entry, Movement.PURCHASE, all));
            }
            case PASS_TOP_UP -> topUpPass(card, chip);
            case PASS_PURCHASE, PASS_TOP_UP_VOID -> takeFromPass(operation, card, chip);
            case ANNUAL_CHECK -> card.requireActive();
            case ACTIVATION -> card.requireNotBlocked();
            case UNLOCK -> {
                card.requireNotClosed();
                // A lock of the centre's may be lifted anywhere, an operator's block only by the card's issuer.
                boolean mayLift = card.notes.locked() || Card.issuer(card.card) == visit.acquirer();
                Refusal.unless(
                        card.status() != CardStatus.BLOCKED || (card.entry.status() == CardStatus.BLOCKED && mayLift),
                        Refusal.RESTRICTED);
            }
            case KEY_REPLACEMENT -> {
                Refusal.unless(chip != null && chip.type() == ChipRequest.LOAD, Refusal.FORMAT);
                card.requireNotBlocked();
            }
        }
    }

    private void approve(Operation operation, Presented card, @Nullable ChipRequest chip) {
        boolean written = chip != null && (grant != null || rides > 0);
        long id = grant == null ? Attempt.NO_GRANT : grant.id();
        visit.save(
                visit.terminal,
                visit.key(),
                new Attempt(
                        operation,
                        card.card,
                        card.entry.number(),
                        visit.fen(),
                        rides,
                        id,
                        written ? check.tac() : LoadCheck.NO_TAC,
                        related,
                        visit.office.day(),
                        Attempt.Stage.OPEN));
        if (operation.isSale() || operation == Operation.PASS_TOP_UP || operation == Operation.PASS_TOP_UP_VOID) {
            visit.save(card.card, visit.notes(card.card).awaiting(visit.terminal, visit.key()));
            visit.office.grants().book().keepOutcome(id, visit.office.day() + Attempt.DAYS_KEPT_OPEN);
        }
        if (operation.voided().isPresent()) {
            new Voids(visit).reserve(related, id);
        }
        if (grant != null) {
            visit.answer.put(PurseField.REFERENCE, id);
        }
        if (chip != null && written && chip.isLoad()) {
            visit.answer.put(PurseField.PURSE, ChipRequest.tagged("RP", check.mac2()));
        }
        CardEntry entry = operation.isSale() ? card.entry : card.noteType();
        Effects.tellExpiry(visit, Effects.expiryAfter(visit, operation, entry));
    }

    /** Field 58, once it has proved to be this card's, and true if it is a load. */
    private @Nullable ChipRequest chip(long card) {
        if (!visit.request.has(PurseField.PURSE)) {
            return null;
        }
        ChipRequest chip = ChipRequest.parse(visit.request.bytes(PurseField.PURSE));
        Refusal.unless(visit.office.cards().identify(chip.number()) == card, Refusal.BAD_CARD);
        Refusal.unless(check.verdict() != LoadCheck.Verdict.NO_KEY, Refusal.UNSUPPORTED);
        Refusal.unless(check.verdict() == LoadCheck.Verdict.GOOD, Refusal.WRONG_CRYPTOGRAM);
        return chip;
    }

    private ChipRequest load(@Nullable ChipRequest chip) {
        return forAmount(chip, chip != null && chip.type() == ChipRequest.LOAD);
    }

    private ChipRequest purchase(@Nullable ChipRequest chip) {
        ChipRequest purchase = forAmount(
                chip,
                chip != null && (chip.type() == ChipRequest.PURCHASE || chip.type() == ChipRequest.COMPOUND_PURCHASE));
        Refusal.unless(purchase.amount() <= purchase.balance(), Refusal.INSUFFICIENT);
        return purchase;
    }

    private ChipRequest forAmount(@Nullable ChipRequest chip, boolean rightType) {
        ChipRequest given = Refusal.ifAbsent(rightType ? chip : null, Refusal.FORMAT);
        Refusal.unless(given.amount() > 0 && given.amount() == visit.fen(), Refusal.BAD_AMOUNT);
        return given;
    }

    private Deal deal(CardEntry entry, Movement movement, ChipRequest chip) {
        return new Deal(
                entry.card(),
                entry.number(),
                movement,
                true,
                chip.amount(),
                chip.balance(),
                chip.sequence(),
                chip.time(),
                check);
    }

    /** Of an operation that adds to the purse. */
    private static Movement movement(Operation operation) {
        return switch (operation) {
            case PURCHASE_VOID -> Movement.PURCHASE_VOID;
            case REFUND -> Movement.REFUND;
            default -> Movement.LOAD;
        };
    }

    private void credit(Operation operation, Presented card, ChipRequest chip) {
        card.requireUsable();
        card.requireRoomFor(chip);

        if (operation == Operation.PURCHASE_VOID) {
            related = new Voids(visit).find(operation, card.card);

        } else if (operation == Operation.REFUND) {
            requireWithin(card.limits.get(CardLimit.PURCHASE_LIMIT));

        } else {
            card.requireTopUp(chip.amount());
            requireWithin(Long.MAX_VALUE);
        }
        move(deal(card.entry, movement(operation), chip));
    }

    private void debit(Operation operation, Presented card, ChipRequest chip) {
        card.requireUsable();
        if (operation == Operation.PURCHASE) {
            requireWithin(card.limits.get(CardLimit.PURCHASE_LIMIT));
        } else {
            related = new Voids(visit).find(operation, card.card);
        }
        move(deal(card.entry, operation == Operation.PURCHASE ? Movement.PURCHASE : Movement.LOAD_VOID, chip));
    }

    private void move(Deal deal) {
        new Surrenders(visit).withdraw(deal.card());
        grant = visit.open(deal);
    }

    /** The limit of the card's type, and item 15 of table 41. */
    private void requireWithin(long fen) {
        Refusal.unless(
                visit.fen() <= Math.min(fen, visit.settings.number(KioskParameter.SINGLE_LIMIT)), Refusal.OVER_LIMIT);
    }

    private void topUpPass(Presented card, @Nullable ChipRequest chip) {
        card.requireUsable();
        Refusal.unless(visit.fen() > 0, Refusal.BAD_AMOUNT);
        requireWithin(card.limits.get(CardLimit.TOP_UP_LIMIT));
        if (chip != null) {
            // MAC2 covers the type, so one that is paid for as rides cannot load the purse with fen.
            Refusal.unless(chip.type() == ChipRequest.PASS_LOAD, Refusal.FORMAT);
            card.requirePass(chip.amount(), chip.balance(), visit.fen());
            rides = chip.amount();
        }
        grant = visit.open(card.entry, Movement.LOAD, visit.fen(), chip);
    }

    private void takeFromPass(Operation operation, Presented card, @Nullable ChipRequest chip) {
        card.requireUsable();
        CardNotes.Pass pass = card.notes.pass();
        long held = pass.ridesOn(visit.today());
        if (chip != null) {
            Refusal.unless(chip.type() == ChipRequest.PASS_PURCHASE, Refusal.FORMAT);
            Refusal.unless(chip.amount() > 0, Refusal.BAD_AMOUNT);
            rides = chip.amount();
            held = chip.balance();
        }
        if (operation == Operation.PASS_PURCHASE) {
            Refusal.unless(
                    pass.until() == 0 || (pass.from() <= visit.today() && visit.today() <= pass.until()),
                    Refusal.EXPIRED);
            Refusal.unless(held >= Math.max(1, rides), Refusal.INSUFFICIENT);
            return;
        }
        Voids voids = new Voids(visit);
        related = voids.find(operation, card.card);
        long bought = voids.booking(related).rides();
        Refusal.unless(chip == null || rides == bought, Refusal.OTHER_AMOUNT);
        Refusal.unless(held >= bought, Refusal.INSUFFICIENT);
        rides = bought;
        grant = visit.open(card.entry, Movement.LOAD_VOID, visit.fen(), chip);
    }

    private void sell(Presented card, @Nullable ChipRequest chip) {
        SaleDetails sale = unsold(card);
        Refusal.unless(chip == null, Refusal.FORMAT);
        long set = card.limits.get(CardLimit.DEPOSIT);
        long deposit = set > 0 ? set : sale.depositFen();
        new Effects(visit).supersedeSale(visit, card.card);
        if (deposit > 0) {
            grant = visit.open(card.entry, Movement.LOAD, deposit, null);
        }
        offer(
                card,
                new SaleTerms(
                        sale.face().type(), deposit, sale.face().expiry(), visit.call.holder(), visit.call.identity()));
    }

    /** The new card of an exchange takes over the deposit, and is loaded with what the old one held. */
    private void replace(Presented card, @Nullable ChipRequest chip) {
        SaleDetails sale = unsold(card);
        Surrenders surrenders = new Surrenders(visit);
        related = visit.shift().exchange();
        long balance = surrenders.balanceToCarry(related);
        CardEntry old = Refusal.ifAbsent(visit.office.cards().find(related), Refusal.NOT_FOUND);
        Refusal.unless(related != card.card && Card.issuer(related) == Card.issuer(card.card), Refusal.BAD_CARD);
        Refusal.unless(visit.fen() == balance, Refusal.OTHER_AMOUNT);
        new Effects(visit).supersedeSale(visit, card.card);
        if (balance > 0) {
            grant = visit.open(deal(card.entry, Movement.LOAD, load(chip)));
            surrenders.refill(related, grant);
        }
        boolean named = !visit.call.holder().isEmpty();
        offer(
                card,
                new SaleTerms(
                        sale.face().type(),
                        old.depositFen(),
                        sale.face().expiry(),
                        named ? visit.call.holder() : old.holder(),
                        named ? visit.call.identity() : old.identity()));
    }

    private SaleDetails unsold(Presented card) {
        SaleDetails sale = SaleDetails.parse(visit.details());
        card.requireNotBlocked();
        boolean inStock = visit.office.cards().find(card.card) == null || card.entry.status() == CardStatus.INACTIVE;
        Refusal.unless(inStock && !card.notes.sold(), Refusal.NOT_FOR_CARD);
        Refusal.unless(
                !sale.locked() || visit.settings.number(KioskParameter.SELL_LOCKED_CARDS) == 1, Refusal.RESTRICTED);
        Refusal.unless(sale.face().expiry() >= visit.today(), Refusal.EXPIRED);
        return sale;
    }

    private void offer(Presented card, SaleTerms terms) {
        visit.office.cards().put(card.entry.withStatus(CardStatus.INACTIVE));
        visit.office.tables().put(SaleTerms.TABLE, card.card, 0, terms, visit.office.day() + Attempt.DAYS_KEPT_OPEN);
        visit.answerDetails(SaleDetails.answer(terms.depositFen()));
    }
}
