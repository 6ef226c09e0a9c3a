package io.fareswitch.gateway.purse;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.purse.wire.OfflinePurchase;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.purse.wire.Totals;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.demo.Kiosk;
import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.gateway.terminal.Rig;
import io.fareswitch.replay.clearing.ClearedDay;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PurseMoneyTest extends Counter {
    private PurseMessage confirmVoid(Kiosk.Attempt attempt, OptionalInt tac, PurseMessage original) {
        return kiosk.send(kiosk.confirmation(attempt, tac, "Y" + Kiosk.FACE + "0".repeat(12))
                .copy(original, PurseField.REFERENCE));
    }

    private void completeVoid(Kiosk.Attempt attempt, PurseMessage original) {
        approved(attempt.answer());
        approved(confirmVoid(attempt, kiosk.write(card, attempt), original));
    }

    private void balances(Totals totals) {
        assertThat(approved(kiosk.settle(totals)).get(PurseField.BATCH_DATA)).isEqualTo(totals.field(1));
    }

    @Test
    void everyMovementReachesTheCardTheBatchAndTheNets() {
        topUp(5000);
        complete(card, askLoad(Operation.LOAD, card, 700));
        complete(card, askPurchase(Operation.PURCHASE, card, 300));
        complete(card, askLoad(Operation.REFUND, card, 20));

        assertThat(card.balanceFen()).isEqualTo(6420);
        assertThat(entry(NANJING_CARD).reading().balanceFen()).isEqualTo(6420);
        balances(new Totals(300, 1, 5720, 3));
        shanghaiIsOwed(-5420);
    }

    @Test
    void ownCardIsLoadedUnderDesAndClearsWithNobody() {
        PurseCard own = Rig.card(SHANGHAI_CARD, 0);
        complete(own, kiosk.requestLoad(own, 5000));
        assertThat(own.balanceFen()).isEqualTo(5000);
        shanghaiIsOwed(0);
    }

    @Test
    void eachVoidUndoesItsOriginalOnce() {
        PurseMessage topUp = topUp(500);
        completeVoid(askPurchase(Operation.TOP_UP_VOID, card, 500), topUp);
        assertThat(askPurchase(Operation.TOP_UP_VOID, card, 500).code()).isEqualTo("22");
        PurseMessage load = complete(card, askLoad(Operation.LOAD, card, 400));
        assertThat(askPurchase(Operation.TOP_UP_VOID, card, 400).code()).isEqualTo("25");
        assertThat(askPurchase(Operation.LOAD_VOID, card, 399).code()).isEqualTo("64");
        completeVoid(askPurchase(Operation.LOAD_VOID, card, 400), load);
        PurseMessage purchase = complete(card, askPurchase(Operation.PURCHASE, card, 300));
        completeVoid(askLoad(Operation.PURCHASE_VOID, card, 300), purchase);
        assertThat(askLoad(Operation.PURCHASE_VOID, card, 300).code()).isEqualTo("22");

        assertThat(card.balanceFen()).isEqualTo(1000);
        balances(new Totals(1200, 3, 1200, 3));
        shanghaiIsOwed(0);
    }

    @Test
    void voidMayNameTheEarlierOfTwoEqualTopUps() {
        PurseMessage first = topUp(500);
        PurseMessage second = topUp(500);
        completeVoid(askPurchase(Operation.TOP_UP_VOID, card, 500), first);
        Kiosk.Attempt next = askPurchase(Operation.TOP_UP_VOID, card, 500);
        OptionalInt tac = kiosk.write(card, next);

        answered("22", confirmVoid(next, tac, first));
        approved(confirmVoid(next, tac, second));
        shanghaiIsOwed(0);
    }

    @Test
    void voidNeedsAnAdministratorAndTheSameDay() {
        topUp(500);
        approved(kiosk.signOn("2", "till"));
        assertThat(askPurchase(Operation.TOP_UP_VOID, card, 500).code()).isEqualTo("58");
        approved(kiosk.signOn("1", "example"));
        shanghaiIsOwed(-500);
        assertThat(askPurchase(Operation.TOP_UP_VOID, card, 500).code()).isEqualTo("12");
    }

    @Test
    void voidWhoseCardWasPulledMayBeTriedAgain() {
        PurseMessage purchase = complete(card, askPurchase(Operation.PURCHASE, card, 300));
        approved(askLoad(Operation.PURCHASE_VOID, card, 300).answer());
        completeVoid(askLoad(Operation.PURCHASE_VOID, card, 300), purchase);
        assertThat(grey()).isEmpty();
        shanghaiIsOwed(0);
    }

    @Test
    void cardMustProveItself() {
        PurseCard forged = new PurseCard(NANJING_CARD, Cipher.SM4, Rig.TAC_KEY, Rig.TAC_KEY, 0);
        assertThat(answered("34", kiosk.requestLoad(forged, 100).answer()).has(PurseField.PURSE))
                .isFalse();
        assertThat(kiosk.requestLoad(Rig.card(CHENGDU_CARD, 0), 100).code()).isEqualTo("40");
        assertThat(kiosk.requestLoad(Rig.card("9999990000000000001", 0), 100).code())
                .isEqualTo("15");
        assertThat(kiosk.request(Operation.TOP_UP, NANJING_CARD, 1, kiosk.beginLoad(card, 100), Kiosk.FACE)
                        .code())
                .isEqualTo("13");
        assertThat(kiosk.request(Operation.TOP_UP, SHANGHAI_CARD, 100, kiosk.beginLoad(card, 100), Kiosk.FACE)
                        .code())
                .isEqualTo("14");
        assertThat(askPurchase(Operation.PURCHASE, card, 1001).code()).isEqualTo("51");
        answered("34", kiosk.confirm(askPurchase(Operation.PURCHASE, card, 100), OptionalInt.of(1)));
        answered("34", kiosk.confirm(kiosk.requestLoad(card, 100), OptionalInt.of(1)));
        shanghaiIsOwed(0);
    }

    @Test
    void repeatsMoveMoneyOnce() {
        Kiosk.Attempt first = kiosk.requestLoad(card, 500);
        answered("94", kiosk.send(first.request()));
        Kiosk.Attempt again = kiosk.request(Operation.TOP_UP, NANJING_CARD, 500, first.chip(), Kiosk.FACE);
        OptionalInt tac = kiosk.write(card, again);
        approved(kiosk.confirm(again, tac));
        approved(kiosk.confirm(again, tac));
        approved(kiosk.confirm(first, tac));
        assertThat(kiosk.request(Operation.TOP_UP, NANJING_CARD, 500, first.chip(), Kiosk.FACE)
                        .code())
                .isEqualTo("94");

        balances(new Totals(0, 0, 500, 1));
        shanghaiIsOwed(-500);
    }

    @Test
    void unconfirmedLoadStaysGreyUntilALateConfirmation() {
        Kiosk.Attempt attempt = kiosk.requestLoad(card, 500);
        OptionalInt tac = kiosk.write(card, attempt);
        approved(kiosk.confirm(attempt, OptionalInt.empty()));
        balances(Totals.NONE);
        shanghaiIsOwed(0);
        restart("", "");
        assertThat(grey()).hasSize(1);

        approved(kiosk.signOn("1", "example"));
        answered("12", kiosk.reverse(attempt));
        approved(kiosk.confirm(attempt, tac));
        balances(new Totals(0, 0, 500, 1));
        shanghaiIsOwed(-500);
    }

    @Test
    void nextTopUpSettlesAPulledCard() {
        kiosk.write(card, kiosk.requestLoad(card, 500));
        topUp(70);
        assertThat(grey()).isEmpty();
        shanghaiIsOwed(-570);
    }

    @Test
    void reversalCancelsARequestButNotAConfirmedOne() {
        Kiosk.Attempt lost = kiosk.requestLoad(card, 500);
        assertThat(approved(kiosk.reverse(lost)).type()).isEqualTo(410);
        approved(kiosk.reverse(lost));
        assertThat(grey()).isEmpty();
        Kiosk.Attempt done = kiosk.requestLoad(card, 70);
        complete(card, done);
        answered("12", kiosk.reverse(done));
        shanghaiIsOwed(-70);
    }

    @Test
    void reversalThatOvertakesItsRequestStopsIt() {
        PurseMessage request = kiosk.operation(801_325, NANJING_CARD, 500, Kiosk.FACE)
                .put(PurseField.PURSE, kiosk.beginLoad(card, 500).bytes());
        answered("25", kiosk.reverse(new Kiosk.Attempt(request, null, null)));
        answered("94", kiosk.send(request));
        assertThat(grey()).isEmpty();
    }

    @Test
    void tacOutweighsAReversal() {
        Kiosk.Attempt attempt = kiosk.requestLoad(card, 500);
        approved(kiosk.reverse(attempt));
        complete(card, attempt);
        shanghaiIsOwed(-500);
    }

    @Test
    void batchThatDisagreesStaysOpenAndOneThatAgreesSignsOff() {
        topUp(5000);
        assertThat(approved(kiosk.settle(new Totals(0, 0, 9000, 2))).get(PurseField.BATCH_DATA))
                .isEqualTo("0".repeat(15) + "000000005000" + "001" + "2" + "0".repeat(31));
        balances(new Totals(0, 0, 5000, 1));
        balances(new Totals(0, 0, 5000, 1));
        assertThat(kiosk.requestLoad(card, 100).code()).isEqualTo("C1");
        assertThat(approved(kiosk.signOn("1", "example")).batch()).isEqualTo(2);
    }

    @Test
    void uploadedPurchasesClearAsOfflineRidesOnce() {
        PurseCard forged = new PurseCard(OTHER_NANJING_CARD, Cipher.SM4, Rig.LOAD_KEY, Rig.LOAD_KEY, 900);
        List<OfflinePurchase> purchases = List.of(
                kiosk.payOffline(card, 200),
                kiosk.payOffline(card, 150),
                kiosk.payOffline(forged, 200),
                kiosk.payOffline(Rig.card(CHENGDU_CARD, 900), 200),
                kiosk.payOffline(Rig.card(OTHER_NANJING_CARD, 30_000), 20_001));

        for (int time = 0; time < 2; time++) {
            assertThat(approved(kiosk.upload(purchases)).get(PurseField.BATCH_DATA))
                    .isEqualTo("05" + "00" + "00" + "34" + "58" + "61");
        }
        balances(new Totals(350, 2, 0, 0));
        shanghaiIsOwed(350);
    }

    @Test
    void terminalsMacVouchesForAPurchaseWhoseTacCannotBeChecked() {
        String field = OfflinePurchase.field(List.of(kiosk.payOffline(Rig.card(CHENGDU_CARD, 900), 200)));
        approved(kiosk.send(kiosk.message(PurseMessage.UPLOAD, 212)
                .put(PurseField.BATCH_DATA, field)
                .put(PurseField.MAC, new byte[8])));
        assertThat(rig.cutoff().positions())
                .extracting(ClearedDay.Position::netFen)
                .containsExactly(200L, 0L, -200L);
    }

    @ParameterizedTest
    @CsvSource({
        "top_up_limit = '50', 5000, 00",
        "top_up_limit = '50', 5001, 61",
        "balance_limit = '60', 5000, 00",
        "balance_limit = '60', 5001, 61",
        "least_top_up = '10', 999, 13",
        "top_up_step = '10', 1500, 13",
        "top_up_step = '10', 2000, 00",
        "operations = ['1327'], 100, 57"
    })
    void topUpKeepsToTable47(String row, long fen, String code) {
        limit(row);
        assertThat(kiosk.requestLoad(card, fen).code()).isEqualTo(code);
    }

    @Test
    void purchaseKeepsToTable47AndTable41() {
        limit("purchase_limit = '5.00'\n[purse.parameters]\nsingle_limit = '8.00'\nbatch_count_limit = '1'");
        assertThat(askPurchase(Operation.PURCHASE, card, 501).code()).isEqualTo("61");
        assertThat(kiosk.requestLoad(card, 801).code()).isEqualTo("61");
        complete(card, askPurchase(Operation.PURCHASE, card, 500));
        assertThat(kiosk.requestLoad(card, 100).code()).isEqualTo("65");
    }

    @Test
    void typeWithNoRowIsNotServed() {
        restart("", "[[purse.card_type]]\ntype = '02'");
        assertThat(kiosk.requestLoad(card, 100).code()).isEqualTo("57");
    }
}
