package io.fareswitch.gateway.purse;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.purse.wire.Totals;
import io.fareswitch.gateway.demo.Kiosk;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** JT/T §7.3.3. */
class PurseReversalTest extends Counter {
    private static PurseMessage reversalOf(Kiosk.Attempt attempt) {
        return attempt.request().as(PurseMessage.REVERSAL).put(PurseField.RESPONSE, "98");
    }

    @ParameterizedTest
    @EnumSource(names = {"TOP_UP", "LOAD", "REFUND", "PURCHASE", "PASS_TOP_UP", "SALE"})
    void reversedRequestLeavesNothingGreyInTheBatchOrInTheNets(Operation operation) {
        Kiosk.Attempt attempt = switch (operation) {
            case PURCHASE -> askPurchase(operation, card, 500);
            case PASS_TOP_UP -> kiosk.request(operation, NANJING_CARD, 500, null, Kiosk.FACE);
            case SALE -> askSale();
            default -> askLoad(operation, card, 500);
        };
        assertThat(grey()).hasSize(1);
        restart("", "");

        approved(kiosk.reverse(attempt));

        assertThat(grey()).isEmpty();
        assertThat(kiosk.settle(Totals.NONE).get(PurseField.BATCH_DATA)).isEqualTo(Totals.NONE.field(1));
        shanghaiIsOwed(0);
    }

    @Test
    void reversedVoidLeavesItsOriginalStandingAndVoidable() {
        topUp(500);

        approved(kiosk.reverse(askPurchase(Operation.TOP_UP_VOID, card, 500)));

        approved(kiosk.reverse(askPurchase(Operation.TOP_UP_VOID, card, 500)));
        shanghaiIsOwed(-500);
    }

    @Test
    void reversedSaleCannotBeConfirmedAndTheCardStaysInStock() {
        Kiosk.Attempt sale = askSale();
        approved(kiosk.reverse(sale));

        answered("12", confirm(sale, "Y" + Kiosk.FACE + "00002000"));

        assertThat(entry(NANJING_CARD).status()).isEqualTo(CardStatus.INACTIVE);
        sell();
        shanghaiIsOwed(-2000);
    }

    @Test
    void reversalMustMatchItsRequestAndComeFromItsTerminal() {
        Kiosk.Attempt attempt = kiosk.requestLoad(card, 500);
        Kiosk other = kiosk("KIOSK002");
        approved(other.signOn("1", "example"));

        answered("64", kiosk.send(reversalOf(attempt).put(PurseField.AMOUNT, 499)));
        answered("14", kiosk.send(reversalOf(attempt).put(PurseField.CARD, OTHER_NANJING_CARD)));
        answered("25", kiosk.send(reversalOf(attempt).put(PurseField.PROCESSING_CODE, 801_329)));
        answered("40", kiosk.send(reversalOf(attempt).put(PurseField.PROCESSING_CODE, 811_325)));
        answered("25", other.send(reversalOf(attempt).put(PurseField.TERMINAL, "KIOSK002")));
        answered("A0", other.send(reversalOf(attempt)));

        assertThat(grey()).hasSize(1);
    }

    @Test
    void reversalMayHaveItsOwnTraceNumberAndNameItsRequestInField61() {
        Kiosk.Attempt attempt = kiosk.requestLoad(card, 500);

        approved(kiosk.send(reversalOf(attempt)
                .put(PurseField.TRACE, 777)
                .put(PurseField.ORIGINAL, "000001" + attempt.request().get(PurseField.TRACE))));

        assertThat(grey()).isEmpty();
    }

    @Test
    void loadThatTheCardHasProvedIsNotReversed() {
        Kiosk.Attempt pulled = kiosk.requestLoad(card, 500);
        kiosk.write(card, pulled);
        rig.advance(Duration.ofSeconds(5));
        topUp(70);

        answered("12", kiosk.reverse(pulled));

        shanghaiIsOwed(-570);
    }
}
