package io.fareswitch.replay.clearing;

import static io.fareswitch.replay.clearing.Fields.financial;
import static io.fareswitch.replay.clearing.Fields.purchase;
import static io.fareswitch.replay.clearing.Fields.refund;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** COM, COMN and the two summaries. */
class GeneralFilesTest extends FourCities {
    /** Type, field 3, amount, interchange receivable and payable, service fee. */
    private static final int[] MONEY = {9, 10, 6, 21, 22, 23};

    @Test
    void purchaseIsTheStandardsExampleToTheByte() throws IOException {
        String name = new String("地铁一号线".getBytes(Charset.forName("GB18030")), ISO_8859_1) + spaces(30);
        centre.approved(
                0,
                1,
                purchase(NANJING_CARD, 100_000)
                        .with(23, "007")
                        .with(28, "D00000150")
                        .with(43, name));

        Day day = centre.cutOff();

        String before = "11002900    11002900    000005 1221100000 3104820000000000022 000000100000 000000000000"
                + " D00000000150 0200 000000 4111 GATE0001 290000041110001 R00000000005 00 A1B2C3 11003010    000000"
                + " 00 072 ";
        String after = " D00000000050 0 007 5 0 0000000000 11003010    0 03     00000000000  000101       ";
        assertThat(day.text(SHANGHAI, "D01ACOM")).isEqualTo(before + "000000000000 000000000750" + after + "\r\n");
        String issuers = before + "000000000750 000000000000" + after;
        assertThat(day.text(NANJING, "D01ICOM")).isEqualTo(issuers + "\r\n").hasSize(301);
        assertThat(day.text(NANJING, "D01ICOMN"))
                .isEqualTo(String.join(" ", issuers, spaces(19), "00", spaces(40), spaces(4), spaces(2), " ", zeros(19))
                        + String.join(" ", "", zeros(10), zeros(6), " ", name, "0", "0", zeros(41) + "\r\n"));
        assertThat(day.nets(SHANGHAI, NANJING, HANGZHOU)).containsExactly(99_200L, -99_300L, 0L);
        assertThat(day.cleared().centreFeesFen()).isEqualTo(100);
    }

    @Test
    void acquirersLongerLineHasNoMerchantName() throws IOException {
        centre.approved(1, 2, purchase(HANGZHOU_CARD, 200).with(43, "Line 1" + spaces(34)));

        Day day = centre.cutOff();

        assertThat(day.text(NANJING, "D01ACOMN"))
                .startsWith(day.text(NANJING, "D01ACOM").substring(0, 299))
                .doesNotContain("Line 1")
                .hasSize(299 + 14 + 187 + 2);
    }

    @Test
    void voidReturnsTheMoneyAndTheFeesAndItsReversalTakesThemAgain() throws IOException {
        Fields paid = centre.approved(0, 1, purchase(NANJING_CARD, 100_000));
        centre.advised(0, 1, centre.approved(0, 1, paid.voided()).reversed());

        Day day = centre.cutOff();

        assertThat(day.columns(SHANGHAI, "ACOM", MONEY))
                .containsExactly(
                        "200 0 100000 0 750 D50", "200 200000 100000 750 0 C50", "420 200000 100000 0 750 D50");
        assertThat(day.columns(NANJING, "ICOM", MONEY))
                .containsExactly(
                        "200 0 100000 750 0 D50", "200 200000 100000 0 750 C50", "420 200000 100000 750 0 D50");
        assertThat(day.columns(NANJING, "ICOM", 3, 18)).containsExactly("5 0", "6 5", "7 6");
        assertThat(day.nets(SHANGHAI, NANJING)).containsExactly(99_200L, -99_300L);
    }

    @Test
    void refundTurnsTheInterchangeRoundAndReturnsNoServiceFee() throws IOException {
        centre.accepted(0, refund(NANJING_CARD, 10_000));
        centre.answer(1, Map.of(39, "25"));
        centre.accepted(0, refund(NANJING_CARD, 20_000));

        Day day = centre.cutOff();

        assertThat(day.columns(SHANGHAI, "ACOM", 6, 19, 21, 22, 23))
                .containsExactly("10000 0 50 0 0", "20000 0 100 0 0");
        assertThat(day.columns(NANJING, "ICOM", 6, 19, 21, 22, 23))
                .containsExactly("10000 25 0 50 0", "20000  0 100 0");
        assertThat(day.nets(SHANGHAI, NANJING)).containsExactly(-29_850L, 29_850L);
    }

