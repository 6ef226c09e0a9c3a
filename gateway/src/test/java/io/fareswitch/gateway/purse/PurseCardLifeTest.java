package io.fareswitch.gateway.purse;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.purse.wire.ChipRequest;
import io.fareswitch.engine.purse.wire.OfflinePurchase;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.gateway.demo.Kiosk;
import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.gateway.terminal.Rig;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class PurseCardLifeTest extends Counter {
    private static final String DONE = "Y" + Kiosk.FACE;
    private static final String DECEMBER = "2026120120261231";

    /** Field 63.2 of a return or an exchange. The damage is that of the chip, then that of the face. */
    private PurseMessage step(int processingCode, String flag, long balanceFen, String damage) {
        String report = "0000" + "0100" + "20261221" + "20270101" + "000000" + "%010d".formatted(balanceFen)
                + "00009900" + damage + "0".repeat(57) + "1" + "0000" + "N1";
        return kiosk.send(kiosk.operation(processingCode, card.number(), 0, flag + report));
    }

    /** Sub-fields 11 to 16 and 18 to 20 of an approval. */
    private static String terms(PurseMessage answer) {
        String report = approved(answer).get(PurseField.DETAILS).substring(17);
        return report.substring(50, 86) + " " + report.substring(106, 112);
    }

    private Kiosk.Attempt askReplacement(PurseCard fresh, long fen) {
        return kiosk.request(
                Operation.REPLACEMENT_SALE,
                fresh.number(),
                fen,
                kiosk.beginLoad(fresh, fen),
                sale(fresh.number(), "01"));
    }

    private void replace(PurseCard fresh, long fen) {
        Kiosk.Attempt attempt = askReplacement(fresh, fen);
        approved(attempt.answer());
        approved(kiosk.send(kiosk.confirmation(attempt, kiosk.write(fresh, attempt), DONE + "00002000")));
    }

    @Test
    void saleRegistersTheCardAndClearsItsDeposit() {
        assertThat(kiosk.request(Operation.SALE, card.number(), 2000, null, sale(card.number(), "03"))
                        .code())
                .isEqualTo("62");
        Kiosk.Attempt sale = askSale();
        assertThat(sale.answer().get(PurseField.DETAILS)).isEqualTo("0000000000000001" + "1" + "14");
        assertThat(kiosk.requestLoad(card, 100).code()).isEqualTo("21");
        answered("64", confirm(sale, DONE + "00001000"));
        assertThat(approved(confirm(sale, DONE + "00002000")).get(PurseField.EXPIRY))
                .isEqualTo("2701");

        assertThat(entry(NANJING_CARD))
                .extracting("status", "type", "depositFen", "expiry", "holder", "identity")
                .containsExactly(CardStatus.ACTIVE, 1, 2000L, 20_270_101, "张**", "**************1234");
        assertThat(askSale().code()).isEqualTo("57");
        shanghaiIsOwed(-2000);
    }

    @Test
    void saleThatIsTriedAgainTakesOneDeposit() {
        Kiosk.Attempt pulled = askSale();
        sell();
        answered("12", confirm(pulled, DONE + "00002000"));
        assertThat(grey()).isEmpty();
        shanghaiIsOwed(-2000);
    }

    @Test
    void greySaleThatAnOperatorSettlesPutsTheCardInUse() {
        approved(askSale().answer());
        assertThat(rig.order(new Order.Settle(grey().get(0), true, "receipt seen")))
                .isEmpty();
        topUp(100);
        assertThat(entry(NANJING_CARD).depositFen()).isEqualTo(2000);
    }

    @Test
    void topUpAndAnnualCheckExtendTheExpiry() {
        sell();
        assertThat(topUp(100).get(PurseField.EXPIRY)).isEqualTo("2712");
        assertThat(entry(NANJING_CARD).expiry()).isEqualTo(20_271_221);
        rig.advance(Duration.ofDays(366));
        assertThat(kiosk.requestLoad(card, 100).code()).isEqualTo("54");
        approved(confirm(ask(Operation.ANNUAL_CHECK), DONE));
        assertThat(entry(NANJING_CARD).expiry()).isEqualTo(20_281_221);
    }

    @Test
    void activationWakesAnInactiveOrDormantCard() {
        limit("dormant_days = 180");
        mark(CardStatus.INACTIVE);
        assertThat(askPurchase(Operation.PURCHASE, card, 1).code()).isEqualTo("21");
        approved(confirm(ask(Operation.ACTIVATION), DONE));
        rig.advance(Duration.ofDays(179));
        topUp(100);
        rig.advance(Duration.ofDays(180));
        assertThat(kiosk.requestLoad(card, 100).code()).isEqualTo("21");
        assertThat(kiosk.requestLoad(card, 100).code()).isEqualTo("21");
        approved(confirm(ask(Operation.ACTIVATION), DONE));
        topUp(100);
    }

    @Test
    void cardThatHoldsTooMuchIsLockedUntilItIsUnlocked() {
        limit("balance_limit = '9'");
        assertThat(kiosk.requestLoad(card, 100).code()).isEqualTo("62");
        assertThat(askPurchase(Operation.PURCHASE, card, 500).code()).isEqualTo("62");
        approved(confirm(ask(Operation.UNLOCK), DONE));
        complete(card, askPurchase(Operation.PURCHASE, card, 500));
    }

    @Test
    void operatorsBlockIsLiftedOnlyAtTheIssuersTerminal() {
        mark(CardStatus.BLOCKED);
        assertThat(ask(Operation.UNLOCK).code()).isEqualTo("62");
        answered("62", step(821_335, "Y", 0, "00"));
        kiosk = kiosk("KIOSK002");
        approved(kiosk.signOn("1", "example"));
        approved(confirm(ask(Operation.UNLOCK), DONE));
        assertThat(entry(NANJING_CARD).status()).isEqualTo(CardStatus.ACTIVE);
    }

    @Test
    void passOnTheChipIsBoughtUsedAndExpires() {
        limit("least_rides = 10\nride_price = '2.00'\nride_percent = 80\nmost_rides = 60");
        PurseCard pass = Rig.card(NANJING_CARD, 0).asPass();
        BiFunction<Long, Long, Kiosk.Attempt> buy = (rides, fen) ->
                kiosk.request(Operation.PASS_TOP_UP, NANJING_CARD, fen, kiosk.beginLoad(pass, rides), Kiosk.FACE);
        assertThat(buy.apply(9L, 1440L).code()).isEqualTo("13");
        assertThat(buy.apply(61L, 9760L).code()).isEqualTo("61");
        assertThat(buy.apply(50L, 7999L).code()).isEqualTo("13");
        assertThat(kiosk.request(Operation.PASS_TOP_UP, NANJING_CARD, 8000, kiosk.beginLoad(card, 50), Kiosk.FACE)
                        .code())
                .isEqualTo("30");
        Kiosk.Attempt bought = buy.apply(50L, 8000L);
        approved(kiosk.send(
                kiosk.confirmation(bought, kiosk.write(pass, bought), DONE + DECEMBER + "00000050" + "000000008000")));
        Kiosk.Attempt ride =
                kiosk.request(Operation.PASS_PURCHASE, NANJING_CARD, 0, kiosk.beginPurchase(pass, 1), Kiosk.FACE);
        approved(kiosk.send(kiosk.confirmation(ride, kiosk.write(pass, ride), DONE + "000000000001" + DECEMBER)));

        assertThat(pass.balanceFen()).isEqualTo(49);
        assertThat(kiosk.request(
                                Operation.PASS_TOP_UP_VOID,
                                NANJING_CARD,
                                8000,
                                kiosk.beginPurchase(pass, 50),
                                Kiosk.FACE)
                        .code())
                .isEqualTo("51");
        shanghaiIsOwed(-8000);
        rig.advance(Duration.ofDays(11));
        assertThat(ask(Operation.PASS_PURCHASE).code()).isEqualTo("54");
    }

    @Test
    void oneWriteOfAPassIsPaidForOnce() {
        PurseCard pass = Rig.card(NANJING_CARD, 0).asPass();
        ChipRequest chip = kiosk.beginLoad(pass, 50);
        Supplier<Kiosk.Attempt> buy = () -> kiosk.request(Operation.PASS_TOP_UP, NANJING_CARD, 7000, chip, Kiosk.FACE);
        Kiosk.Attempt bought = buy.get();
        assertThat(buy.get().code()).isEqualTo("94");
        approved(kiosk.send(
                kiosk.confirmation(bought, kiosk.write(pass, bought), DONE + DECEMBER + "00000050" + "000000007000")));
        rig.advance(Duration.ofMinutes(1));

        assertThat(buy.get().code()).isEqualTo("94");
        shanghaiIsOwed(-7000);
    }

    @Test
    void passWithoutChipDataIsCountedByTheCentreAndMayBeVoided() {
        assertThat(ask(Operation.PASS_PURCHASE).code()).isEqualTo("51");
        PurseMessage bought = approved(confirm(
                kiosk.request(Operation.PASS_TOP_UP, NANJING_CARD, 8000, null, Kiosk.FACE),
                DONE + DECEMBER + "00000050" + "000000008000"));
        approved(ask(Operation.PASS_PURCHASE).answer());
        Kiosk.Attempt undo = kiosk.request(Operation.PASS_TOP_UP_VOID, NANJING_CARD, 8000, null, Kiosk.FACE);
        approved(kiosk.send(kiosk.confirmation(undo, OptionalInt.empty(), DONE + "000000000050" + DECEMBER)
                .copy(bought, PurseField.REFERENCE)));

        assertThat(ask(Operation.PASS_PURCHASE).code()).isEqualTo("51");
        shanghaiIsOwed(0);
    }

    @Test
    void returnEmptiesTheCardAndPaysBackTheRegistersDepositLessTheFee() {
        restart("return_fee = '3.00'", "");
        sell();
        shanghaiIsOwed(-2000);
        answered("25", step(821_345, "Y", 1000, "00"));
        String terms = "0000001000" + "00001700" + "01" + "00000000" + "00000300" + " 010000";
        assertThat(terms(step(821_335, "Y", 1000, "00"))).isEqualTo(terms);
        assertThat(terms(step(821_345, "Y", 1000, "00"))).isEqualTo(terms);
        answered("12", step(821_355, "Y", 1000, "00"));
        assertThat(askPurchase(Operation.RETURN_PURCHASE, card, 999).code()).isEqualTo("64");
        complete(card, askPurchase(Operation.RETURN_PURCHASE, card, 1000));
        assertThat(kiosk.requestLoad(card, 100).code()).isEqualTo("62");
        approved(step(821_355, "N", 0, "00"));
        assertThat(grey()).hasSize(1);
        approved(step(821_355, "Y", 0, "00"));
        approved(step(821_355, "Y", 0, "00"));

        assertThat(entry(NANJING_CARD).status()).isEqualTo(CardStatus.CLOSED_WITH_CARD);
        assertThat(kiosk.requestLoad(card, 100).code()).isEqualTo("14");
        shanghaiIsOwed(2700);
    }

    @Test
    void lastStepOfAReturnMayCarryThePurchasesTac() {
        approved(step(821_335, "Y", 1000, "00"));
        int tac = kiosk.write(card, askPurchase(Operation.RETURN_PURCHASE, card, 1000))
                .orElseThrow();
        approved(kiosk.send(kiosk.operation(821_355, NANJING_CARD, 1000, "Y" + "0".repeat(114))
                .put(PurseField.PURSE, ChipRequest.tagged("TA", tac))));
        shanghaiIsOwed(1000);
    }

    @Test
    void cardThatIsUsedAgainWithdrawsItsReturn() {
        approved(step(821_335, "Y", 0, "00"));
        topUp(100);
        answered("25", step(821_355, "Y", 0, "00"));
    }

    @Test
    void deadCardIsPaidWhatTheRegisterHasAfterTheLastRidesArrive() {
        restart("dead_card_wait_days = 1", "");
        sell();
        topUp(500);
        rig.advance(Duration.ofMinutes(5));
        OfflinePurchase ride = kiosk.payOffline(card, 200);
        rig.advance(Duration.ofMinutes(5));
        assertThat(terms(step(821_335, "Y", 99_999, "11")))
                .isEqualTo("0000001500" + "00000000" + "10" + "00002000" + "00000000" + " 110001");
        answered("12", step(821_355, "Y", 0, "11"));
        approved(kiosk.upload(List.of(ride)));
        shanghaiIsOwed(-2300);

        assertThat(terms(step(821_345, "Y", 0, "11"))).startsWith("0000001300").endsWith(" 010000");
        approved(step(821_355, "Y", 0, "11"));
        shanghaiIsOwed(1300);
    }

    @Test
    void exchangeCarriesBalanceAndDepositToOneNewCard() {
        PurseCard fresh = Rig.card(OTHER_NANJING_CARD, 0);
        sell();
        approved(step(831_365, "Y", 1000, "00"));
        approved(step(831_375, "Y", 1000, "00"));
        assertThat(askReplacement(fresh, 1000).code()).isEqualTo("12");
        complete(card, askPurchase(Operation.PURCHASE, card, 1000));
        assertThat(askLoad(Operation.PURCHASE_VOID, card, 1000).code()).isEqualTo("25");
        answered("12", step(831_385, "Y", 0, "00"));
        assertThat(askReplacement(fresh, 1001).code()).isEqualTo("64");
        approved(askReplacement(fresh, 1000).answer());
        replace(fresh, 1000);
        assertThat(askReplacement(Rig.card("3104830000000099999", 0), 1000).code())
                .isEqualTo("12");
        approved(step(831_385, "Y", 0, "00"));

        assertThat(List.of(card.balanceFen(), fresh.balanceFen())).containsExactly(0L, 1000L);
        assertThat(List.of(
                        entry(NANJING_CARD).depositFen(),
                        entry(OTHER_NANJING_CARD).depositFen()))
                .containsExactly(0L, 2000L);
        assertThat(entry(OTHER_NANJING_CARD).status()).isEqualTo(CardStatus.ACTIVE);
        shanghaiIsOwed(-2000);
    }

    @Test
    void exchangeOfADeadCardCostsNeitherMemberAnything() {
        restart("dead_card_wait_days = 1", "");
        topUp(500);
        approved(step(831_365, "Y", 0, "10"));
        shanghaiIsOwed(-500);
        approved(step(831_375, "Y", 0, "10"));
        replace(Rig.card(OTHER_NANJING_CARD, 0), 1500);
        approved(step(831_385, "Y", 0, "10"));

        assertThat(entry(NANJING_CARD).status()).isEqualTo(CardStatus.CLOSED_WITHOUT_CARD);
        shanghaiIsOwed(0);
    }
}
