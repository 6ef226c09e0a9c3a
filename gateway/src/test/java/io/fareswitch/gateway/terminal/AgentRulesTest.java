package io.fareswitch.gateway.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.card.GrantBook;
import io.fareswitch.engine.order.CardChange;
import io.fareswitch.engine.order.Order;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.demo.AgentTerminal;
import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.journal.JournalReader;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Agent POS §2.1, and each result of §3. */
class AgentRulesTest extends AgentStory {
    private static final String MD5 = "1A79A4D60DE6718E8E5B326E338AE533";

    @Test
    void greetingsGiveTheTimeAndOnlyLoggingInGivesASession() {
        AgentTerminal other = at(OTHER_TERMINAL);

        assertThat(other.call(0xB000, OPERATOR + MD5 + OTHER_TERMINAL)).isEqualTo("20261221083000" + DONE);
        assertThat(other.topUp(own, 100, rig.time())).isEqualTo("E008");
        assertThat(other.call(0xB001, OPERATOR + MD5 + OTHER_TERMINAL))
                .matches("20261221083000" + "20261220" + "\\d{8}" + DONE);
    }

    @ParameterizedTest
    @CsvSource({
        "00000009, example, 290000000002, E001",
        "00000001, wrong, 290000000002, E003",
        "00000001, example, 290000000009, E004",
        "00000001, example, 290000000003, E005",
        "00000002, example, 290000000001, E006"
    })
    void logInIsRefused(String operator, String password, String terminal, String result) {
        AgentTerminal other = at(terminal);

        assertThat(other.logIn(operator, password)).isEqualTo(result);
        assertThat(other.topUp(own, 100, rig.time())).isEqualTo("E008");
    }

    @Test
    void sessionBelongsToItsConnectionOperatorAndTerminal() {
        String dates = "2026122120261221";
        AgentTerminal other = at(OTHER_TERMINAL);
        assertThat(other.call(0xB006, agent.session() + OPERATOR + TERMINAL + dates))
                .endsWith("E008");
        other.logIn(OTHER_OPERATOR, "example");

        assertThat(other.call(0xB006, agent.session() + OPERATOR + TERMINAL + dates))
                .endsWith("E007");
        assertThat(other.call(0xB006, other.session() + OPERATOR + OTHER_TERMINAL + dates))
                .endsWith("E007");
        assertThat(other.call(0xB006, other.session() + OTHER_OPERATOR + TERMINAL + dates))
                .endsWith("E007");

        wire.close();
        assertThat(at(TERMINAL).logIn(OTHER_OPERATOR, "example")).isEqualTo(DONE);
    }

    @Test
    void fiveWrongPasswordsInARowLockForAQuarterOfAnHourAcrossARestart() {
        IntStream.range(0, 4).forEach(i -> at(TERMINAL).logIn(OPERATOR, "wrong"));
        logInAgain();
        IntStream.range(0, 5)
                .forEach(i -> assertThat(at(TERMINAL).logIn(OPERATOR, "wrong")).isEqualTo("E003"));
        rig.restart();
        rig.advance(Duration.ofMinutes(14));

        assertThat(at(TERMINAL).logIn(OPERATOR, "example")).isEqualTo("E002");
        rig.advance(Duration.ofMinutes(1));
        logInAgain();
    }

    @Test
    void journalHoldsNeitherPasswordNorSessionCode() {
        agent.topUp(own, 100, rig.time());
        StringBuilder journal = new StringBuilder();
        new JournalReader(rig.storage()).read(1, (sequence, buffer, offset, length) -> {
            byte[] bytes = new byte[length];
            buffer.getBytes(offset, bytes);
            return journal.append(HexFormat.of().withUpperCase().formatHex(bytes)) != null;
        });

        assertThat(journal.toString())
                .contains(OPERATOR + "00".repeat(16) + TERMINAL, "00000000" + "0000" + "0" + own.number())
                .doesNotContain(MD5);
    }

