package io.fareswitch.gateway.purse;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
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

    private PurseMessage step(int processingCode, boolean dead) {
        String report = "0000" + "0100" + "20261221" + "20270101" + "000000" + "%010d".formatted(card.balanceFen())
                + "00000000" + (dead ? "10" : "00") + "0".repeat(57) + "1" + "0000" + "N1";
        return kiosk.send(kiosk.operation(processingCode, card.number(), 0, "Y" + report));
    }

    private static long balanceIn(PurseMessage terms) {
        return Long.parseLong(approved(terms).get(PurseField.DETAILS).substring(67, 77));
    }
}
