package io.fareswitch.gateway.story;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.gateway.fixture.Records;
import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.examination.Ruling;
import io.fareswitch.replay.examination.Upload;
import io.fareswitch.replay.examination.Waiting;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sixteen types of JT/T table A.7. ERR's columns are numbered as in Q/CUP 006.3 table 22. */
class DisputeTest extends FileStory {
    private static final int[] WIDTHS = {
        3, 11, 11, 6, 10, 19, 12, 4, 6, 4, 8, 12, 2, 6, 11, 11, 6, 2, 3, 12, 12, 12, 12, 12, 12, 4, 11, 19, 11, 19, 10,
        3, 1, 1, 4, 12, 1, 2
    };

    private String retrieval = "000000000001";
    private String reference = ride(1);

    private String raises(City raiser, int type) {
        Receipt receipt = uploads(
                raiser,
                Upload.Type.DISPUTES,
                String.join("|", String.valueOf(type), raiser.id(), retrieval, reference));
        return receipt.remarks().get(0);
    }

    private void rideCleared() {
        onf(purse(1));
        clears(1);
    }

    /** The settlement date, fields 7 and 11, and the end of field 33. */
    private void about(Frame original) {
        retrieval = original.get(37);
        reference = ("20261221" + original.get(7) + original.get(11) + original.get(33))
                .replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-");
    }

    private List<String> grants(long fen, String other) throws IOException {
        return centre.examiner().rule(new Ruling(Ruling.Action.GRANT, List.of(reference), other, fen));
    }

