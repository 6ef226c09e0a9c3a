package io.fareswitch.gateway.config;

import io.fareswitch.engine.settings.AgentSettings;
import io.fareswitch.engine.settings.AgentTerms;
import io.fareswitch.gateway.agent.Crc;
import io.fareswitch.gateway.crypto.Password;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The {@code [agents]} table. */
final class AgentSection {
    private static final List<String> RIGHTS = List.of("cpu", "m1");

    private AgentSection() {}

    static AgentConfiguration read(Section agents, TerminalSections common) {
        agents.allowing("listen", "member", "crc", "attempts", "lock", "unknown_cards", "terminal", "operator");
        InetSocketAddress listen = agents.required("listen", Values::address);
        String member = common.member(agents);
        Set<String> taken = new HashSet<>();
        Map<String, Boolean> terminals = new HashMap<>();
        for (Section terminal : tables(agents, "terminal", AgentSettings.MAX_TERMINALS)) {
            terminals.put(
                    TerminalSections.unique(terminal.allowing("id", "status"), taken, Values.digits(12, 12)),
                    terminal.optional("status", "registered", Values.oneOf(List.of("registered", "unregistered")))
                            .equals("registered"));
        }
        Map<String, AgentTerms> operators = new HashMap<>();
        Map<String, Password> passwords = new HashMap<>();
        for (Section operator : tables(agents, "operator", AgentSettings.MAX_OPERATORS)) {
            operator.allowing("id", "password", "password_hash", "credit_limit", "single_limit", "rights");
            String id = TerminalSections.unique(operator, taken, Values.digits(8, 8));
            common.password(operator, Values::label).ifPresent(password -> passwords.put(id, password));
            operators.put(id, terms(operator));
        }
        List<String> variants = Stream.of(Crc.values()).map(Crc::toString).toList();
        Crc crc = Crc.values()[variants.indexOf(agents.optional("crc", "xmodem", Values.oneOf(variants)))];
        boolean registeredOnly = agents.optional("unknown_cards", "accept", Values.oneOf(List.of("accept", "refuse")))
                .equals("refuse");
        return new AgentConfiguration(
                listen,
                crc,
                new AgentSettings(
                        member,
                        terminals,
                        operators,
                        agents.count("attempts", 5, 100),
                        agents.optional("lock", "15m", Values::duration).toNanos(),
                        registeredOnly),
                passwords);
    }

    private static AgentTerms terms(Section operator) {
        List<String> rights = operator.has("rights") ? operator.list("rights", Values.oneOf(RIGHTS)) : RIGHTS;
        long creditFen = operator.optional("credit_limit", "0", Values::fen);
        return new AgentTerms(
                creditFen,
                operator.optional("single_limit", "1000.00", Values::fen),
                rights.contains("cpu"),
                rights.contains("m1"));
    }

    private static List<Section> tables(Section agents, String key, int most) {
        List<Section> tables = agents.tables(key);
        if (tables.size() > most) {
            throw agents.error(key, "is given over " + most + " times");
        }
        return tables;
    }
}
