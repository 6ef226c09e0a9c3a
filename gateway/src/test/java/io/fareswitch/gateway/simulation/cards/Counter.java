package io.fareswitch.gateway.simulation.cards;

import io.fareswitch.engine.card.Movement;
import io.fareswitch.engine.purse.wire.ChipRequest;
import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.OfflinePurchase;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.purse.wire.Totals;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.demo.Kiosk;
import io.fareswitch.gateway.demo.PurseCard;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A purse terminal: it tops up, debits, voids and sells, takes offline fares, and settles its batches. */
final class Counter extends Terminal {
    static final long DEPOSIT_FEN = 2000;

    private static final String MERCHANT = "290000041110001";
    private static final String MASTER_KEY = "5555555555555555AAAAAAAAAAAAAAAA";
    private static final String APPROVED = "00";
    private static final String NOT_FOUND = "25";

    final String member;
    final Kiosk kiosk;

    private final String id;
    private final List<Wallet> stock = new ArrayList<>();
    private final List<Receipt> receipts = new ArrayList<>();
    private final Set<Object> counted = new HashSet<>();
    private Surrender surrender;
    private boolean signedOn;
    private Totals totals = Totals.NONE;

    /** It has reported something so late that the centre may have forgotten whether it was counted. */
    private boolean unsureOfTotals;

    /** An operation that may be voided. */
    private record Receipt(Errand errand, Operation undoneBy) {}

    Counter(Town town, int number, String member) {
        super(town, Protocol.PURSE);
        this.member = member;
        id = "KIOSK00" + number;
        kiosk = new Kiosk(id, MERCHANT, MASTER_KEY, this::time, line::send);
    }

    static String toml(int number, String member) {
        return """
                [[purse.terminal]]
                id = "KIOSK00%d"
                merchant = "%s"
                member = "%s"
                tmk = "%s"
                """.formatted(number, MERCHANT, member, MASTER_KEY);
    }

    @Override
    boolean connect() {
        if (!signedOn) {
            int batch = kiosk.batch();
            String code = call("sign-on", null, () -> kiosk.signOn("1", "example"));
            signedOn = code.equals(APPROVED);
            if (kiosk.batch() != batch) {
                totals = Totals.NONE;
                unsureOfTotals = false;
            }
        }
        return signedOn;
    }

    @Override
    void begin() {
        int choice = town.dice.below(100);
        if (surrender != null && choice < 45) {
            carryOn();
        } else if (town.dice.chance(0.06)) {
            sell();
        } else if (town.dice.chance(0.08) && isQuiet()) {
            settle();
        } else if (town.dice.chance(0.3) && !receipts.isEmpty()) {
            undo(receipts.remove(receipts.size() - 1));
        } else {
            town.anyCard().filter(card -> !isSurrendering(card)).ifPresent(this::serve);
        }
    }

    @Override
    void windDown() {
        if (!isQuiet()) {
            super.windDown();
        } else if (surrender != null && connect()) {
            carryOn();
        }
    }

    @Override
    boolean isIdle() {
        return isQuiet() && surrender == null;
    }

    /** It is serving no card, and has nothing to report. */
    boolean isQuiet() {
        return super.isIdle();
    }

    private boolean isSurrendering(Wallet card) {
        return surrender != null && surrender.card == card;
    }

    private void carryOn() {
        surrender.step();
        surrender = surrender.isOver() ? null : surrender;
    }

    private void serve(Wallet card) {
        long fen = town.amountFen();
        int choice = town.dice.below(100);
        if (choice < 40) {
            serve(choice < 30 ? Operation.TOP_UP : Operation.LOAD, card, Movement.LOAD, fen, null);
        } else if (choice < 45) {
            serve(Operation.REFUND, card, Movement.REFUND, fen, null);
        } else if (choice < 65) {
            long all = card.chip.balanceFen();
            serve(Operation.PURCHASE, card, Movement.PURCHASE, all > 0 && choice < 49 ? all : fen, null);
        } else if (choice < 85) {
            takeFare(card, fen);
        } else if (surrender == null && !card.isBeingSurrendered && town.heldUp.isEmpty()) {
            surrender = new Surrender(town, this, card);
        }
    }