    private static List<String> columns(String file, int... numbers) {
        return file.lines()
                .map(line -> IntStream.of(numbers)
                        .mapToObj(number -> {
                            int at = IntStream.of(WIDTHS).limit(number - 1).sum() + number - 1;
                            return line.substring(at, at + WIDTHS[number - 1])
                                    .strip()
                                    .replaceFirst("^([CD]?)0+(?=.)", "$1");
                        })
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    @Test
    void chargebackReturnsTheFareAndTheFeesThatWerePaidThen() throws IOException {
        rideCleared();
        given();

        assertThat(raises(nanjing, 3002)).isEqualTo("line 1: 3002 moves 200.00 yuan");

        ClosedDay day = clears(-1);
        assertThat(day.file(shanghai, "IND99AERR")).hasSize(IntStream.of(WIDTHS).sum() + WIDTHS.length - 1 + 2);
        assertThat(columns(day.file(shanghai, "IND99AERR"), 1, 6, 7, 12, 17, 20, 21, 23, 26, 31, 35, 36))
                .containsExactly("E23 " + NANJING_CARD + " 20000 1 1 150 0 C10 3002 1221080000 1221 20000");
        assertThat(columns(day.file(nanjing, "IND99IERR"), 1, 20, 21, 23)).containsExactly("E23 0 150 C10");
        assertThat(day.file(nanjing, "IND99IERRN"))
                .startsWith(day.file(nanjing, "IND99IERR").replace("\r\n", " 290000041110001 11002900    11003010    "))
                .contains(" I22 ")
                .hasSize(day.file(nanjing, "IND99IERR").length() + 175 + 16);
        assertThat(day.file(nanjing, "INO99SUMN"))
                .contains("SCOD03E23 AMOT31C%030d TRAF31D%030d ERTF31 %030d".formatted(DEAR, 150, 0));
    }

    @Test
    void chargebackCanBeContestedOnceAndThenOnlyAnOperatorMovesMoney() throws IOException {
        rideCleared();
        assertThat(raises(shanghai, 4002)).contains("was not a chargeback");
        raises(nanjing, 3003);
        assertThat(raises(nanjing, 3002)).contains("charged back once");
        assertThat(raises(shanghai, 2001)).contains("nothing remains");
        clears(-1);

        raises(shanghai, 4002);
        assertThat(raises(shanghai, 4002)).contains("raised about the original already");
        assertThat(raises(nanjing, 3002)).contains("charged back once");
        assertThat(columns(clears(1).file(shanghai, "IND99AERR"), 1, 7, 35)).containsExactly("E24 20000 1222");

        assertThat(raises(nanjing, 4005)).contains("waits for an operator");
        assertThatThrownBy(() -> grants(DEAR + 1, "")).hasMessageContaining("at most 200.00 yuan");
        assertThatThrownBy(() -> grants(-1, "")).hasMessageContaining("at most 0.00 yuan");
        grants(DEAR / 2, "");
        ClosedDay day = cutoff();
        assertThat(day.netOf(shanghai)).isEqualTo(-TO_ACQUIRER / 2);
        assertThat(columns(day.file(nanjing, "IND99IERR"), 1, 7, 26)).containsExactly("E73 10000 4005");
    }

    @ParameterizedTest
    @CsvSource({"4001, true, E22", "5001, false, E31"})
    void mistakenCreditIsUndoneByEitherMember(int type, boolean byAcquirer, String flag) {
        rideCleared();
        assertThat(raises(nanjing, 2001)).contains("only the member that was paid for");
        raises(shanghai, 2001);
        assertThat(raises(byAcquirer ? nanjing : shanghai, type)).contains("only the member");

        raises(byAcquirer ? shanghai : nanjing, type);

        assertThat(raises(byAcquirer ? nanjing : shanghai, byAcquirer ? 5001 : 4001))
                .contains("was not a credit adjustment");
        assertThat(columns(clears(0).file(shanghai, "IND99AERR"), 1)).containsExactly("E32", flag);
    }

    @Test
    void unansweredQueryGroundsAChargebackOnlyOnceItsTimeIsUp() throws IOException {
        given(FEES, "disputes.reply_days = 2");
        rideCleared();
        assertThat(raises(nanjing, 1001)).contains("cannot be raised about");
        raises(nanjing, 1003);
        raises(nanjing, 1004);
        assertThat(columns(clears(0).file(shanghai, "IND99AERR"), 1, 7, 26))
                .containsExactly("E05 0 1003", "E05 0 1004");
        assertThat(raises(nanjing, 3001)).contains("at least 2 days old");
        clears(0);

        raises(nanjing, 3001);
        clears(-1);
    }

    @Test
    void lateDisputeWaitsForAnOperatorWhoMayDismissIt() throws IOException {
        given(FEES, "disputes.chargeback_days = 1");
        rideCleared();
        clears(0);
        assertThat(raises(nanjing, 3002)).contains("limit of 1 days from 20261221 has passed");
        raises(nanjing, 4004);
        assertThat(raises(shanghai, 4007)).contains("waits for an operator already");
        assertThat(centre.examiner().waiting(false, 9))
                .containsExactly(new Waiting(
                        reference, "20261223", nanjing.id(), shanghai.id(), "*0022", DEAR, "4004 out of time"));

        rules(Ruling.Action.DISMISS, reference);

        assertThat(clears(0).file(nanjing, "INO99RCPT")).contains("ruling: " + reference + " is dismissed");
    }

    @Test
    void originalMustBeTheMembersOwnClearedAndRightlyNamed() {
        onf(purse(1), purse(1));
        assertThat(raises(nanjing, 3002)).contains("not cleared yet");
        assertThat(raises(nanjing, 4006)).contains("not cleared yet");
        clears(1);

        assertThat(raises(hangzhou, 3002)).contains("a transaction of the member's");
        assertThat(raises(nanjing, 4006)).contains("the centre has the original");
        assertThat(uploads(hangzhou, Upload.Type.DISPUTES, "3002|11003010|1|" + reference)
                        .remarks()
                        .get(0))
                .contains("wanted 11003310");
        retrieval = "000000000002";
        assertThat(raises(nanjing, 3002)).contains("retrieval reference");
        for (String absent : List.of(ride(2), ride(3), "20200101-1221-0800-0000-000111002900")) {
            reference = absent;
            assertThat(raises(nanjing, 3002)).contains("a transaction of the member's");
        }
        clears(0);
    }

    @Test
    void disputeWithoutAnOriginalMovesWhatTheOperatorSaysOnce() throws IOException {
        reference = "8613be26-711f-4120-9c58-5d3c8b94f610";
        raises(shanghai, 4006);
        assertThatThrownBy(() -> grants(700, "")).hasMessageContaining("name the other member");

        grants(700, hangzhou.id());

        assertThat(raises(shanghai, 4006)).contains("granted already");
        ClosedDay day = cutoff();
        assertThat(List.of(day.netOf(shanghai), day.netOf(hangzhou))).containsExactly(700L, -700L);
        assertThat(columns(day.file(hangzhou, "IND99IERR"), 1, 7, 12)).containsExactly("E31 700 1");
    }

    @Test
    void refundsOnAnyDayLessenWhatCanBeChargedBack() {
        Frame purchase = approved(Drafts.purchase(NANJING_CARD, 1000));
        advised(Drafts.refund(purchase, 100));
        cutoff();
        cutoff();
        advised(Drafts.refund(purchase, 200));
        about(purchase);

        assertThat(raises(nanjing, 3002)).contains("cannot be raised about");
        assertThat(raises(nanjing, 3003)).contains("moves 7.00 yuan");
        assertThat(cutoff().netOf(shanghai)).isEqualTo(-900);
    }

    @Test
    void acquirerWhoseRefundCrossedAChargebackGetsTheChargebackBack() {
        Frame purchase = approved(Drafts.purchase(NANJING_CARD, 1000));
        cutoff();
        about(purchase);
        assertThat(raises(nanjing, 3003)).contains("moves 10.00 yuan");
        advised(Drafts.refund(purchase, 1000));
        assertThat(cutoff().netOf(shanghai)).isEqualTo(-2000);

        assertThat(raises(shanghai, 4002)).contains("moves 10.00 yuan");
        assertThat(cutoff().netOf(shanghai)).isEqualTo(1000);
    }

    @Test
    void whatWasReversedOrVoidedCannotBeReturnedButCanBeMadeGood() {
        Frame whole = approved(Drafts.purchase(NANJING_CARD, 100));
        Frame voided = approved(Drafts.purchase(NANJING_CARD, 200));
        Frame reversed = approved(Drafts.purchase(NANJING_CARD, 400));
        Frame declined = answered(Drafts.purchase(NANJING_CARD, 800), Codes.NO_FUNDS);
        approved(Drafts.voidOf(voided));
        reversed(reversed);
        cutoff();

        about(declined);
        assertThat(raises(shanghai, 4003)).contains("a transaction of the member's");
        about(whole);
        assertThat(raises(shanghai, 4003)).contains("cleared in full");
        about(voided);
        assertThat(raises(nanjing, 3003)).contains("nothing remains");
        about(reversed);
        assertThat(raises(shanghai, 2001)).contains("nothing remains");
        assertThat(raises(shanghai, 4003)).contains("moves 4.00 yuan");
        assertThat(cutoff().netOf(shanghai)).isEqualTo(400);
    }

    @Test
    void cashLoadIsGivenBackByTheIssuerThatGotIt() {
        about(approved(Drafts.cashLoad(NANJING_CARD, 5000)));
        cutoff();

        raises(shanghai, 1001);
        raises(nanjing, 1002);
        assertThat(raises(shanghai, 2001)).contains("only the member");
        raises(nanjing, 2001);

        ClosedDay day = cutoff();
        assertThat(day.netOf(shanghai)).isEqualTo(5000);
        assertThat(columns(day.file(shanghai, "IND99AERR"), 1, 7)).containsExactly("E29 0", "E05 0", "E65 5000");
    }

    @Test
    void settledSuspectIsDisputedOnceUnderTheNumberThatItsCFileGives() throws IOException {
        onf(Records.with(purse(1), 269 + 64, "00000000"));
        clears(0);
        onf(purse(2));
        rules(Ruling.Action.SETTLE, ride(1));
        onf(purse(3));

        String records = clears(3).body(nanjing, "INF51C");
        int length = records.length() / 3;
        assertThat(IntStream.range(0, 3).mapToObj(i -> records.substring(i * length + 196, i * length + 205)))
                .containsExactly("000000001", "000000002", "000000003");

        centre.restarts();
        reference = "20261222-0000-0000-0000-000000000002";
        assertThat(raises(nanjing, 3002)).contains("moves 200.00 yuan");
        reference = ride(1);
        assertThat(raises(nanjing, 3003)).contains("charged back once");
        clears(-1);
    }

    @Test
    void cityRideIsDisputedByTheCentresSerialNumber() {
        fh(line(9));
        clears(1);

        raises(nanjing, 3002);

        assertThat(columns(clears(-1).file(shanghai, "IND99AERR"), 6, 12))
                .containsExactly(NANJING_CARD.substring(3) + " 7009");
    }
}
