package io.fareswitch.gateway.keys;

import static io.fareswitch.gateway.keys.Party.hex;
import static io.fareswitch.gateway.keys.Party.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.record.Event;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeyResetTest {
    private final Party shanghai = new Party("11002900", false);
    private final Party nanjing = new Party("11003010", true);
    private Centre centre;

    @BeforeEach
    void start(@TempDir Path directory) throws IOException {
        centre = new Centre(directory);
        centre.start(shanghai, nanjing);
    }

    @AfterEach
    void theJournalIsDecidedTheSameWithoutKeys() throws IOException {
        centre.audit();
    }

    @ParameterizedTest
    @CsvSource({"20, 8", "26, 16", "24, 16", "10, 8", "16, 16", "14, 16"})
    void theMemberGetsTheKeyItAsksForAndTradesUnderIt(String digits, int bytes) {
        Party member = digits.endsWith("4") ? nanjing : shanghai;

        Map<Integer, String> offer = centre.offerTo(member, digits);

        String key = member.keyIn(offer);
        assertThat(key).hasSize(bytes);
        assertThat(offer)
                .containsEntry(0, "0800")
                .containsEntry(53, digits + "0".repeat(14))
                .containsEntry(70, "101")
                .containsEntry(100, member.id)
                .containsEntry(128, member.mac(key, offer) + member.checkValue(key));
        if (bytes == 8) {
            assertThat(offer).containsOnlyKeys(0, 7, 11, 53, 70, 96, 100, 128);
        } else {
            assertThat(offer).containsOnlyKeys(0, 7, 11, 48, 53, 70, 96, 100, 128);
            assertThat(offer.get(48)).startsWith("NK");
            assertThat(offer).containsEntry(96, Party.ZEROS);
        }
        accept(member, offer);
        assertPinGoesBothWays();
    }

    @Test
    void the0810MayHaveTheBinaryFormOfMac() {
        Map<Integer, String> offer = centre.offerTo(shanghai, "26");
        Map<Integer, String> answer = with(Party.answer(offer, "00"), Map.of(53, offer.get(53)));
        shanghai.mak = shanghai.keyIn(offer);

        centre.send(
                shanghai,
                with(answer, Map.of(128, shanghai.mac(shanghai.mak, answer) + shanghai.checkValue(shanghai.mak))));

        assertThat(purchaseUnder(shanghai.mak)).isEqualTo("00");
    }

    @Test
    void theOldMacKeyCountsForOneIssuerTimeout() {
        String old = shanghai.mak;
        accept(shanghai, centre.offerTo(shanghai, "26"));

        centre.advance(Centre.ISSUER_TIMEOUT.minusNanos(1));
        assertThat(purchaseUnder(old)).isEqualTo("00");
        centre.advance(Duration.ofNanos(1));
        assertThat(purchaseUnder(old)).isEqualTo("A0");
        assertThat(purchaseUnder(shanghai.mak)).isEqualTo("00");
    }

    @Test
    void anIssuersAnswerUnderAKeyPastItsGraceHasABadMac() {
        String old = nanjing.mak;
        accept(nanjing, centre.offerTo(nanjing, "24"));
        centre.advance(Centre.ISSUER_TIMEOUT);
        centre.send(shanghai, shanghai.purchase(nanjing));

        Map<Integer, String> answer = Party.answer(centre.receive(nanjing), "00");
        centre.send(nanjing, with(answer, Map.of(128, hex(nanjing.mac(old, answer)))));

        assertThat(centre.receive(shanghai)).containsEntry(39, "A0");
    }

    @Test
    void theOldPinKeyCountsForOneIssuerTimeout() {
        Map<Integer, String> underOld = shanghai.pinFields("246810", nanjing.card());
        accept(shanghai, centre.offerTo(shanghai, "16"));

        centre.advance(Centre.ISSUER_TIMEOUT.minusNanos(1));
        centre.send(shanghai, with(shanghai.purchase(nanjing), underOld));
        assertThat(centre.receive(nanjing)).containsAllEntriesOf(nanjing.pinFields("246810", nanjing.card()));
        centre.advance(Duration.ofNanos(1));
        assertThat(centre.outcomeOf(shanghai, nanjing, with(shanghai.purchase(nanjing), underOld)))
                .isEqualTo("99");
    }

    @Test
    void inOneBatchEachMessageHasTheKeysOfItsOwnMoment() {
        Map<Integer, String> macOffer = centre.offerTo(nanjing, "24");
        Map<Integer, String> pinOffer = centre.offerTo(nanjing, "14");
        Party before = new Party(nanjing.id, true);
        nanjing.mak = nanjing.keyIn(macOffer);
        nanjing.pik = nanjing.keyIn(pinOffer);

        centre.send(nanjing, nanjing.purchase(shanghai));
        centre.send(shanghai, shanghai.purchase(nanjing, "1111"));
        centre.send(nanjing, nanjing.acceptance(macOffer));
        centre.send(nanjing, nanjing.purchase(shanghai, "2222"));
        centre.send(nanjing, nanjing.acceptance(pinOffer));
        centre.send(shanghai, shanghai.purchase(nanjing, "3333"));
        centre.send(nanjing, nanjing.purchase(shanghai, "4444"));

        assertThat(centre.receive(before)).containsEntry(39, "A0");
        assertThat(centre.receive(before)).containsAllEntriesOf(before.pinFields("1111", nanjing.card()));
        assertThat(centre.receive(nanjing)).containsEntry(39, "99");
        assertThat(centre.receive(nanjing)).containsAllEntriesOf(nanjing.pinFields("3333", nanjing.card()));
        assertThat(centre.receive(shanghai)).containsAllEntriesOf(shanghai.pinFields("4444", shanghai.card()));
    }

    @Test
    void ofManyOffersInOneBatchEachIsUnderItsOwnKeyAndOnlyTheLastCanBeAccepted() {
        for (int i = 0; i < 50; i++) {
            centre.send(shanghai, shanghai.keyRequest("26"));
        }
        String old = shanghai.mak;
        Map<Integer, String> offer = null;
        for (int i = 0; i < 50; i++) {
            if (offer != null) {
                centre.send(shanghai, shanghai.acceptance(offer));
            }
            centre.receive(shanghai);
            offer = centre.receive(shanghai);
            assertThat(offer.get(128)).startsWith(shanghai.mac(shanghai.keyIn(offer), offer));
        }

        assertThat(purchaseUnder(old)).isEqualTo("00");
        accept(shanghai, offer);
        assertThat(purchaseUnder(shanghai.mak)).isEqualTo("00");
    }

    @Test
    void withoutAGoodAcceptanceTheOldKeyStaysAndALateOneStillCounts() {
        Map<Integer, String> offer = centre.offerTo(shanghai, "26");
        Map<Integer, String> answer = Party.answer(offer, "00");

        centre.send(shanghai, answer);
        centre.send(shanghai, with(answer, Map.of(128, hex(shanghai.mac(shanghai.mak, answer)))));
        centre.send(shanghai, shanghai.acceptance(with(offer, Map.of(11, "999999"))));
        centre.send(nanjing, shanghai.acceptance(offer));
        centre.advance(Duration.ofHours(1));

        assertThat(purchaseUnder(shanghai.mak)).isEqualTo("00");
        assertThat(purchaseUnder(shanghai.keyIn(offer))).isEqualTo("A0");
        accept(shanghai, offer);
        assertThat(purchaseUnder(shanghai.mak)).isEqualTo("00");
    }

    @Test
    void aRefusedKeyIsGoneForGood() {
        Map<Integer, String> offer = centre.offerTo(shanghai, "26");

        centre.send(shanghai, Party.answer(offer, "A7"));
        centre.send(shanghai, shanghai.acceptance(offer));

        assertThat(purchaseUnder(shanghai.mak)).isEqualTo("00");
        assertThat(purchaseUnder(shanghai.keyIn(offer))).isEqualTo("A0");
    }

    @Test
    void aKeyThatCannotBeMadeGetsA7() throws IOException {
        nanjing.mmk = null;
        centre.start(shanghai, nanjing);

        for (String digits : List.of("24", "36", "06", "21")) {
            centre.send(shanghai, shanghai.keyRequest(digits));
            assertThat(centre.receive(shanghai)).containsEntry(39, "A7");
        }
        centre.send(nanjing, nanjing.keyRequest("24"));
        assertThat(centre.receive(nanjing)).containsEntry(39, "A7");
        centre.send(shanghai, shanghai.notice("101"));
        assertThat(centre.receive(shanghai)).containsEntry(-1, "10536");
        assertThat(centre.hasMessageFor(shanghai) || centre.hasMessageFor(nanjing))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void keysTheirGraceAndAnOpenOfferOutliveARestart(boolean fromSnapshot) {
        accept(shanghai, centre.offerTo(shanghai, "20"));
        String previous = shanghai.mak;
        accept(shanghai, centre.offerTo(shanghai, "26"));
        accept(nanjing, centre.offerTo(nanjing, "14"));
        Map<Integer, String> open = centre.offerTo(shanghai, "16");

        if (fromSnapshot) {
            centre.restartFromSnapshot(shanghai, nanjing);
        } else {
            centre.restart(shanghai, nanjing);
        }

        assertThat(purchaseUnder(previous)).isEqualTo("00");
        accept(shanghai, open);
        accept(nanjing, centre.offerTo(nanjing, "14"));
        centre.advance(Centre.ISSUER_TIMEOUT);
        assertThat(purchaseUnder(previous)).isEqualTo("A0");
        assertPinGoesBothWays();
    }

    @Test
    void changingAConfiguredKeyEndsItsResetAndNoOther() throws IOException {
        String configuredPik = shanghai.pik;
        accept(shanghai, centre.offerTo(shanghai, "26"));
        accept(shanghai, centre.offerTo(shanghai, "16"));
        String resetMak = shanghai.mak;
        String resetPik = shanghai.pik;

        shanghai.mak = shanghai.madeUpKey("another");
        shanghai.pik = configuredPik;
        centre.start(shanghai, nanjing);

        shanghai.pik = resetPik;
        assertThat(purchaseUnder(resetMak)).isEqualTo("A0");
        assertPinGoesBothWays();
    }

    @Test
    void changingTheMasterKeyEndsTheResetsMadeUnderIt() throws IOException {
        String configured = shanghai.mak;
        accept(shanghai, centre.offerTo(shanghai, "26"));

        shanghai.mak = configured;
        shanghai.mmk = shanghai.madeUpKey("another");
        centre.start(shanghai, nanjing);

        assertThat(purchaseUnder(configured)).isEqualTo("00");
        accept(shanghai, centre.offerTo(shanghai, "26"));
        assertThat(purchaseUnder(shanghai.mak)).isEqualTo("00");
    }

    @Test
    void aMemberThatHasLeftWithARequestInFlightStopsNothing() throws IOException {
        accept(shanghai, centre.offerTo(shanghai, "26"));
        centre.send(shanghai, shanghai.purchase(nanjing));
        centre.receive(nanjing);

        centre.start(nanjing);
        centre.advance(Centre.ISSUER_TIMEOUT);
        centre.submit(Event::timer);

        assertThat(centre.receive(nanjing)).containsEntry(0, "0420");
        assertThat(centre.hasMessageFor(shanghai)).isFalse();
    }

    private void accept(Party member, Map<Integer, String> offer) {
        centre.send(member, member.acceptance(offer));
        if (offer.get(53).startsWith("2")) {
            member.mak = member.keyIn(offer);
        } else {
            member.pik = member.keyIn(offer);
        }
    }

    private String purchaseUnder(String macKey) {
        Map<Integer, String> purchase = shanghai.purchase(nanjing);
        return centre.outcomeOf(shanghai, nanjing, with(purchase, Map.of(128, hex(shanghai.mac(macKey, purchase)))));
    }

    private void assertPinGoesBothWays() {
        centre.send(shanghai, shanghai.purchase(nanjing, "246810"));
        assertThat(centre.receive(nanjing)).containsAllEntriesOf(nanjing.pinFields("246810", nanjing.card()));
        centre.send(nanjing, nanjing.purchase(shanghai, "246810"));
        assertThat(centre.receive(shanghai)).containsAllEntriesOf(shanghai.pinFields("246810", shanghai.card()));
    }
}