    private void undo(Receipt receipt) {
        Errand original = receipt.errand;
        if (original.card.place == Wallet.Place.POCKET && !isSurrendering(original.card)) {
            Movement movement = original.movement == Movement.LOAD ? Movement.LOAD_VOID : Movement.PURCHASE_VOID;
            serve(receipt.undoneBy, original.card, movement, original.fen, original);
        }
    }

    private void serve(Operation operation, Wallet card, Movement movement, long fen, Errand voided) {
        card.place = Wallet.Place.READER;
        Errand errand = new Errand(operation, card, movement, fen, member, "");
        operate(operation, errand, voided, () -> card.place = Wallet.Place.POCKET);
    }

    private void sell() {
        Wallet card = blank(town.anyIssuer());
        Errand errand = new Errand(Operation.SALE, card, Movement.LOAD, DEPOSIT_FEN, member, "");
        operate(Operation.SALE, errand, null, () -> {
            if (errand.isWritten) {
                card.depositFen = DEPOSIT_FEN;
                handOver(card);
            }
        });
    }

    /** One that failed to be sold is the next to be offered. */
    Wallet blank(String issuer) {
        if (stock.stream().noneMatch(card -> card.issuer.equals(issuer))) {
            stock.add(town.newCard(issuer, 0));
            stock.get(stock.size() - 1).place = Wallet.Place.AWAY;
        }
        return stock.stream()
                .filter(card -> card.issuer.equals(issuer))
                .findFirst()
                .orElseThrow();
    }

    void handOver(Wallet card) {
        stock.remove(card);
        card.place = Wallet.Place.POCKET;
    }

    /** Asks now, writes at the next step, and reports when it gets round to it. */
    void operate(Operation operation, Errand errand, Errand voided, Runnable whenOver) {
        PurseCard chip = errand.card.chip;
        ChipRequest said = null;
        if (operation != Operation.SALE && errand.fen > 0) {
            said = errand.signedFen() > 0 ? kiosk.beginLoad(chip, errand.fen) : kiosk.beginPurchase(chip, errand.fen);
        }
        String details = operation.isSale()
                ? "29000001" + "01" + "14" + "010001" + "0" + chip.number() + "20261221" + "20991231" + "N00"
                : Kiosk.FACE;
        int day = town.centre.day();
        announce("request " + errand.name, errand);
        Kiosk.Attempt attempt = kiosk.request(operation, chip.number(), errand.fen, said, details);
        String code = heard("request", attempt.answer());
        if (attempt.isApproved()) {
            errand.grant = Long.parseLong(attempt.answer().get(PurseField.REFERENCE));
            then(() -> {
                write(operation, errand, attempt, voided, day);
                whenOver.run();
            });
            return;
        }
        if (code.isEmpty()) {
            storeUnlessForgotten(() -> reverse(errand, attempt, day));
        }
        errand.isOver = true;
        whenOver.run();
    }

    private void write(Operation operation, Errand errand, Kiosk.Attempt attempt, Errand voided, int day) {
        Writing writing = writing(errand);
        boolean onChip = writing.isWritten() && attempt.chip() != null;
        OptionalInt tac = onChip ? kiosk.write(errand.card.chip, attempt) : OptionalInt.empty();
        Invariant.ANSWERS.require(tac.isPresent() == onChip, errand, "the card refuses MAC2");
        // An operator cannot confirm what moves no money, so the terminal has to.
        boolean mustReport = errand.fen == 0 && errand.isWritten;
        Report confirmation = () -> confirm(operation, errand, attempt, voided, tac, day);
        if (mustReport) {
            store(confirmation);
        } else if (writing == Writing.DONE) {
            errand.hasTacToCome = storeUnlessForgotten(confirmation) && tac.isPresent();
        } else if (writing == Writing.FAILED) {
            storeUnlessForgotten(() -> reverse(errand, attempt, day));
        } else {
            storeUnlessForgotten(() -> isAccepted(
                    call("flag N", null, () -> kiosk.send(kiosk.confirmation(attempt, OptionalInt.empty(), "N"))),
                    errand,
                    day));
        }
    }

