package io.fareswitch.gateway.story;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.state.Part;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.StateCopy;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.gateway.fixture.Records;
import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.examination.Ruling;
import io.fareswitch.replay.examination.Upload;
import io.fareswitch.replay.examination.Waiting;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.Test;

/** The files of JT/T §9.2. Each expected line is put together from its table. */
class CityFileTest extends FileStory {
    private static final String CARD = NANJING_CARD.substring(3);

    /** Tables 69, 73 and 85, as far as the settlement date. */
    private String seenByIssuer(int serial, int counter, long fen) {
        return "%010d0600000000029003010%s%06d00005000%08d%s%s0120261221"
                .formatted(serial, CARD, counter, fen, EIGHT, tap(counter).tac());
    }

    /** Table 71. */
    private static String dt(int serial, int counter, int error) {
        return "%010d%016d%09d29003010%s%06d%s20261221%06d0"
                .formatted(serial, 77, counter, CARD, counter, EIGHT, error);
    }

    /** Table 75. */
    private static String dr(String date, int error, int rides, boolean paid, String testAndSign) {
        int fees = paid ? rides : 0;
        return "290000003010000029003010000000492000%06d%s%s%010d%018d%011d%018d%011d%018d%s000000000"
                .formatted(error, date, date, rides, rides * DEAR, fees * 160, 0, fees * 150, fees * 20, testAndSign);
    }

    /** Table 77. */
    private static String br(String date, long income, long outgo, int test) {
        return "%s%s%018d%018d%018d%d%d000000000"
                .formatted(date, date, income, outgo, Math.abs(income - outgo), test, income < outgo ? 1 : 0);
    }

    private Receipt lists(City sender, String... lines) {
        return uploads(sender, Upload.Type.BLACKLIST, Records.ub(sender.party(), lines));
    }

    @Test
    void ridesGoToTheCardsCityAndTheBalanceAgreesWithTheTotals() {
        fh(line(1), line(2), line(1));

        ClosedDay day = clears(2);

        assertThat(day.file(nanjing, "DF30100000000001"))
                .isEqualTo("012100\r\n0000230100000010200000000\r\n" + seenByIssuer(1, 1, DEAR) + "0\r\n"
                        + seenByIssuer(2, 2, DEAR) + "0\r\n");
        assertThat(day.parts(shanghai, "DT"))
                .singleElement()
                .asString()
                .startsWith("012101\r\n0000329000000009600000000\r\n");
        assertThat(day.cityRecords(shanghai, "DT")).containsExactly(dt(1, 1, 0), dt(2, 2, 0), dt(3, 1, 2));
        assertThat(day.cityRecords(shanghai, "DR"))
                .isEqualTo(day.cityRecords(nanjing, "DR"))
                .containsExactly(dr("20261221", 0, 2, true, "00"), dr("20261221", 2, 1, false, "00"));
        assertThat(day.file(shanghai, "BR29000000000001"))
                .isEqualTo("013002\r\n0000000129000000\r\n" + br("20261221", 2 * TO_ACQUIRER, 0, 0) + "\r\n");
        assertThat(day.cityRecords(nanjing, "BR")).containsExactly(br("20261221", 0, -2 * FROM_ISSUER, 0));
        assertThat(day.parts(hangzhou, "DF")).containsExactly("012100\r\n0000033100000010200000000\r\n");
    }

    @Test
    void testsAndLockedCardsArePassedOnAndMoveNoMoney() {
        fh(Records.with(line(1), 171, "1"), Records.with(line(2), 70, "1"), line(1));

        ClosedDay day = clears(1);

        assertThat(day.cityRecords(nanjing, "DF")).hasSize(3);
        assertThat(day.cityRecords(shanghai, "DR"))
                .containsExactly(dr("20261221", 0, 1, false, "10"), dr("20261221", 0, 1, true, "00"));
        assertThat(day.cityRecords(shanghai, "BR"))
                .containsExactly(br("20261221", TO_ACQUIRER, 0, 0), br("20261221", DEAR, 0, 1));
    }

