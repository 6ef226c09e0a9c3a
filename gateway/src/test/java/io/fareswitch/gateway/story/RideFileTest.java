package io.fareswitch.gateway.story;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.engine.record.Event;
import io.fareswitch.gateway.fixture.Records;
import io.fareswitch.replay.clearing.Clearing;
import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.examination.Ruling;
import io.fareswitch.replay.examination.Upload;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** ONF and ONI in, and the files of batch 51 out. Offsets are those of Q/CUP 006.3 §5.2. */
class RideFileTest extends FileStory {
    private static final int PURSE = 269;

    @Test
    void bothMembersGetTheRecordWithTheCentresColumnsAndTheirOwnFees() {
        String sent = purse(1).replaceFirst("100000$", "100001" + "2005" + "0003" + "L49");
        onf(sent);

        ClosedDay day = clears(1);

        String filled = Records.with(sent, 196, "000000001" + "11003010   11003010   ");
        assertThat(day.body(shanghai, "INF51B")).isEqualTo(Records.with(filled, 241, "D00000000160"));
        assertThat(day.body(nanjing, "INF51C")).isEqualTo(Records.with(filled, 241, "C00000000140"));
        String none = " " + "0".repeat(16);
        assertThat(day.body(shanghai, "INF51S"))
                .startsWith("9008000" + "C0000000000020000D0000000000000150" + none + none
                        + "C0000000000020000D0000000000000150" + "0000000001" + "0000000000" + "156D00000000010")
                .contains("9018000156362" + "0000000001" + "0000000000020000" + "0".repeat(16));
        assertThat(day.body(nanjing, "INF51S"))
                .contains("9028000156362" + "0000000001" + "0".repeat(16) + "0000000000020000");
        assertThat(day.file(shanghai, "INO99SUMN"))
                .contains("02 Offline Transaction Stat.\r\n"
                        + "TROL02AC MSTP040000 PCOD0200 PSCC0200 MDOR010 SCOD03362 AMOT31C%030d TRAF31D%030d"
                                .formatted(DEAR, 150));
    }

    @Test
    void eachMemberGetsItsOwnDialectAndSegmentOneStaysBehind() throws IOException {
        shanghai.speaks("cup");
        given(FEES);
        String exchange = "05100 " + "0".repeat(12) + "156" + "0".repeat(20) + "156" + "0".repeat(8) + " "
                + "0".repeat(11) + " ".repeat(43);
        String basic = Records.with(Records.basic("300F000", shanghai.party(), NANJING_CARD, DEAR, 5), 260, " 000000");
        onf(basic + exchange + Records.chip(DEAR, 5) + (" ".repeat(12) + "0".repeat(8)).repeat(10) + " ".repeat(100));

        ClosedDay day = clears(1);

        String cup = day.body(shanghai, "INF51B");
        String jtt = day.body(nanjing, "INF51C");
        assertThat(cup).startsWith("300A000").hasSize(269 + 257);
        assertThat(cup.substring(241, 253) + cup.substring(260, 267)).isEqualTo("D00000000150" + "D000010");
        assertThat(jtt).startsWith("300B000").hasSize(269 + 257 + 135).endsWith("100000");
        assertThat(jtt.substring(260, 269 + 257))
                .isEqualTo(" ".repeat(9) + Records.with(Records.chip(DEAR, 5), 156, "3"));
    }