    @Test
    void creditIsUsedHeldAndReplenished() {
        assertThat(agent.topUp(own, 50_001, rig.time())).isEqualTo("E010");
        assertThat(agent.topUp(own, 50_000, rig.time())).isEqualTo(DONE);
        AgentTerminal.Granted grey = agent.apply(visiting, 49_999, rig.time());
        assertThat(agent.topUp(own, 2, rig.time())).isEqualTo("E009");
        assertThat(agent.topUp(own, 1, rig.time())).isEqualTo(DONE);
        assertThat(agent.apply(visiting, grey.load(), grey.time())).isEqualTo(grey);

        assertThat(rig.order(new Order.Replenish(OPERATOR, 300, ""))).isEmpty();

        assertThat(agent.topUp(own, 301, rig.time())).isEqualTo("E009");
        assertThat(agent.topUp(own, 300, rig.time())).isEqualTo(DONE);
        assertThat(own.balanceFen())
                .isEqualTo(51_301)
                .isEqualTo(entry(own).reading().balanceFen());
    }

    @Test
    void cardMustBeInOrderAndProveItself() {
        assertThat(agent.topUp(own, 0, rig.time())).isEqualTo("E016");
        assertThat(agent.topUp(Rig.card("3104990000000000001", 0), 100, rig.time()))
                .isEqualTo("E020");
        assertThat(agent.topUp(Rig.card("9999990000000000001", 0), 100, rig.time()))
                .isEqualTo("E020");
        assertThat(agent.topUp(new PurseCard(own.number(), Cipher.DES, Rig.TAC_KEY, Rig.TAC_KEY, 0), 100, rig.time()))
                .isEqualTo("E021");
        assertThat(entry(own)).isNull();

        change(CardChange.of(own.number(), "", CardStatus.BLOCKED));
        assertThat(agent.topUp(own, 100, rig.time())).isEqualTo("E012");
        change(new CardChange(own.number(), "", CardStatus.ACTIVE, null, null, 20261221, null, null, "", ""));
        assertThat(agent.topUp(own, 100, rig.time())).isEqualTo(DONE);
        rig.advance(Duration.ofDays(1));
        assertThat(agent.topUp(own, 100, rig.time())).isEqualTo("E012");
    }

    @Test
    void unknownCardsMayBeRefused() {
        rig.restart(AGENTS.replace("[agents]", "[agents]\nunknown_cards = \"refuse\""));
        logInAgain();

        assertThat(List.of(
                        agent.topUp(own, 100, rig.time()), agent.topUp(own, 100, rig.time()), m1("2900", "00", "02")))
                .containsOnly("E012");
        change(CardChange.of(own.number(), "", null));
        assertThat(agent.topUp(own, 100, rig.time())).isEqualTo(DONE);
    }

    @Test
    void commitmentMustMatchItsGrant() {
        AgentTerminal.Granted granted = agent.apply(own, 100, rig.time());
        OptionalInt tac = own.credit(granted.time(), granted.mac2());
        AgentTerminal other = at(OTHER_TERMINAL);
        other.logIn(OPERATOR, "example");

        assertThat(other.commit(granted, tac)).isEqualTo("E014");
        assertThat(agent.commit(new AgentTerminal.Granted("", own, granted.load(), granted.time(), 0, 99), tac))
                .isEqualTo("E014");
        assertThat(agent.commit(
                        new AgentTerminal.Granted("", visiting, granted.load(), granted.time(), 0, granted.number()),
                        tac))
                .isEqualTo("E017");
        assertThat(agent.commit(granted, OptionalInt.of(tac.getAsInt() ^ 1))).isEqualTo("E017");
        assertThat(account().greyFen()).isEqualTo(100);

        assertThat(List.of(agent.commit(granted, tac), agent.commit(granted, tac)))
                .containsOnly(DONE);
        assertThat(agent.commit(granted, OptionalInt.empty())).isEqualTo("E018");
        assertThat(agent.apply(own, granted.load(), granted.time()).result()).isEqualTo("E016");
        assertThat(List.of(account().usedFen(), account().greyFen())).containsExactly(100L, 0L);
    }

