package io.fareswitch.gateway.purse;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.card.GrantBook;
import io.fareswitch.engine.order.CardChange;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.purse.wire.ChipRequest;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.demo.AgentTerminal;
import io.fareswitch.gateway.demo.Kiosk;
import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.gateway.terminal.CityRides;
import io.fareswitch.gateway.terminal.Rig;
import io.fareswitch.replay.examination.Upload;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sales, returns and exchanges that are cut short, and taken up again later. The card begins with 10.00. */
class InterruptedCardLifeTest extends Counter {
    private static final int APPLY_FOR_RETURN = 821_335;
    private static final int FETCH_RETURN = 821_345;
    private static final int CONFIRM_RETURN = 821_355;
    private static final int APPLY_FOR_EXCHANGE = 831_365;
    private static final boolean DEAD = true;
    private static final boolean LIVE = false;

    @Test
    void deadCardIsNotPaidForWhileALoadOfItIsGrey() {
        restart("dead_card_wait_days = 1", "");
        assertThat(kiosk.write(card, kiosk.requestLoad(card, 500))).isPresent();
        approved(step(APPLY_FOR_RETURN, DEAD));
        rig.cutoff();

        answered("12", step(CONFIRM_RETURN, DEAD));
        assertThat(rig.order(new Order.Settle(grey().get(0), true, "receipt seen")))
                .isEmpty();

        assertThat(balanceIn(step(FETCH_RETURN, DEAD))).isEqualTo(1500);
        approved(step(CONFIRM_RETURN, DEAD));
    }

    @Test
    void emptyingThatFailedStillHasFailedWhenItIsForgotten() {
        PurseCard fresh = Rig.card(OTHER_NANJING_CARD, 0);
        approved(step(APPLY_FOR_EXCHANGE, LIVE));
        approved(kiosk.reverse(askPurchase(Operation.PURCHASE, card, 1000)));
        forgetSettledGrants();

        Kiosk.Attempt replacement = kiosk.request(
                Operation.REPLACEMENT_SALE,
                fresh.number(),
                1000,
                kiosk.beginLoad(fresh, 1000),
                sale(fresh.number(), "01").replace("20270101", "20991231"));

        assertThat(replacement.code()).isEqualTo("12");
        topUp(100);
    }

    @Test
    void saleThatAnOperatorConfirmedCountsWhenTheCardComesMonthsLater() {
        String details = sale(card.number(), "01").replace("20270101", "20991231");
        approved(kiosk.request(Operation.SALE, card.number(), 2000, null, details)
                .answer());
        assertThat(rig.order(new Order.Settle(grey().get(0), true, "receipt seen")))
                .isEmpty();
        assertThat(entry(NANJING_CARD).status()).isEqualTo(CardStatus.ACTIVE);
        forgetSettledGrants();

        topUp(100);

        assertThat(entry(NANJING_CARD).depositFen()).isEqualTo(2000);
    }

    @Test
    void agentsTopUpWithdrawsAReturnAndIsRefusedOnceTheCardIsEmptied() {
        restart("", """
                [agents]
                listen = "127.0.0.1:0"
                member = "11002900"
                [[agents.terminal]]
                id = "290000000002"
                [[agents.operator]]
                id = "00000001"
                password = "example"
                credit_limit = "1000.00"
                """);
        AgentTerminal agent = new AgentTerminal(rig.connect(Protocol.AGENT)::send, "290000000002");
        agent.logIn("00000001", "example");

        assertThat(agent.topUp(Rig.card(OTHER_NANJING_CARD, 190_000), 10_001, rig.time()))
                .as("a load for which a kiosk would lock the card")
                .isEqualTo("E010");
        approved(step(APPLY_FOR_RETURN, LIVE));
        assertThat(agent.topUp(card, 100, rig.time())).isEqualTo("E000");
        answered("25", step(FETCH_RETURN, LIVE));

        approved(step(APPLY_FOR_RETURN, LIVE));
        complete(card, askPurchase(Operation.RETURN_PURCHASE, card, 1100));
        assertThat(agent.topUp(card, 100, rig.time())).isEqualTo("E012");
    }

    @ParameterizedTest
    @CsvSource({"true, 10800", "false, 10400"})
    void deadCardIsWorthItsTrueBalanceThoughABusClockIsAMinuteOff(boolean fast, long balanceFen) throws IOException {
        restart("dead_card_wait_days = 1", "");
        rig.advance(Duration.ofMinutes(5));
        long time = rig.time() + (fast ? 100 : -100);
        PurseCard.Paid before = fast ? card.pay(200, Kiosk.PSAM, 1, time) : null;
        topUp(10_000);
        PurseCard.Paid paid = fast ? before : card.pay(600, Kiosk.PSAM, 1, time);
        String file = CityRides.head(1) + CityRides.line(card, paid, Kiosk.PSAM, time);
        rig.examiner()
                .examine(new Upload(
                        Rig.SHANGHAI,
                        "FH1",
                        Upload.Type.CITY_RIDES,
                        () -> new ByteArrayInputStream(file.getBytes(US_ASCII))));

        approved(step(APPLY_FOR_RETURN, DEAD));
        rig.cutoff();

        assertThat(balanceIn(step(FETCH_RETURN, DEAD))).isEqualTo(balanceFen);
    }