    @Test
    void tacsAndMacsOfEitherCipherAreChecked() {
        Records.Tap sm4Card = new Records.Tap(hangzhou.party(), HANGZHOU_CARD, 1, 300, EIGHT);
        String forged = Records.with(
                new Records.Tap(hangzhou.party(), HANGZHOU_CARD, 2, 300, EIGHT).purse(shanghai.party()),
                PURSE + 64,
                "00000000");
        assertThat(onf(sm4Card.purse(shanghai.party()), forged).held()).isEqualTo(1);
        uploads(hangzhou, Upload.Type.RIDES, Records.sequential(hangzhou.party(), tap(1).purse(hangzhou.party())));

        ClosedDay day = cutoff();

        assertThat(day.body(shanghai, "INF51R")).isEqualTo("002800034%-40s".formatted("FILE1") + forged);
        assertThat(day.netOf(shanghai)).isEqualTo(300 - 2);
        assertThat(day.netOf(nanjing)).isEqualTo(FROM_ISSUER);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0|999|transaction code
            3|G|segment bitmap
            12|X|"card": wanted digits, found "*****X*************"
            30|O|"amount": wanted digits, found "0000O0020000"
            38|840|"currency": wanted 156
            90|11003310|"forwarder": wanted 11002900, found "11003310"
            288|9|card serial number
            295|FF|"amount in hex": wanted the amount of segment 0
            297|02|"transaction type": wanted 05, 06 or 09, found "02"
            323|13|wanted a date
            327|25|wanted a time
            540|2|"tag mark": wanted 1000, found "2000"
            545|3|wanted a tag and a length
            """)
    void badRecordIsRejectedAloneAndReturnedAsItCame(int offset, String damage, String why) {
        String bad = Records.with(purse(2), offset, damage);

        Receipt receipt = onf(purse(1), bad, purse(3));

        assertThat(receipt.remarks())
                .singleElement()
                .asString()
                .startsWith("record 3 is rejected")
                .contains(why)
                .doesNotContain(NANJING_CARD);
        assertThat(clears(2).body(shanghai, "INF51R")).isEqualTo("0028000F1%-40s".formatted("FILE1") + bad);
    }

    @Test
    void recordOfTheWrongLengthIsFoundOutWhereverItIs() {
        Receipt receipt = onf(
                purse(1).replace("BUS 49 ", "BUS 49"), purse(2), purse(3) + "  ", purse(4), purse(5).substring(0, 300));

        assertThat(receipt.rejected()).isEqualTo(3);
        clears(2);
    }

    @Test
    void eCashNeedsItsChipAndACardThatApproved() {
        String ride = Records.cash(shanghai.party(), NANJING_CARD, DEAR, 1);
        onf(
                Records.basic("3008000", shanghai.party(), NANJING_CARD, DEAR, 9),
                Records.with(ride, PURSE + 16, "021"),
                Records.with(ride, PURSE + 137, "Z1"),
                ride,
                Records.with(ride, 51, "000777"));

        assertThat(Pattern.compile("0028000(..)FILE1")
                        .matcher(clears(1).body(shanghai, "INF51R"))
                        .results()
                        .map(found -> found.group(1)))
                .containsExactly("F1", "F4", "F4", "F2");
    }

    @Test
    void refundGoesTheOtherWayAndOnlyOnce() {
        String refund = Records.with(Records.cash(shanghai.party(), NANJING_CARD, 500, 1), 0, "301");
        onf(refund, refund);

        ClosedDay day = cutoff();

        assertThat(List.of(day.netOf(shanghai), day.netOf(nanjing))).containsExactly(-500L, 500L);
    }

    @Test
    void wrongMacOrCountOrSenderRejectsTheWholeFileAndLeavesItsRidesFree() {
        String good = Records.sequential(
                shanghai.party(), IntStream.range(0, 200).mapToObj(this::purse).toArray(String[]::new));
        String signed = good.substring(0, good.length() - 32);
        List<String> files = List.of(
                Records.with(good, 80, "9"),
                Records.sealed(shanghai.party(), signed.replaceFirst("202$", "203")),
                Records.sealed(shanghai.party(), Records.with(signed, 7, "11003010")),
                good.substring(0, 5000));
        files.forEach(file -> uploads(shanghai, "ONF", Upload.Type.RIDES, file));

        assertThat(uploads(shanghai, "ONF", Upload.Type.RIDES, good).rejected()).isZero();
        assertThatThrownBy(() -> uploads(shanghai, "ONF", Upload.Type.RIDES, good))
                .hasMessageContaining("accepted already");
        assertThat(clears(200).body(shanghai, "INF51R"))
                .isEqualTo(Stream.of("02", "01", "99", "99")
                        .map(reason -> "0038000%s%-40s%-41s".formatted(reason, "ONF", "11002900"))
                        .collect(Collectors.joining()));
    }

    @Test
    void fileOverTheLimitIsRefusedFromItsTrailer() {
        String file = Records.sequential(shanghai.party(), purse(1)).replace("00180000000000003", "00180000002000003");

        assertThat(uploads(shanghai, Upload.Type.RIDES, file).why()).contains("limit of 2000000 records");
    }

    @Test
    void duplicateIsFoundAcrossFilesFormatsDaysAndRestarts() {
        onf(purse(1));
        assertThat(fh(line(1), line(2)).rejected()).isEqualTo(1);
        clears(2);
        onf(purse(3));
        centre.restarts();

        assertThat(onf(purse(1), purse(2), purse(3), purse(4)).rejected()).isEqualTo(3);
        clears(2);
    }

    @Test
    void archiveIsRebuiltFromTheJournalIfAnyOfItIsGone() throws IOException {
        onf(purse(1));
        clears(1);
        for (String lost : centre.blocks().names()) {
            centre.examiner().close();
            centre.blocks().delete(lost);

            assertThat(onf(purse(1)).rejected()).as("without %s", lost).isEqualTo(1);
        }
        clears(0);
    }

    @Test
    void rideOlderThanTheWindowIsHeldAndAWiderWindowDoesNotBringItBack() throws IOException {
        given(FEES, "offline.duplicate_days = 2");
        onf(purse(1));
        clears(1);
        clears(0);
        assertThat(onf(purse(1)).remarks()).singleElement().asString().contains("has come before");
        clears(0);
        clears(0);
        given(FEES, "offline.duplicate_days = 90");

        assertThat(onf(purse(2)).remarks()).singleElement().asString().contains("is held", "wanted from 20261222");
        assertThat(onf(purse(1)).remarks()).singleElement().asString().contains("is rejected", "has come before");
        clears(0);
    }

    @Test
    void suspectWhoseTwinHasClearedCannotBeSettledHoweverLongItWaits() throws IOException {
        given(FEES, "offline.duplicate_days = 2");
        onf(Records.with(purse(1), 269 + 64, "00000000"), purse(1));
        clears(1);
        for (int day = 0; day < 6; day++) {
            clears(0);
        }
        centre.restarts();

        assertThatThrownBy(() -> rules(Ruling.Action.SETTLE, ride(1))).hasMessageContaining("another copy");
    }

    @Test
    void blankSequenceNumberAgreesWithAnyWhicheverComesFirst() {
        String blank = Records.with(purse(1), 269 + 76, "    ");
        assertThat(onf(blank).rejected()).isZero();
        assertThat(fh(line(1)).rejected()).isEqualTo(1);
        clears(1);

        Records.Tap later = new Records.Tap(nanjing.party(), NANJING_CARD, 2, DEAR, "20261221080001");
        assertThat(fh(later.fh(shanghai.party())).rejected()).isZero();
        assertThat(onf(Records.with(later.purse(shanghai.party()), 269 + 76, "    "))
                        .rejected())
                .isEqualTo(1);
        clears(1);
    }

    @Test
    void uploadThatIsCutCountsForNothingAndCanComeAgain() {
        String[] rides = IntStream.range(0, 300).mapToObj(this::purse).toArray(String[]::new);
        int[] slices = {0};
        centre.beforeEachSlice(() -> assertThat(++slices[0]).as("the crash").isNotEqualTo(3));
        assertThatThrownBy(() -> onf(rides)).hasMessageContaining("the crash");
        centre.restarts();
        clears(0);

        assertThat(onf(rides).rejected()).isZero();
        clears(300);
    }

    @Test
    void uploadBelongsToTheDayOnWhichItBegan() {
        int[] slices = {0};
        centre.beforeEachSlice(() -> {
            if (++slices[0] == 2) {
                cutoffBegins();
            }
        });
        onf(IntStream.range(0, 300).mapToObj(this::purse).toArray(String[]::new));
        onf(purse(300));

        assertThat(cutoffEnds().netOf(shanghai)).isEqualTo(300 * TO_ACQUIRER);
        clears(1);
    }

    @Test
    void adviceThatRepeatsARideIsAnsweredButClearsOnce() {
        Frame ride = Drafts.offlinePurchase(NANJING_CARD, DEAR);
        shanghai.gets(ride.with(55, "\u009F6\2\0\1"), Codes.APPROVED);
        Receipt receipt = onf(
                Records.cash(shanghai.party(), NANJING_CARD, DEAR, 1),
                Records.cash(shanghai.party(), NANJING_CARD, DEAR, 2));
        shanghai.gets(ride.with(55, "\u009F6\2\0\2"), Codes.APPROVED);
        shanghai.gets(ride.with(55, "\u009F6\2\0\1"), Codes.APPROVED);

        ClosedDay day = clears(2);

        assertThat(receipt.remarks()).containsExactly("record 2 is rejected: the same ride has come before");
        assertThat(day.file(shanghai, "IND01ACOM").lines()).hasSize(1);
        assertThat(day.body(shanghai, "INF51R").split("0028000F2%-40s300B000".formatted("ONLINE"), -1))
                .hasSize(3);
    }

    @Test
    void riskNoticesGoToTheirIssuersAndMoveNoMoney() {
        String notice = Records.basic("300A000", shanghai.party(), NANJING_CARD, DEAR, 1) + "1" + "A".repeat(16)
                + "071000Z1" + " ".repeat(245);
        String settlement = Records.basic("100A000", shanghai.party(), HANGZHOU_CARD, DEAR, 2) + "B".repeat(16)
                + "051000" + " ".repeat(272);

        Receipt receipt = uploads(
                shanghai,
                Upload.Type.RISKS,
                Records.sequential(
                        shanghai.party(), notice, settlement, Records.cash(shanghai.party(), NANJING_CARD, DEAR, 3)));

        assertThat(receipt.remarks()).isEmpty();
        ClosedDay day = clears(0);
        assertThat(day.body(nanjing, "INI51E"))
                .contains(notice.substring(PURSE))
                .hasSize(269 + 270 + 135 + 269 + 257 + 135);
        assertThat(day.body(hangzhou, "INI51E"))
                .startsWith("100A000" + HANGZHOU_CARD)
                .endsWith(settlement.substring(PURSE));
    }

    @Test
    void suspectThatIsSettledAppearsInBAndCUnlessItsTwinHasCleared() throws IOException {
        String forged = Records.with(purse(1), PURSE + 64, "00000000");
        assertThat(onf(forged, forged, Records.with(purse(2), PURSE + 64, "00000000"), purse(2))
                        .held())
                .isEqualTo(2);
        clears(1);

        rules(Ruling.Action.SETTLE, ride(1));
        assertThatThrownBy(() -> rules(Ruling.Action.SETTLE, ride(3))).hasMessageContaining("another copy");
        assertThatThrownBy(() -> rules(Ruling.Action.SETTLE, ride(1))).hasMessageContaining("no suspect waits");

        assertThat(onf(purse(1)).rejected()).isEqualTo(1);
        assertThat(clears(1).body(nanjing, "INF51C")).startsWith("362B000" + NANJING_CARD);
    }

    @Test
    void sessionsHoldWhatCameInThem() {
        onf(purse(1));
        centre.takes(Event::sessionOrdered);
        onf(purse(2), purse(3));
        clears(3);

        assertThat(new Clearing(centre.storage())
                        .sessions((int) MONDAY.toEpochDay())
                        .sessions())
                .map(session -> session.positions().get(0).netFen())
                .containsExactly(TO_ACQUIRER, 2 * TO_ACQUIRER);
    }
}
