package io.fareswitch.gateway.simulation.cards;

import io.fareswitch.engine.card.Movement;
import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.purse.wire.SurrenderStep;

/** The return or exchange of one card at a counter, which tries each step until it succeeds. */
final class Surrender {
    static final long RETURN_FEE_FEN = 300;

    /** Where the centre's figures lie in field 63 of an answer (JT/T tables 38 and 39). */
    private static final int BALANCE_AT = 67;

    private static final int DEPOSIT_AT = 77;
    private static final int WAIT_FLAG_AT = 123;

    final Wallet card;

    private final Town town;
    private final Counter counter;
    private final boolean exchange;
    private final boolean dead;
    private Stage stage = Stage.APPLYING;
    private boolean atCounter = true;
    private boolean applied;
    private long balanceFen;
    private Errand payout;
    private int paidOn;

    private enum Stage {
        APPLYING,
        WAITING,
        EMPTYING,
        REPLACING,
        CLOSING,
        OVER
    }

    Surrender(Town town, Counter counter, Wallet card) {
        this.town = town;
        this.counter = counter;
        this.card = card;
        exchange = town.dice.chance(0.5);
        dead = town.strikes(Mishap.CHIP_DIES);
        card.isBeingSurrendered = true;
        card.place = Wallet.Place.AWAY;
        town.tell(this + " begins");
    }

    boolean isOver() {
        return stage == Stage.OVER;
    }

    void step() {
        if (!atCounter) {
            comeBack();
        } else if (!dead && payout == null && town.strikes(Mishap.HOLDER_LEAVES)) {
            atCounter = false;
            card.place = Wallet.Place.POCKET;
        } else {
            switch (stage) {
                case APPLYING -> askTerms(SurrenderStep.APPLY);
                case WAITING -> askTerms(SurrenderStep.FETCH);
                case EMPTYING -> empty();
                case REPLACING -> replace();
                default -> close();
            }
        }
    }

    /** Whatever was not yet taken off the card may have changed, so the counter applies again. */
    private void comeBack() {
        if (card.place == Wallet.Place.POCKET && town.heldUp.isEmpty()) {
            atCounter = true;
            card.place = Wallet.Place.AWAY;
            stage = stage == Stage.EMPTYING || (balanceFen == 0 && stage != Stage.CLOSING) ? Stage.APPLYING : stage;
            stage = balanceFen == 0 && !exchange ? Stage.APPLYING : stage;
        }
    }

    private void askTerms(SurrenderStep step) {
        // The wait is taken to be long enough for a dead card's last rides.
        if (dead && applied && card.hasUnclearedRides()) {
            return;
        }
        applied = true;
        PurseMessage[] answer = new PurseMessage[1];
        Errand nothing = new Errand(step, card, Movement.LOAD_VOID, 0, counter.member, "");
        String code = counter.call("surrender " + step, nothing, () -> answer[0] = send(step, "Y"));
        if (code.equals("21") || code.equals("14")) {
            // Its sale is still grey, or the centre has never seen it.
            stage = Stage.OVER;
            card.isBeingSurrendered = false;
            card.place = dead ? Wallet.Place.AWAY : Wallet.Place.POCKET;
        } else if (counter.isAccepted(code, this, town.centre.day())) {
            takeTerms(answer[0].get(PurseField.DETAILS));
        }
    }

    private void takeTerms(String terms) {
        balanceFen = Long.parseLong(terms.substring(BALANCE_AT, DEPOSIT_AT));
        long depositFen = Long.parseLong(terms.substring(DEPOSIT_AT, DEPOSIT_AT + 8));
        Invariant.SURRENDER.same(depositFen, card.depositFen - feeFen(), this, "the deposit");
        if (terms.charAt(WAIT_FLAG_AT) == '1') {
            stage = Stage.WAITING;
        } else if (dead) {
            boolean knowable = !card.isMuddled && !town.hasWrongClocks;
            town.note("dead card's balance", balanceFen == card.chip.balanceFen() ? "right" : "wrong");
            if (knowable) {
                Invariant.SURRENDER.same(balanceFen, card.chip.balanceFen(), this, "the balance");
                town.note("dead card's balance", "checked");
            }
            stage = exchange ? Stage.REPLACING : Stage.CLOSING;
        } else if (balanceFen == card.chip.balanceFen()) {
            // Otherwise an earlier attempt to empty it is still grey, and holds the old terms.
            stage = balanceFen > 0 ? Stage.EMPTYING : afterEmptying();
        }
    }