    private boolean confirm(
            Operation operation, Errand errand, Kiosk.Attempt attempt, Errand voided, OptionalInt tac, int day) {
        errand.hasTacToCome = false;
        String rest = operation.isSale()
                ? Columns.digits(depositFen(attempt), 8)
                : Columns.digits(attempt.chip().balance(), 12);
        PurseMessage message = kiosk.confirmation(attempt, tac, "Y" + Kiosk.FACE + rest);
        if (voided != null) {
            message.put(PurseField.REFERENCE, voided.grant);
        }
        String code = call("confirmation", null, () -> kiosk.send(message));
        if (code.equals(APPROVED) && errand.fen > 0 && count(errand, errand.signedFen())) {
            Stream.of(Operation.values())
                    .filter(each -> each.voided().equals(Optional.of(operation)) && errand.name.equals("" + operation))
                    .forEach(each -> receipts.add(new Receipt(errand, each)));
            if (day < town.centre.day()) {
                town.note("purse", "reports on a later day");
            }
        }
        return isAccepted(code, errand, day);
    }

    /** Table 36 has it in yuan, as hex, behind the operator and the mode of sale. */
    private static long depositFen(Kiosk.Attempt sale) {
        return 100 * Long.parseLong(sale.answer().get(PurseField.DETAILS).substring(17, 19), 16);
    }

    /** JT/T §7.3.3 allows no reversal on a later day, and its request may never have come. */
    private boolean reverse(Errand errand, Kiosk.Attempt attempt, int day) {
        String code = call("reversal", null, () -> kiosk.reverse(attempt));
        return (code.equals("12") && day < town.centre.day())
                || (code.equals(NOT_FOUND) && attempt.answer() == null)
                || isAccepted(code, errand, day);
    }

    private void takeFare(Wallet card, long fen) {
        if (card.boards(member, fen, town.nowS())) {
            OfflinePurchase purchase = kiosk.payOffline(card.chip, fen);
            town.tell(id + " takes " + fen + " offline from " + card + " at " + purchase.time());
            int day = town.centre.day();
            store(() -> {
                announce("upload", null);
                PurseMessage answer = kiosk.upload(List.of(purchase));
                String code = heard("upload", answer);
                if (code.equals(APPROVED)) {
                    Invariant.ANSWERS.same(answer.get(PurseField.BATCH_DATA), "01" + APPROVED, card, "its upload");
                    count(purchase, -fen);
                }
                return isAccepted(code, card, day);
            });
        }
    }

    private void settle() {
        if (surrender != null) {
            return;
        }
        announce("settlement", null);
        PurseMessage answer = kiosk.settle(totals);
        String code = heard("settlement", answer);
        if (code.equals(APPROVED)) {
            String result = answer.get(PurseField.BATCH_DATA);
            if (unsureOfTotals) {
                totals = Totals.parse(result);
            } else {
                Invariant.BATCH.same(result, totals.field(Totals.BALANCED), id, "its settlement");
                town.note("batch", totals.equals(Totals.NONE) ? "empty" : "balanced");
            }
        }
        signedOn = false;
    }

    /** In the open batch, once. */
    boolean count(Object what, long signedFen) {
        boolean first = counted.add(what);
        if (first) {
            totals = signedFen < 0 ? totals.debit(-signedFen) : totals.credit(signedFen);
        }
        return first;
    }

    /** False if the report is to be sent again. It may be refused only if the centre has forgotten its matter. */
    boolean isAccepted(String code, Object about, int day) {
        if (code.isEmpty() || !signedOn) {
            return false;
        }
        unsureOfTotals |= isLongAfter(day);
        if (!(code.equals(NOT_FOUND) && isLongAfter(day))) {
            Invariant.ANSWERS.same(code, APPROVED, about, "the answer to its report");
        }
        return true;
    }

    /** Gives the response code; empty if no answer came. */
    String call(String message, Errand errand, Supplier<PurseMessage> call) {
        announce(message, errand);
        return heard(message, call.get());
    }

    private void announce(String message, Errand errand) {
        line.carries(message, errand);
        town.tell(id + " sends " + message + (errand == null ? "" : " for " + errand));
    }

    private String heard(String message, PurseMessage answer) {
        String code = Kiosk.code(answer);
        if (!code.isEmpty()) {
            town.note(message, code);
        }
        signedOn &= !code.equals("A0") && !code.equals("C1");
        return code;
    }
}
