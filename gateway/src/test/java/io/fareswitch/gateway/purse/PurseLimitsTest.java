package io.fareswitch.gateway.purse;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.order.CardChange;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.gateway.demo.Kiosk;
import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.gateway.terminal.Rig;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits of JT/T tables 47 and 41, each on both sides of its edge. */
class PurseLimitsTest extends Counter {
    /** With nothing configured, the examples of table 47 hold: 500, 2000, 200.00 and 1000.00 yuan. */
    @ParameterizedTest
    @CsvSource({
        "TOP_UP, 0, 50000, 00",
        "TOP_UP, 0, 50001, 61",
        "LOAD, 0, 50001, 61",
        "TOP_UP, 199900, 100, 00",
        "TOP_UP, 199900, 101, 61",
        "REFUND, 199900, 101, 61",
        "TOP_UP, 200000, 1, 61",
        "TOP_UP, 200001, 1, 62",
        "REFUND, 0, 100000, 00",
        "REFUND, 0, 100001, 61",
        "PURCHASE, 150000, 100000, 00",
        "PURCHASE, 150000, 100001, 61"
    })
    void theStandardsExamplesAreTheDefaults(Operation operation, long balanceFen, long fen, String code) {
        PurseCard held = Rig.card(NANJING_CARD, balanceFen);

        Kiosk.Attempt attempt =
                operation == Operation.PURCHASE ? askPurchase(operation, held, fen) : askLoad(operation, held, fen);

        assertThat(attempt.code()).isEqualTo(code);
        assertThat(grey()).hasSize(code.equals("00") ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({"offline_limit = '3.00', 300, 00", "offline_limit = '3.00', 301, 61", "purchase_limit = '2.50', 251, 61"
    })
    void uploadKeepsToTheLimitOfTheCardsType(String row, long fen, String code) {
        limit(row);
        topUp(100);

        assertThat(kiosk.upload(List.of(kiosk.payOffline(card, fen))).get(PurseField.BATCH_DATA))
                .isEqualTo("01" + code);
    }

    @ParameterizedTest
    @CsvSource({
        "least_rides = 10, 10, 500, 00",
        "least_rides = 10, 9, 500, 13",
        "most_rides = 25, 20, 500, 00",
        "most_rides = 25, 21, 500, 61",
        "ride_price = '2.00';ride_percent = 75, 10, 1500, 00",
        "ride_price = '2.00';ride_percent = 75, 10, 1499, 13"
    })
    void passKeepsToItsRate(String rows, long rides, long fen, String code) {
        limit(rows.replace(';', '\n'));
        PurseCard pass = Rig.card(NANJING_CARD, 5).asPass();

        assertThat(kiosk.request(Operation.PASS_TOP_UP, NANJING_CARD, fen, kiosk.beginLoad(pass, rides), Kiosk.FACE)
                        .code())
                .isEqualTo(code);
    }

    @Test
    void cardThatIsNewToTheRegisterGetsTheValidityOfItsType() {
        limit("validity_days = 30");

        approved(confirm(ask(Operation.ANNUAL_CHECK), "Y" + Kiosk.FACE));

        assertThat(entry(NANJING_CARD).expiry()).isEqualTo(20270120);
    }

    @Test
    void registersTypeCountsBeforeTheTerminals() {
        limit("[[purse.card_type]]\ntype = '02'\ntop_up_limit = '5'");
        assertThat(kiosk.requestLoad(card, 501).code()).isEqualTo("00");

        rig.order(new Order.ChangeCards(
                List.of(new CardChange(NANJING_CARD, "", CardStatus.ACTIVE, 2, null, null, null, null, "", ""))));

        assertThat(kiosk.requestLoad(card, 501).code()).isEqualTo("61");
    }

    @Test
    void batchThatHasReachedItsAmountTakesOnlyConfirmations() {
        limit("[purse.parameters]\nbatch_amount_limit = '8.00'");
        PurseCard other = Rig.card(OTHER_NANJING_CARD, 0);
        topUp(799);
        Kiosk.Attempt begun = kiosk.requestLoad(other, 100);
        topUp(1);

        assertThat(kiosk.requestLoad(card, 1).code()).isEqualTo("65");

        complete(other, begun);
    }
}