    @Test
    void disabledOperatorMayOnlyFinishWhatItBegan() {
        AgentTerminal.Granted granted = agent.apply(own, 100, rig.time());
        rig.order(new Order.EnableAgent(OPERATOR, false));

        assertThat(agent.topUp(visiting, 100, rig.time())).isEqualTo("E002");
        assertThat(at(TERMINAL).logIn(OPERATOR, "example")).isEqualTo("E002");
        assertThat(agent.commit(granted, own.credit(granted.time(), granted.mac2())))
                .isEqualTo(DONE);
    }

    @Test
    void m1CardIsLoadedInOneStepAndOnce() {
        assertThat(List.of(m1("2900", "00", "02"), m1("2900", "00", "02"))).containsOnly(DONE);
        assertThat(m1("2900", "01", "02")).isEqualTo("E012");
        assertThat(m1("1234", "00", "02")).isEqualTo("E012");
        assertThat(m1("2900", "00", "06")).isEqualTo("E013");
        assertThat(m1("6510", "05", "02")).isEqualTo(DONE);
        assertThat(netsAtCutoff()).containsExactly(-100L, 0L, 100L);
        assertThat(account().usedFen()).isEqualTo(200);

        agent.logIn(OTHER_OPERATOR, "example");
        assertThat(agent.call(0xB003, m1Data(OTHER_OPERATOR, "3010", "00", "02")))
                .isEqualTo("E011");
    }

    @ParameterizedTest
    @CsvSource({"INACTIVE, 00", "ACTIVE, 01", "BLOCKED, 02", "CLOSED_WITHOUT_CARD, 03", "CLOSED_WITH_CARD, 04"})
    void statusOfAnM1Card(CardStatus status, String code) {
        change(CardChange.of("4711", Rig.SHANGHAI, status));

        assertThat(agent.call(0xB002, agent.session() + OPERATOR + TERMINAL + "0123456789" + "00004711"))
                .isEqualTo(code + DONE);
        assertThat(m1("2900", "00", "02")).isEqualTo(status == CardStatus.ACTIVE ? DONE : "E012");
    }

    @Test
    void totalsCountConfirmedLoadsByTheirDates() {
        agent.topUp(own, 100, rig.time());
        agent.apply(visiting, 700, rig.time());
        rig.advance(Duration.ofDays(1));
        agent.topUp(own, 0x1000, rig.time());
        String asking = agent.session() + OPERATOR + TERMINAL;

        assertThat(agent.call(0xB006, asking + "2026122120261221")).isEqualTo("00000001" + "00000064" + DONE);
        assertThat(agent.call(0xB006, asking + "2020010120991231")).isEqualTo("00000002" + "00001064" + DONE);
        assertThat(agent.call(0xB006, asking + "2026122220261221")).isEqualTo("00000000" + "00000000" + DONE);
    }

    @Test
    void fullDiskOrTableRefusesNewLoadsButTakesConfirmations() {
        rig.restart("[terminals]\ngrants = 2\n" + AGENTS);
        logInAgain();
        AgentTerminal.Granted granted = agent.apply(own, 100, rig.time());
        rig.takes(event -> event.diskLow(true));
        assertThat(agent.topUp(visiting, 100, rig.time())).isEqualTo("E016");
        assertThat(agent.commit(granted, own.credit(granted.time(), granted.mac2())))
                .isEqualTo(DONE);
        rig.takes(event -> event.diskLow(false));
        assertThat(List.of(agent.topUp(own, 100, rig.time()), agent.topUp(own, 100, rig.time())))
                .containsExactly(DONE, "E016");

        IntStream.rangeClosed(0, GrantBook.KEEP_DAYS).forEach(day -> rig.cutoff());

        assertThat(agent.topUp(own, 100, rig.time())).isEqualTo(DONE);
    }

    private void change(CardChange change) {
        assertThat(rig.order(new Order.ChangeCards(List.of(change)))).isEmpty();
    }

    private String m1(String city, String cardType, String type) {
        return agent.call(0xB003, m1Data(OPERATOR, city, cardType, type));
    }

    private String m1Data(String operator, String city, String cardType, String type) {
        return agent.session() + operator + city + "0123456789" + "00004711" + cardType + "00000064" + "0012" + type
                + TERMINAL + "20261221083000" + "000003E8";
    }
}
