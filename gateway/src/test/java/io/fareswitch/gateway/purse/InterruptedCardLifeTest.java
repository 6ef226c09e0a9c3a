package io.fareswitch.gateway.purse;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.card.GrantBook;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.demo.AgentTerminal;
import io.fareswitch.gateway.demo.Kiosk;
import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.gateway.terminal.Rig;
import org.junit.jupiter.api.Test;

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

        approved(step(APPLY_FOR_RETURN, LIVE));
        assertThat(agent.topUp(card, 100, rig.time())).isEqualTo("E000");
        answered("25", step(FETCH_RETURN, LIVE));

        approved(step(APPLY_FOR_RETURN, LIVE));
        complete(card, askPurchase(Operation.RETURN_PURCHASE, card, 1100));
        assertThat(agent.topUp(card, 100, rig.time())).isEqualTo("E012");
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
