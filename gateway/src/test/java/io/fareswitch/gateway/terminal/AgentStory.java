package io.fareswitch.gateway.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.agent.AgentAccount;
import io.fareswitch.engine.agent.Agents;
import io.fareswitch.engine.card.CardEntry;
import io.fareswitch.engine.card.Cards;
import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.GrantBook;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.demo.AgentTerminal;
import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.examination.Upload;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Shanghai's agents: two operators and two terminals, with the first operator logged in at the first terminal. */
abstract class AgentStory {
    static final String TERMINAL = "290000000001";
    static final String OTHER_TERMINAL = "290000000002";
    static final String OPERATOR = "00000001";
    static final String OTHER_OPERATOR = "00000002";
    static final String DONE = "E000";
    static final String AGENTS = """
        [agents]
        listen = "127.0.0.1:0"
        member = "11002900"
        [[agents.terminal]]
        id = "290000000001"
        [[agents.terminal]]
        id = "290000000002"
        [[agents.terminal]]
        id = "290000000003"
        status = "unregistered"
        [[agents.operator]]
        id = "00000001"
        password = "example"
        credit_limit = "1000.00"
        single_limit = "500.00"
        [[agents.operator]]
        id = "00000002"
        password = "example"
        credit_limit = "1000.00"
        rights = ["cpu"]
        """;

    @TempDir
    Path directory;

    final PurseCard own = Rig.card("3104770000000000001", 1000);
    final PurseCard visiting = Rig.card("3104830000000000002", 1000);
    Rig rig;
    Rig.Wire wire;
    AgentTerminal agent;

    @BeforeEach
    void start() {
        rig = new Rig(directory, AGENTS);
        logInAgain();
    }

    @AfterEach
    void everyRecordFollowsFromItsEvent() {
        rig.audit();
    }

    void logInAgain() {
        wire = rig.connect(Protocol.AGENT);
        agent = new AgentTerminal(wire::send, TERMINAL);
        assertThat(agent.logIn(OPERATOR, "example")).isEqualTo(DONE);
    }

    AgentTerminal at(String terminal) {
        return new AgentTerminal(rig.connect(Protocol.AGENT)::send, terminal);
    }

    AgentAccount account() {
        return new Agents(rig.state(), new Tables(rig.state())).account(OPERATOR);
    }

    Grant grant(AgentTerminal.Granted granted) {
        return new GrantBook(new Tables(rig.state())).get(granted.number());
    }

    CardEntry entry(PurseCard card) {
        Cards cards = new Cards(rig.state(), new Tables(rig.state()));
        return cards.find(cards.identify(card.number()));
    }

    /** Of Shanghai, Nanjing and Chengdu. */
    List<Long> netsAtCutoff() {
        return rig.cutoff().positions().stream()
                .map(ClearedDay.Position::netFen)
                .toList();
    }

    void upload(String member, String name, Upload.Type type, String text) throws IOException {
        rig.examiner().examine(new Upload(member, name, type, () -> new ByteArrayInputStream(text.getBytes(US_ASCII))));
    }
}
