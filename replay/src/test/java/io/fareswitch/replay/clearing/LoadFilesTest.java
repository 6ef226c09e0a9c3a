package io.fareswitch.replay.clearing;

import static io.fareswitch.replay.clearing.Fields.financial;
import static io.fareswitch.replay.clearing.Fields.transfer;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** LOD and LTR. */
class LoadFilesTest extends FourCities {
    @Test
    void loadFromTheHoldersOwnAccountClearsFeesOnly() throws IOException {
        centre.approved(0, 1, financial(200, "60", "91", NANJING_CARD, 10_000));

        Day day = centre.cutOff();

        String start = "11002900    11002900    000005 1221100000 3104820000000000022 000000010000 0200 600000 4111"
                + " GATE0001 290000041110001 R00000000005 91 A1B2C3 ";
        assertThat(day.text(SHANGHAI, "D01ALOD"))
                .isEqualTo(start + "11003010    000000 0000000000 11003010    C00000000030 000 1 03  000000 01 "
                        + spaces(10) + "\r\n");
        assertThat(day.text(NANJING, "D01ILOD"))
                .isEqualTo(start + "11002900    000000 0000000000 11003010    D00000000030 000 1 03 D000010 01 "
                        + spaces(10) + "\r\n");
        assertThat(day.text(SHANGHAI, "D01ACOM")).isEmpty();
        assertThat(day.nets(SHANGHAI, NANJING)).containsExactly(30L, -40L);
    }

    @Test
    void cashIsOwedToTheIssuerUnlessItsLoadIsVoidedOrReversed() throws IOException {
        centre.approved(0, 1, financial(200, "63", "91", NANJING_CARD, 10_000));
        centre.approved(
                0,
                1,
                centre.approved(0, 1, financial(200, "63", "91", NANJING_CARD, 5000))
                        .voided());
        centre.advised(
                0,
                1,
                centre.approved(0, 1, financial(200, "63", "91", NANJING_CARD, 2000))
                        .reversed());

        Day day = centre.cutOff();

        assertThat(day.columns(NANJING, "ILOD", 7, 8, 6, 16, 19, 23))
                .containsExactly(
                        "200 630000 10000 0 D40 D20",
                        "200 630000 5000 0 D20 D10",
                        "200 170000 5000 6 C20 C10",
                        "200 630000 2000 0 D8 D4",
                        "420 630000 2000 8 C8 C4");
        assertThat(day.columns(SHANGHAI, "ALOD", 19, 23)).containsExactly("C40 0", "C20 0", "D20 0", "C8 0", "D8 0");
        assertThat(day.nets(SHANGHAI, NANJING)).containsExactly(-9960L, 9940L);
    }

    @Test
    void payerOwesThePayeeWhoseIssuerPaysTheFees() throws IOException {
        bothLegs("00");

        Day day = centre.cutOff();

        String start = "11002900    000005 1221100000 ";
        String terminal = " 4111 GATE0001 290000041110001 R00000000005 91 A1B2C3 ";
        String legs = " 11003010    3104820000000000022 11003310    3104830000000033    000 1 11002900    1 03 ";
        assertThat(day.text(SHANGHAI, "D01ALTR"))
                .isEqualTo(start + "3104820000000000022 000000005000 0200 620000" + terminal
                        + "11003010    000000 0000000000 11003010    C00000000030" + legs + " 000000\r\n");
        assertThat(day.text(NANJING, "D01OLTR"))
                .isEqualTo(start + "3104820000000000022 000000005000 0200 640000" + terminal
                        + "11002900    000000 0000000000 11003010     00000000000" + legs + " 000000\r\n");
        assertThat(day.text(HANGZHOU, "D01ILTR"))
                .isEqualTo(start + "3104830000000033    000000005000 0200 650000" + terminal.replace("A1B2C3", "PAYEE1")
                        + "11002900    000000 0000000000 11003310    D00000000030" + legs + "D000015\r\n");
        assertThat(day.nets(SHANGHAI, NANJING, HANGZHOU)).containsExactly(30L, -5000L, 4955L);
    }

    @Test
    void loadThatDidNotStandIsInThePayersFileAloneWithItsReversal() throws IOException {
        bothLegs("57");
        centre.answer(1, Map.of(39, "00"));
        centre.advised(0, 1, bothLegs("00").reversed());

        Day day = centre.cutOff();

        assertThat(day.columns(NANJING, "OLTR", 6, 7, 5, 20, 22))
                .containsExactly(
                        "200 640000 5000 3104820000000000022 3104830000000033",
                        "420 640000 5000 3104820000000000022 3104830000000033",
                        "200 640000 5000 3104820000000000022 3104830000000033",
                        "420 640000 5000 3104820000000000022 3104830000000033");
        assertThat(day.text(SHANGHAI, "D01ALTR") + day.text(HANGZHOU, "D01ILTR"))
                .isEmpty();
        assertThat(day.nets(SHANGHAI, NANJING, HANGZHOU)).containsExactly(0L, 0L, 0L);
    }

    @Test
    void oneIssuerOfBothCardsHasBothLines() throws IOException {
        centre.send(0, transfer(NANJING_CARD, "3104820000000000099", 5000));
        centre.answer(1, Map.of(39, "00"));
        centre.answer(1, Map.of(39, "00"));

        Day day = centre.cutOff();

        assertThat(day.text(NANJING, "D01OLTR")).contains(" 91 000000 ");
        assertThat(day.columns(NANJING, "OLTR", 7, 24)).containsExactly("640000 0");
        assertThat(day.columns(NANJING, "ILTR", 7, 24)).containsExactly("650000 0");
        assertThat(day.nets(SHANGHAI, NANJING)).containsExactly(30L, -45L);
    }

    @Test
    void serviceFeeStopsAtWhatItsColumnCanShow() throws IOException {
        centre.approved(0, 1, financial(200, "60", "91", NANJING_CARD, 999_999_999_999L));

        Day day = centre.cutOff();

        assertThat(day.columns(NANJING, "ILOD", 19, 23)).containsExactly("D3000000000 D999999");
        assertThat(day.nets(SHANGHAI, NANJING)).containsExactly(3_000_000_000L, -3_000_999_999L);
        assertThat(day.cleared().centreFeesFen()).isEqualTo(999_999);
    }

    private Fields bothLegs(String payeeSays) {
        Fields load = centre.send(0, transfer(NANJING_CARD, HANGZHOU_CARD, 5000));
        centre.answer(1, Map.of(39, "00", 38, "A1B2C3"));
        centre.answer(2, Map.of(39, payeeSays, 38, "PAYEE1"));
        return load;
    }
}