    @Test
    void eachErrorHasItsCodeAndEveryCityHasTheirMeanings() {
        lists(nanjing, "30100" + "20261221090000" + CARD);
        String late = new Records.Tap(nanjing.party(), NANJING_CARD, 5, DEAR, "20261221090000").fh(shanghai.party());
        String old = new Records.Tap(nanjing.party(), NANJING_CARD, 6, DEAR, "20260921080000").fh(shanghai.party());

        Receipt receipt = fh(
                line(1),
                "short",
                line(1),
                Records.with(line(3), 101, "9999"),
                Records.with(line(4), 161, "00000000"),
                late,
                old);

        ClosedDay day = clears(1);
        assertThat(day.cityRecords(shanghai, "DT"))
                .map(line -> Integer.valueOf(line.substring(87, 93)))
                .containsExactly(0, 1, 2, 3, 4, 5, 6);
        assertThat(List.of(receipt.rejected(), receipt.held())).containsExactly(3, 3);
        assertThat(day.cityRecords(suzhou, "EC"))
                .hasSize(6)
                .contains("0001000002%-40s00000000".formatted(Records.in("GB18030", "重复交易")));
        assertThat(day.file(suzhou, "WL01"))
                .isEqualTo("013020\r\n0004\r\n29000000\r\n30100000\r\n30500000\r\n33100000\r\n");
    }

    @Test
    void suspectsWaitAcrossDaysAndAppearInSaOnceRuledOn() throws IOException {
        String forged = Records.with(line(1), 161, "00000000");
        fh(forged, Records.with(line(2), 161, "00000000"));
        assertThat(clears(0).cityRecords(nanjing, "DF")).isEmpty();
        given();
        assertThat(centre.examiner().waiting(true, 10)).map(Waiting::reference).containsExactly(ride(1), ride(2));

        rules(Ruling.Action.SETTLE, ride(1));
        centre.examiner().rule(new Ruling(Ruling.Action.REFUSE, List.of(), shanghai.id(), 0));

        ClosedDay day = clears(1);
        assertThat(day.cityRecords(shanghai, "SA"))
                .isEqualTo(day.cityRecords(nanjing, "SA"))
                .containsExactly(
                        Records.with(seenByIssuer(1, 1, DEAR), 81, "00000000") + "0",
                        Records.with(seenByIssuer(2, 2, 0), 81, "00000000") + "0");
        assertThat(day.cityRecords(shanghai, "BR")).containsExactly(br("20261222", TO_ACQUIRER, 0, 0));
        assertThat(centre.examiner().waiting(true, 10)).isEmpty();
    }

    @Test
    void rideThatIsSentBackIsDebitedAndHeldUntilItsSa() throws IOException {
        fh(line(1));
        clears(1);
        String back = seenByIssuer(1, 1, DEAR) + "0000040";

        Receipt stranger = uploads(hangzhou, Upload.Type.RETURNS, Records.de(hangzhou.party(), back));
        Receipt receipt = uploads(
                nanjing,
                Upload.Type.RETURNS,
                Records.de(nanjing.party(), seenByIssuer(1, 1, 1) + "0000040", back, back));

        assertThat(List.of(
                        stranger.rejected(),
                        receipt.rejected(),
                        receipt.held(),
                        fh(line(1)).rejected()))
                .containsExactly(1, 2, 1, 1);
        ClosedDay day = clears(-1);
        assertThat(day.cityRecords(shanghai, "DT")).contains(dt(1, 1, 4));
        assertThat(day.cityRecords(nanjing, "DR")).contains(dr("20261222", 0, 1, true, "01"));
        assertThat(day.cityRecords(shanghai, "BR")).containsExactly(br("20261222", 0, TO_ACQUIRER, 0));
        rules(Ruling.Action.SETTLE, ride(1));
        assertThat(clears(1).cityRecords(nanjing, "SA")).containsExactly(seenByIssuer(1, 1, DEAR) + "0");
    }

