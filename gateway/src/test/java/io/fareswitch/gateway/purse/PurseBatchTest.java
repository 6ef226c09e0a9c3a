package io.fareswitch.gateway.purse;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.GrantBook;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.purse.wire.OfflinePurchase;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.purse.wire.Totals;
import io.fareswitch.engine.table.Tables;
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
import org.junit.jupiter.params.provider.ValueSource;

/** Settlement (0500) and upload (0320), and what a card's payments prove. */
class PurseBatchTest extends Counter {
    private String uploads(OfflinePurchase... purchases) {
        return approved(kiosk.upload(List.of(purchases))).get(PurseField.BATCH_DATA);
    }

    private char settles(Totals totals) {
        return approved(kiosk.settle(totals)).get(PurseField.BATCH_DATA).charAt(30);
    }

    private void pullsDuringALoad(boolean written) {
        Kiosk.Attempt attempt = kiosk.requestLoad(card, 500);
        if (written) {
            kiosk.write(card, attempt);
        }
        rig.advance(Duration.ofMinutes(1));
    }

    @Test
    void uploadBringsAnUnbalancedBatchIntoBalance() {
        topUp(5000);
        OfflinePurchase ride = kiosk.payOffline(card, 200);
        Totals terminals = new Totals(200, 1, 5000, 1);
        assertThat(settles(terminals)).isEqualTo('2');

        assertThat(uploads(ride)).isEqualTo("0100");

        assertThat(settles(terminals)).isEqualTo('1');
        shanghaiIsOwed(-4800);
    }

    @ParameterizedTest
    @CsvSource({"301, 1, 500, 1", "300, 2, 500, 1", "300, 1, 499, 1", "300, 1, 500, 0", "500, 1, 300, 1"})
    void eachOfTheFourTotalsMustAgree(long debitFen, int debits, long creditFen, int credits) {
        topUp(500);
        complete(card, askPurchase(Operation.PURCHASE, card, 300));

        assertThat(approved(kiosk.settle(new Totals(debitFen, debits, creditFen, credits)))
                        .get(PurseField.BATCH_DATA))
                .isEqualTo("000000000300" + "001" + "000000000500" + "001" + "2" + "0".repeat(31));
    }

    @Test
    void batchOutlivesARestartAndACutoffAndIsEachTerminalsOwn() {
        topUp(500);
        Kiosk other = kiosk("KIOSK002");
        approved(other.signOn("1", "example"));
        assertThat(other.topUp(card, 70)).isEqualTo("00");
        shanghaiIsOwed(-500);
        restart("", "");
        topUp(30);

        assertThat(settles(new Totals(0, 0, 530, 2))).isEqualTo('1');
    }

    @Test
    void settledBatchTakesNoUploadAndTheNextDoesNotCountARepeat() {
        OfflinePurchase ride = kiosk.payOffline(card, 200);
        uploads(ride);
        settles(new Totals(200, 1, 0, 0));
        answered("C1", kiosk.upload(List.of(ride)));
        approved(kiosk.signOn("1", "example"));

        assertThat(uploads(ride)).isEqualTo("0100");

        assertThat(settles(Totals.NONE)).isEqualTo('1');
        shanghaiIsOwed(200);
    }

