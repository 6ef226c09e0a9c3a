package io.fareswitch.gateway.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.settings.AgentTerms;
import io.fareswitch.gateway.crypto.Password;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.clearing.Clearing;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What top-ups leave in the day's files. */
class TopUpClearingTest extends AgentStory {
    private static final String STATEMENT = "11002900/%s/AGT%s_%s.csv";

    @Test
    void onlyAnotherCitysCardClearsAndItPaysTheFeesOfACashLoad() {
        rig.restart("[[fee]]\ntransaction = \"cash-load\"\ninterchange = \"1%\"\nissuer_service = \"0.1%\"\n" + AGENTS);
        rig.cutoff();
        logInAgain();
        agent.topUp(own, 700, rig.time());
        agent.topUp(visiting, 5000, rig.time());

        assertThat(netsAtCutoff()).containsExactly(-4950L, 4945L, 0L);

        for (String file : List.of("11002900/20261222/IND26122201ALOD", "11003010/20261222/IND26122201ILOD")) {
            assertThat(new String(rig.file(file), US_ASCII).lines())
                    .singleElement()
                    .asString()
                    .startsWith("11002900    11002900    000002 1221083001 3104830000000000002 000000005000 ")
                    .contains(" 0200 630000 4111 00000001 AGT290000000001 000000000002 91 ");
        }
        assertThat(new Clearing(rig.storage())
                        .sessions(rig.state().days().open() - 1)
                        .sessions()
                        .get(0)
                        .positions())
                .extracting(ClearedDay.Position::netFen)
                .containsExactly(-4950L, 4945L, 0L);
    }

    @Test
    void statementTellsTheDayAndCarriesItsBalanceOver() {
        agent.topUp(own, 700, rig.time());
        agent.apply(visiting, 5000, rig.time());
        rig.cutoff();
        assertThat(statement("20261221", OPERATOR))
                .contains("\r\nowed at the end,,,,,,7.00,,\r\nstill grey,,,,,1,50.00,,\r\n");
        rig.order(new Order.Settle(2, true, "=HYPERLINK(\"x\"), 客户"));
        rig.order(new Order.Replenish(OPERATOR, 2000, "receipt 7"));
        agent.commit(agent.apply(own, 100, rig.time()), OptionalInt.empty());
        rig.cutoff();

        assertThat(statement("20261222", OPERATOR).lines())
                .containsExactly(
                        "\uFEFFentry,time,record,terminal,card,count,amount,settled by,note",
                        "confirmed,2026-12-21 08:30:00,2,290000000001,310483*********0002,,50.00,operator,"
                                + "\"'=HYPERLINK(\"\"x\"\"), 客户\"",
                        "replenished,2026-12-21 08:30:01,,,,,20.00,,\"receipt 7\"",
                        "granted,2026-12-21 08:30:01,3,290000000001,310477*********0001,,1.00,,",
                        "cancelled,2026-12-21 08:30:01,3,290000000001,310477*********0001,,1.00,terminal,",
                        "owed at the start,,,,,,7.00,,",
                        "total confirmed,,,,,1,50.00,,",
                        "total replenished,,,,,,20.00,,",
                        "owed at the end,,,,,,37.00,,",
                        "still grey,,,,,0,0.00,,",
                        "credit limit,,,,,,1000.00,,",
                        "credit available,,,,,,963.00,,");
        assertThat(statement("20261222", OTHER_OPERATOR)).contains("credit available,,,,,,1000.00,,");
    }

    @Test
    void moreAgentsThanOpenFilesAllGetTheirStatements() {
        String hash = Password.hash("example");
        List<String> operators =
                IntStream.range(100, 1200).mapToObj("%08d"::formatted).toList();
        operators.forEach(id -> rig.order(new Order.AddAgent(id, new AgentTerms(0, 0, true, true), hash, false)));
        for (int round = 0; round < 2; round++) {
            operators.forEach(id -> rig.order(new Order.Replenish(id, 150, "")));
        }

        rig.cutoff();

        assertThat(operators)
                .allSatisfy(id -> assertThat(statement("20261221", id))
                        .containsOnlyOnce("entry,")
                        .contains("owed at the start,,,,,,0.00,,", "total replenished,,,,,,3.00,,"));
    }

    private String statement(String date, String operator) {
        return new String(rig.file(STATEMENT.formatted(date, date.substring(2), operator)), UTF_8);
    }
}