    @Test
    void uploadOfAGreyTransferLetsTheExchangeGoOn() {
        PurseCard fresh = Rig.card(OTHER_NANJING_CARD, 0);
        approved(step(APPLY_FOR_EXCHANGE, LIVE));
        Kiosk.Attempt transfer = askPurchase(Operation.PURCHASE, card, 1000);
        OptionalInt tac = kiosk.write(card, transfer);

        approved(kiosk.upload(List.of(asUpload(transfer, tac))));

        approved(kiosk.confirm(transfer, tac));
        approved(kiosk.request(
                        Operation.REPLACEMENT_SALE,
                        fresh.number(),
                        1000,
                        kiosk.beginLoad(fresh, 1000),
                        sale(fresh.number(), "01"))
                .answer());
        shanghaiIsOwed(1000);
    }

    @Test
    void purchaseOfTheWholeBalanceElsewhereIsNoPartOfAnExchange() {
        approved(step(APPLY_FOR_EXCHANGE, LIVE));
        Kiosk first = kiosk;
        kiosk = kiosk("KIOSK002");
        approved(kiosk.signOn("1", "example"));

        complete(card, askPurchase(Operation.PURCHASE, card, 1000));

        kiosk = first;
        answered("25", step(831_375, LIVE));
    }

    @Test
    void requestToSellThatWasHeldUpDoesNotCancelTheSaleAfterIt() {
        PurseMessage heldUp = kiosk.operation(
                Operation.processingCode(Operation.REQUEST, Operation.SALE.code()),
                card.number(),
                2000,
                sale(card.number(), "01"));
        Kiosk.Attempt sale = askSale();

        answered("12", kiosk.send(heldUp));

        approved(confirm(sale, "Y" + Kiosk.FACE + "00002000"));
        shanghaiIsOwed(-2000);
    }

    @Test
    void deadCardWhoseBalanceWasNeverSeenIsNotValuedAtNothing() {
        mark(CardStatus.ACTIVE);

        answered("14", step(APPLY_FOR_RETURN, DEAD));
    }

    @Test
    void saleWithNoDepositCanBeConfirmedWeeksLater() {
        String details = sale(card.number(), "01")
                .replace("290000010114", "290000010100")
                .replace("20270101", "20991231");
        Kiosk.Attempt free = kiosk.request(Operation.SALE, card.number(), 0, null, details);
        assertThat(grey()).isEmpty();
        forgetSettledGrants();

        approved(confirm(free, "Y" + Kiosk.FACE + "00000000"));

        assertThat(entry(NANJING_CARD).status()).isEqualTo(CardStatus.ACTIVE);
    }

    @Test
    void oldListDoesNotReopenAReturnedCard() {
        Order list = new Order.ChangeCards(
                List.of(new CardChange(card.number(), "", CardStatus.ACTIVE, null, 2000L, null, null, null, "", "")));
        rig.order(list);
        approved(step(APPLY_FOR_RETURN, LIVE));
        complete(card, askPurchase(Operation.RETURN_PURCHASE, card, 1000));
        approved(step(CONFIRM_RETURN, LIVE));

        assertThat(rig.order(list)).isEmpty();

        assertThat(entry(NANJING_CARD).status()).isEqualTo(CardStatus.CLOSED_WITH_CARD);
        assertThat(entry(NANJING_CARD).depositFen()).isZero();
    }

    @Test
    void reversalOfTheFirstCopyOfARequestLeavesTheSecondsGrantGrey() {
        ChipRequest chip = kiosk.beginLoad(card, 500);
        Kiosk.Attempt lost = kiosk.request(Operation.TOP_UP, card.number(), 500, chip, Kiosk.FACE);
        Kiosk.Attempt again = kiosk.request(Operation.TOP_UP, card.number(), 500, chip, Kiosk.FACE);

        approved(kiosk.reverse(lost));
        assertThat(grey()).hasSize(1);
        approved(kiosk.reverse(again));
        assertThat(grey()).isEmpty();
    }

    private void forgetSettledGrants() {
        for (int day = 0; day <= GrantBook.KEEP_DAYS + 1; day++) {
            rig.cutoff();
        }
    }

    private PurseMessage step(int processingCode, boolean dead) {
        String report = "0000" + "0100" + "20261221" + "20270101" + "000000" + "%010d".formatted(card.balanceFen())
                + "00000000" + (dead ? "10" : "00") + "0".repeat(57) + "1" + "0000" + "N1";
        return kiosk.send(kiosk.operation(processingCode, card.number(), 0, "Y" + report));
    }

    private static long balanceIn(PurseMessage terms) {
        return Long.parseLong(approved(terms).get(PurseField.DETAILS).substring(67, 77));
    }
}