    @Test
    void uploadPaysTheOfflineFeeAndReachesTheIssuersDf() {
        restart("", "[[fee]]\ntransaction = 'offline-purchase'\ninterchange = '1%'");
        rig.cutoff();
        OfflinePurchase ride = kiosk.payOffline(card, 200);
        uploads(ride);
        restart("", "[[fee]]\ntransaction = 'offline-purchase'\ninterchange = '1%'");

        shanghaiIsOwed(198);

        assertThat(new String(rig.file("11003010/20261222/DF26122230100000000001"), US_ASCII))
                .containsOnlyOnce(NANJING_CARD.substring(3))
                .contains("00001000" + "00000200" + "20261221083001" + "%08X".formatted(ride.tac()));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void rideThatAlsoComesInAFileClearsOnce(boolean fileFirst) throws IOException {
        PurseCard twin = Rig.card(NANJING_CARD, 1000);
        String file = CityRides.head(1)
                + CityRides.line(twin, twin.pay(200, Kiosk.PSAM, 1, rig.time()), Kiosk.PSAM, rig.time());
        OfflinePurchase ride = kiosk.payOffline(card, 200);
        if (!fileFirst) {
            uploads(ride);
        }
        rig.examiner()
                .examine(new Upload(
                        "11002900",
                        "FH26122129000000000001",
                        Upload.Type.CITY_RIDES,
                        () -> new ByteArrayInputStream(file.getBytes(US_ASCII))));
        uploads(ride);

        shanghaiIsOwed(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"02", "00" + "1"})
    void uploadWhoseCountIsWrongIsAFormatErrorAndCountsNothing(String count) {
        String one = OfflinePurchase.field(List.of(kiosk.payOffline(card, 200))).substring(2);

        answered("30", kiosk.send(kiosk.message(PurseMessage.UPLOAD, 212).put(PurseField.BATCH_DATA, count + one)));

        shanghaiIsOwed(0);
    }

    @Test
    void onlinePaymentThatIsUploadedTooCountsOnce() {
        Kiosk.Attempt online = askPurchase(Operation.PURCHASE, card, 300);
        OptionalInt tac = kiosk.write(card, online);
        approved(kiosk.confirm(online, tac));

        assertThat(uploads(asUpload(online, tac))).isEqualTo("0100");

        assertThat(settles(new Totals(300, 1, 0, 0))).isEqualTo('1');
        shanghaiIsOwed(300);
    }

    @Test
    void uploadStandsInForAConfirmationThatWasLost() {
        Kiosk.Attempt online = askPurchase(Operation.PURCHASE, card, 300);
        OptionalInt tac = kiosk.write(card, online);

        assertThat(uploads(asUpload(online, tac))).isEqualTo("0100");

        assertThat(grey()).isEmpty();
        answered("12", kiosk.confirm(online, tac));
        assertThat(rig.order(new Order.Settle(1, true, "a guess"))).isNotEmpty();
        assertThat(settles(new Totals(300, 1, 0, 0))).isEqualTo('1');
        shanghaiIsOwed(300);
    }

    @ParameterizedTest
    @CsvSource({"false, 00", "true, 12"})
    void paymentUnderTwoTraceNumbersCountsOnce(boolean reversed, String codeOfTheFirst) {
        Kiosk.Attempt first = askPurchase(Operation.PURCHASE, card, 300);
        if (reversed) {
            approved(kiosk.reverse(first));
        }
        Kiosk.Attempt again = kiosk.request(Operation.PURCHASE, NANJING_CARD, 300, first.chip(), Kiosk.FACE);
        OptionalInt tac = kiosk.write(card, again);

        approved(kiosk.confirm(again, tac));
        answered(codeOfTheFirst, kiosk.confirm(first, tac));

        answered(
                "94",
                kiosk.request(Operation.PURCHASE, NANJING_CARD, 300, first.chip(), Kiosk.FACE)
                        .answer());
        assertThat(settles(new Totals(300, 1, 0, 0))).isEqualTo('1');
        shanghaiIsOwed(300);
    }

    @Test
    void uploadedRideProvesAGreyLoad() {
        pullsDuringALoad(true);

        uploads(kiosk.payOffline(card, 200));

        long firstDayFen = rig.cutoff().positions().get(0).netFen();
        assertThat(grey()).isEmpty();
        shanghaiIsOwed(200 - 500 - firstDayFen);
    }

    @Test
    void onlinePaymentThatShowsAGreyLoadConfirmsIt() {
        pullsDuringALoad(true);
        Kiosk.Attempt payment = askPurchase(Operation.PURCHASE, card, 200);
        assertThat(grey()).as("a request has no cryptogram").hasSize(2);

        complete(card, payment);

        assertThat(grey()).isEmpty();
        assertThat(entry(NANJING_CARD).reading().balanceFen()).isEqualTo(1300);
        shanghaiIsOwed(-300);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onlinePaymentWithTheOldBalanceIsOnlyEvidence(boolean written) {
        pullsDuringALoad(written);
        if (written) {
            kiosk.payOffline(card, 500);
        }

        complete(card, askPurchase(Operation.PURCHASE, card, 200));

        assertThat(grey())
                .map(new GrantBook(new Tables(rig.state()))::get)
                .singleElement()
                .extracting(Grant::evidence)
                .asString()
                .endsWith("on 2026-12-21 08:31:00 with balance 10.00");
    }
}