    private Stage afterEmptying() {
        return exchange ? Stage.REPLACING : Stage.CLOSING;
    }

    private void empty() {
        Operation operation = exchange ? Operation.TRANSFER : Operation.RETURN_PURCHASE;
        Errand errand = new Errand(operation, card, Movement.PURCHASE, balanceFen, counter.member, "");
        counter.operate(operation, errand, null, () -> stage = errand.isWritten ? afterEmptying() : stage);
    }

    private void replace() {
        Wallet fresh = counter.blank(card.issuer);
        Errand errand = new Errand(Operation.REPLACEMENT_SALE, fresh, Movement.LOAD, balanceFen, counter.member, "");
        counter.operate(Operation.REPLACEMENT_SALE, errand, null, () -> {
            if (errand.isWritten) {
                Invariant.SURRENDER.require(dead || card.chip.balanceFen() == 0, this, "both cards hold money");
                fresh.depositFen = card.depositFen;
                fresh.unclearedFen += card.depositFen;
                card.unclearedFen -= card.depositFen;
                card.depositFen = 0;
                counter.handOver(fresh);
                payOut();
                stage = Stage.CLOSING;
            }
        });
    }

    /** The holder gets what could not be taken off the chip, and gives up the card. */
    private void payOut() {
        Invariant.SURRENDER.require(dead || card.chip.balanceFen() == 0, this, "it is given up with money on it");
        long fen = (dead ? balanceFen : 0) + card.depositFen - feeFen();
        card.unclearedFen -= feeFen() + (dead ? card.chip.balanceFen() - balanceFen : 0);
        card.offChipFen = -card.chip.balanceFen();
        card.depositFen = 0;
        payout = new Errand("PAYOUT", card, Movement.LOAD_VOID, fen, counter.member, "");
        payout.grant = Errand.UNNUMBERED;
        payout.isWritten = true;
        payout.isOver = true;
        paidOn = town.centre.day();
        town.books.awaitReport(payout);
    }

    private void close() {
        if (payout == null) {
            payOut();
        }
        String flag = town.strikes(Mishap.PULLED_AFTER_WRITING) ? "N" : "Y";
        String code = counter.call("surrender CONFIRM", payout, () -> send(SurrenderStep.CONFIRM, flag));
        // With 12, the emptying or the new card is still grey.
        if (!code.equals("12") && counter.isAccepted(code, this, paidOn) && flag.equals("Y")) {
            if (payout.fen > 0) {
                counter.count(payout, -payout.fen);
            }
            town.note(
                    "surrendered", (exchange ? "exchange of a " : "return of a ") + (dead ? "dead" : "live") + " card");
            stage = Stage.OVER;
        }
    }

    private long feeFen() {
        return exchange ? 0 : Math.min(RETURN_FEE_FEN, card.depositFen);
    }

    private PurseMessage send(SurrenderStep step, String flag) {
        String report = "0000" + "0100" + "20261221" + "20991231" + "000000"
                + Columns.digits(dead ? 0 : card.chip.balanceFen(), 10) + "00000000" + (dead ? "10" : "00")
                + "0".repeat(57) + "1" + "0000" + "N1";
        return counter.kiosk.send(
                counter.kiosk.operation(step.processingCode(exchange), card.chip.number(), 0, flag + report));
    }

    @Override
    public String toString() {
        return (exchange ? "exchange of " : "return of ") + (dead ? "dead " : "") + card + ", " + stage;
    }
}