    @Test
    void completionsClearAndTheirHoldsAndInquiriesMoveNothing() throws IOException {
        centre.approved(0, 1, financial(200, "30", "00", NANJING_CARD, 0));
        centre.approved(0, 1, financial(100, "03", "06", NANJING_CARD, 90_000));
        Fields completion = financial(200, "00", "06", NANJING_CARD, 40_000).with(38, "A1B2C3");
        centre.approved(0, 1, centre.approved(0, 1, completion).voided());
        centre.advised(0, 1, completion.as(220).withFen(30_000));

        Day day = centre.cutOff();

        assertThat(day.columns(NANJING, "ICOM", MONEY))
                .containsExactly(
                        "200 300000 0 0 0 0",
                        "200 0 40000 400 0 D80",
                        "200 200000 40000 0 400 C80",
                        "220 0 30000 300 0 D60");
        assertThat(day.nets(SHANGHAI, NANJING)).containsExactly(29_670L, -29_760L);
    }

    /** 0.75% of 1.00 yuan is 1 fen, and of the 0.50 that remain, 0: the fee of the part given back would be 0 too. */
    @Test
    void partsShowWhatWasApprovedOrGivenBackAndPayTheFeeOfWhatStands() throws IOException {
        Fields asked = centre.send(0, purchase(NANJING_CARD, 900));
        centre.answer(1, Map.of(39, "10", 38, "A1B2C3", 4, "000000000100"));
        centre.advised(0, 1, asked.reversedInPart(50));

        Day day = centre.cutOff();

        assertThat(day.columns(SHANGHAI, "ACOM", 9, 6, 19, 21, 22)).containsExactly("200 100 10 0 1", "420 50 0 1 0");
        assertThat(day.nets(SHANGHAI, NANJING)).containsExactly(50L, -50L);
    }

    @Test
    void approvalThatNeverReachedTheAcquirerIsInTheIssuersFileAlone() throws IOException {
        centre.approved(0, 1, purchase(NANJING_CARD, 100_000));
        centre.loseLastApproval();

        Day day = centre.cutOff();

        assertThat(day.text(SHANGHAI, "D01ACOM")).isEmpty();
        assertThat(day.columns(NANJING, "ICOM", MONEY))
                .containsExactly("200 0 100000 750 0 D50", "420 0 100000 0 750 C50");
        assertThat(day.nets(SHANGHAI, NANJING)).containsExactly(0L, 0L);
    }

    @Test
    void summaryPutsEachChannelInItsSegment() throws IOException {
        centre.approved(3, 1, purchase(NANJING_CARD, 100_000));
        centre.accepted(0, Fields.ride(SUZHOU_CARD, 1000));
        centre.approved(0, 3, purchase(SUZHOU_CARD, 20_000));

        assertThat(centre.cutOff().text(SUZHOU, "O99SUMN").replaceAll("(?<=31[CD ])0{24}", "~"))
                .isEqualTo("""
                        CURR04156.
                        SECT1301 Bank Card.
                        ----20-----**********-----
                        SECT1902 Virtual Account.
                        ----20-----**********-----
                        SECT1703 Industry Card.
                        STAC2701 Common Transaction Stat.
                        TROL02AC MSTP040200 PCOD0200 PSCC0200 MDOR011 SCOD03    AMOT31C~100000 TRAF31D~000750
                        STAC2802 Offline Transaction Stat.
                        TROL02IS MSTP040000 PCOD0200 PSCC0200 MDOR011 SCOD03300 AMOT31D~001000 TRAF31C~000020
                        STAC2603 Error Transaction Stat.
                        STAC3304 Dual Message Transaction Stat.
                        TROL02IS MSTP040000 PCOD0200 PSCC0200 MDOR011 SCOD03100 AMOT31D~020000 TRAF31C~000150
                        STAC2805 Standin Transaction Stat.
                        STAC1706 Logo Fee Stat.
                        STAC1907 Period Fee Stat.
                        STAC3208 Service Institution Fee Stat.
                        STAC2009 Package Fee Stat.
                        STAC2010 Service Fee Stat.
                        TROL02AC CPRO0201 SERF31D~000050
                        TROL02AC CPRO0202 SERF31 ~000000
                        TROL02IS CPRO0201 SERF31D~000013
                        TROL02IS CPRO0202 SERF31 ~000000
                        STAC1498 Other Stat.
                        STAC1499 Total Stat.
                        TROL02TL NETA31C~078357
                        ----20-----**********-----
                        """.replace("\n", "\r\n"));
    }

