package io.fareswitch.gateway.keys;

import static io.fareswitch.gateway.keys.Party.with;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PinTranslationTest {
    private final Party des = new Party("11002900", false);
    private final Party single = new Party("11003310", false);
    private final Party sm4 = new Party("11003010", true);
    private final Party otherSm4 = new Party("11003050", true);
    private final Party keyless = new Party("11001000", false);
    private Centre centre;

    @BeforeEach
    void start(@TempDir Path directory) throws IOException {
        single.pik = single.pik.substring(8);
        keyless.pik = null;
        centre = new Centre(directory);
        centre.start(des, single, sm4, otherSm4, keyless);
    }

    @AfterEach
    void theJournalIsDecidedTheSameWithoutKeys() throws IOException {
        centre.audit();
    }

    @Test
    void everyIssuerGetsThePinInItsOwnFormAndNothingElseChanges() {
        List<Party> parties = List.of(des, single, sm4, otherSm4);
        for (Party acquirer : parties) {
            for (Party issuer : parties) {
                Map<Integer, String> purchase = acquirer.purchase(issuer);
                centre.send(acquirer, with(purchase, acquirer.pinFields("246810", issuer.card())));

                Map<Integer, String> forwarded = centre.receive(issuer);

                forwarded.keySet().removeAll(List.of(15, 100, 128));
                assertThat(forwarded).isEqualTo(with(purchase, issuer.pinFields("246810", issuer.card())));
            }
        }
    }

    @Test
    void messagesThatGrowInOneBatchLeaveTheirNeighboursWhole() {
        List<Map<Integer, String>> expected = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            Map<Integer, String> purchase = des.purchase(sm4, "1000" + i);
            purchase.remove(53);
            centre.send(des, purchase);
            expected.add(with(purchase, sm4.pinFields("1000" + i, sm4.card())));
        }

        expected.forEach(purchase -> assertThat(centre.receive(sm4)).containsAllEntriesOf(purchase));
    }

    @Test
    void theRestOfField63IsKept() {
        centre.send(des, with(des.purchase(sm4, "1234"), Map.of(63, "XY003abc")));
        assertThat(centre.receive(sm4))
                .containsEntry(63, sm4.pinFields("1234", sm4.card()).get(63) + "XY003abc");

        Map<Integer, String> purchase = sm4.purchase(des, "1234");
        centre.send(sm4, with(purchase, Map.of(63, purchase.get(63) + "XY003abc")));
        assertThat(centre.receive(des)).containsEntry(63, "XY003abc");
    }

    @Test
    void aBlockThatIsNoPinOrInTheWrongFormGets99() {
        Map<Integer, String> sm4Fields = sm4.pinFields("1234", single.card());
        List<Map<Integer, String>> fromDes = List.of(
                Map.of(52, "garbage!"),
                des.pinFields("123", single.card()),
                des.pinFields("1234", "3133109999999999995"),
                Map.of(53, "2400000000000000"),
                Map.of(53, "1600000000000000"),
                Map.of(63, sm4Fields.get(63)));
        for (Map<Integer, String> fault : fromDes) {
            assertThat(centre.outcomeOf(des, single, with(des.purchase(single, "1234"), fault)))
                    .isEqualTo("99");
        }
        List<Map<Integer, String>> fromSm4 = List.of(
                Map.of(63, ""),
                Map.of(63, sm4Fields.get(63).substring(0, 20)),
                Map.of(63, "SM016sixteen of junk."),
                Map.of(53, "2600000000000000"));
        for (Map<Integer, String> fault : fromSm4) {
            assertThat(centre.outcomeOf(sm4, single, with(sm4.purchase(single, "1234"), fault)))
                    .isEqualTo("99");
        }
    }

    @Test
    void aBadMacIsFoundBeforeThePinIsLookedAt() {
        Map<Integer, String> purchase = with(des.purchase(sm4), Map.of(52, "garbage!", 128, "00000000"));

        assertThat(centre.outcomeOf(des, sm4, purchase)).isEqualTo("A0");
    }

    @Test
    void aSenderWithoutAPinKeyGetsA7() {
        assertThat(centre.outcomeOf(keyless, des, with(keyless.purchase(des), Map.of(52, "anything"))))
                .isEqualTo("A7");
        assertThat(centre.outcomeOf(keyless, des, keyless.purchase(des))).isEqualTo("00");
    }

    @Test
    void aPinThatCannotBeGivenToItsIssuerIsUndelivered() {
        centre.send(des, des.purchase(keyless, "1234"));
        centre.send(des, with(des.purchase(sm4, "1234"), Map.of(63, "x".repeat(492))));

        assertThat(centre.hasMessageFor(keyless) || centre.hasMessageFor(sm4)).isFalse();
        assertThat(centre.undelivered).hasSize(2);
        centre.submit(event -> event.requestUndelivered(centre.undelivered.get(0)));
        assertThat(centre.receive(des)).containsEntry(39, "91");
    }

    @Test
    void aBlockThatTheIssuerEchoesDoesNotReachTheAcquirer() {
        centre.send(des, des.purchase(sm4, "1234"));
        Map<Integer, String> forwarded = centre.receive(sm4);

        centre.send(sm4, with(Party.answer(forwarded, "00"), sm4.pinFields("1234", sm4.card())));

        assertThat(centre.receive(des)).containsEntry(39, "00").doesNotContainKeys(52, 63);
    }

    @Test
    void onlyThePayerOfALoadGetsThePin() {
        Map<Integer, String> accounts = Map.of(3, "620000", 25, "91", 102, sm4.card(), 103, single.card());
        centre.send(des, with(des.purchase(sm4, "1234"), accounts));

        Map<Integer, String> debit = centre.receive(sm4);
        assertThat(debit).containsAllEntriesOf(sm4.pinFields("1234", sm4.card()));
        centre.send(sm4, Party.answer(debit, "00"));
        assertThat(centre.receive(single)).containsEntry(3, "650000").doesNotContainKeys(52, 53, 63);
    }
}