    @Test
    void blacklistIsPublishedWholeAndByChangeAndStopsOnlineRequests() {
        Frame before = approved(Drafts.purchase(NANJING_CARD, FARE));
        assertThat(lists(shanghai, "30100" + EIGHT + CARD).rejected()).isEqualTo(1);
        lists(nanjing, "30100" + EIGHT + CARD, "30100" + EIGHT + "4820000000000099");

        shanghai.gets(Drafts.purchase(NANJING_CARD, FARE), "62");
        approved(Drafts.voidOf(before));
        assertThat(cutoff().file(hangzhou, "BL000001"))
                .isEqualTo(
                        "013010\r\n000000021\r\n30100" + CARD + EIGHT + "\r\n301004820000000000099" + EIGHT + "\r\n");

        assertThat(lists(nanjing, "30101" + "20261220000000" + CARD, "30101" + "20261221090000" + CARD)
                        .rejected())
                .isEqualTo(1);
        approved(Drafts.purchase(NANJING_CARD, FARE));
        ClosedDay next = cutoff();
        assertThat(next.file(hangzhou, "BL000001"))
                .isEqualTo("013010\r\n000000011\r\n30101" + CARD + "20261221090000\r\n");
        assertThat(next.file(hangzhou, "BL500001"))
                .isEqualTo("013010\r\n000000010\r\n301004820000000000099" + EIGHT + "\r\n");
    }

    @Test
    void listingThatIsRepeatedOutranksAReleaseBetweenTheTwo() {
        lists(nanjing, "30100" + EIGHT + CARD, "30100" + "20261221093000" + CARD);
        centre.restarts();
        centre.cities().forEach(City::connects);

        assertThat(lists(nanjing, "30101" + "20261221090000" + CARD).remarks())
                .singleElement()
                .asString()
                .contains("no earlier than 20261221093000");
        shanghai.gets(Drafts.purchase(NANJING_CARD, FARE), "62");
        assertThat(cutoff().file(hangzhou, "BL000001"))
                .isEqualTo("013010\r\n000000011\r\n30100" + CARD + EIGHT + "\r\n");
    }

    @Test
    void blacklistOutlivesASnapshotAndHasALimit() throws IOException {
        given("offline.blacklisted_cards = 1");
        assertThat(lists(nanjing, "30100" + EIGHT + CARD, "30100" + EIGHT + "4820000000000099")
                        .remarks())
                .singleElement()
                .asString()
                .contains("limit of 1 cards");

        State restored = new State(Memory.HEAP);
        BiConsumer<DirectBuffer, Integer> restorer = StateCopy.restorer(restored);
        StateCopy copy = new StateCopy(centre.state());
        for (Part part = copy.next(); part != null; part = copy.next()) {
            restorer.accept(part.buffer(), part.length());
        }

        assertThat(restored.blacklist().has(Card.of(1, Long.parseLong(CARD)))).isTrue();
    }

    @Test
    void noPartHasFiveHundredRecordsAndOnlyTheFirstOfAFullListIsFull() {
        fh(IntStream.range(0, 999).mapToObj(this::line).toArray(String[]::new));
        lists(
                hangzhou,
                IntStream.range(0, 500)
                        .mapToObj(card -> "33100%s%016d".formatted(EIGHT, card))
                        .toArray(String[]::new));

        ClosedDay day = clears(999);

        assertThat(day.parts(nanjing, "DF"))
                .map(part -> part.lines().count() - 2)
                .containsExactly(499L, 499L, 1L);
        assertThat(day.file(nanjing, "DF30100000000003")).startsWith("012100\r\n00001");
        assertThat(day.parts(nanjing, "BL5"))
                .map(part -> part.substring(8, 17))
                .containsExactly("000004990", "000000011");
    }

    @Test
    void fileWithAWrongHeadIsRefusedWhole() {
        String file = Records.fh(shanghai.party(), line(1), line(2));

        assertThat(Stream.of(
                        file.replace("\n00002", "\n00003"),
                        file.replace("012000", "013011"),
                        file.replace("290000000174", "301000000174"),
                        file.replace("00000174", "00000200"),
                        ""))
                .map(bad -> uploads(shanghai, Upload.Type.CITY_RIDES, bad).why())
                .satisfiesExactly(
                        why -> assertThat(why).isEqualTo("the head counts 3 records, and the file has 2"),
                        why -> assertThat(why).contains("line 1", "wanted 012000", "found \"013011\""),
                        why -> assertThat(why).contains("centre code", "wanted 29000000", "found \"30100000\""),
                        why -> assertThat(why).contains("line 2", "wanted 174"),
                        why -> assertThat(why).contains("found nothing"));
        clears(0);
    }
}