    @Test
    void reportSetsReversalsApartAndKeepsLoadsOutOfTheFirstTotal() throws IOException {
        centre.approved(0, 1, purchase(NANJING_CARD, 100_000));
        centre.advised(
                0, 1, centre.approved(0, 1, purchase(NANJING_CARD, 40_000)).reversed());
        centre.advised(1, 2, refund(HANGZHOU_CARD, 10_000));
        centre.approved(0, 1, financial(200, "63", "91", NANJING_CARD, 5000));

        String report = centre.cutOff().text(NANJING, "O99SUM");

        assertThat(report.lines().map(line -> line.replaceAll(" +", " ").strip()))
                .containsSubsequence(
                        "INSTITUTION ID : 11003010 WORK OF : 2026/12/21",
                        "NUMBER AMOUNT REV-NUMBER REV-AMOUNT FEE NET-AMOUNT",
                        "MERCHANDISE RETURN 1 -100.00 0 0.00 0.50 -99.50",
                        "FORWARDING SUB TOTAL-2 1 -100.00 0 0.00 0.50 -99.50",
                        "RETAIL PURCHASE 2 -1400.00 1 400.00 7.00 -993.00",
                        "TOTAL-2 3 -1500.00 1 400.00 7.50 -1092.50",
                        "TOTAL NET AMOUNT 3 -1500.00 1 400.00 7.50 -1092.50",
                        "IC PBOC CASH 1 50.00 0 0.00 -0.30 49.70")
                .endsWith("TOTAL-6 1 50.00 0 0.00 -0.30 49.70");
    }

    /** Q/CUP 006.3 table 20, note g. */
    @Test
    void accountDetailsAreTheIssuersAndAVoidOrReversalRepeatsItsOriginals() throws IOException {
        String asked = "0000" + "05003000000" + "00000001" + "00" + "00000";
        Fields paid = centre.send(0, purchase(NANJING_CARD, 100_000).with(60, asked));
        centre.answer(1, Map.of(39, "00", 60, asked.substring(0, 25) + "023A1"));
        centre.advised(0, 1, centre.approved(0, 1, paid.voided()).reversed());

        Day day = centre.cutOff();

        assertThat(day.text(SHANGHAI, "D01ACOM").lines()).hasSize(3).allMatch(line -> line.endsWith("02 3A1   "));
        assertThat(day.text(NANJING, "D01ICOM").lines()).hasSize(3).allMatch(line -> line.endsWith("02 3A1   "));
        assertThat(day.text(NANJING, "O99SUMN")).contains("TROL02IS CPRO0202 SERF31D" + zeros(28) + "50");
    }

    @Test
    void chineseTextInFieldSixtyIsNeverCutIntoColumns() throws IOException {
        String text = new String("地铁".repeat(7).getBytes(Charset.forName("GB18030")), ISO_8859_1);
        centre.approved(0, 1, purchase(NANJING_CARD, 200).with(60, "0000" + text));

        assertThat(centre.cutOff().text(SHANGHAI, "D01ACOM")).isASCII().hasSize(301);
    }

    @Test
    void centresOwnReversalKeepsTheEntryModeAndCardSequence() throws IOException {
        centre.approved(
                0, 1, purchase(NANJING_CARD, 999_999_999_999L).with(22, "999").with(23, "007"));
        centre.loseLastApproval();

        assertThat(centre.cutOff().columns(NANJING, "ICOM", 9, 6, 20, 25))
                .containsExactly("200 999999999999 999 7", "420 999999999999 999 7");
    }
}
