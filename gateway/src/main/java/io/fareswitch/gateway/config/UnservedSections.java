package io.fareswitch.gateway.config;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * The settings of services that this release does not run. They are checked, so that a mistake does not lie in wait.
 */
final class UnservedSections {
    private final boolean production;
    private final Function<String, String> member;

    private UnservedSections(List<String> members, boolean production) {
        this.production = production;
        member = text -> {
            Values.require(members.contains(text), "the id of a [[member]]");
            return text;
        };
    }

    /** Returns the names of those that the file has. */
    static List<String> read(Section root, boolean production) {
        List<Section> members = root.tables("member");
        UnservedSections sections = new UnservedSections(
                members.stream()
                        .map(each -> each.required("id", ConfigurationFile.INSTITUTION))
                        .toList(),
                production);
        List<String> names = new ArrayList<>();
        if (root.has("purse")) {
            sections.purse(root.table("purse"));
            names.add("[purse]");
        }
        if (root.has("agents")) {
            sections.agents(root.table("agents"));
            names.add("[agents]");
        }

        return List.copyOf(names);
    }

    private void purse(Section purse) {
        purse.allowing("listen", "terminal", "operator").required("listen", Values::address);
        Set<String> terminals = new HashSet<>();
        for (Section terminal : purse.tables("terminal")) {
            terminal.allowing("id", "merchant", "member", "tmk");
            unique(terminal, terminals, Values.matching("[!-~]{8}", "8 ASCII characters"));
            terminal.required("merchant", Values.matching("[!-~]{15}", "15 ASCII characters"));
            terminal.required("member", member);
            secret(terminal, "tmk", "key", Values.matching("(\\p{XDigit}{16}){1,2}", "16 or 32 hex digits"));
        }
        Set<String> operators = new HashSet<>();
        for (Section operator : purse.tables("operator")) {
            operator.allowing("id", "password");
            // On the wire an id is padded with zeros, so 1 and 01 are one operator.
            unique(
                    operator,
                    operators,
                    Values.matching("\\p{Alnum}{1,16}", "1 to 16 letters or digits")
                            .andThen(id -> id.replaceFirst("^0+", "")));
            secret(operator, "password", "password", Values.matching("[ -~]{1,16}", "1 to 16 ASCII characters"));
        }
    }

    private void agents(Section agents) {
        agents.allowing("listen", "member", "terminal", "operator").required("listen", Values::address);
        agents.required("member", member);
        Set<String> terminals = new HashSet<>();
        for (Section terminal : agents.tables("terminal")) {
            unique(terminal.allowing("id"), terminals, Values.digits(12, 12));
        }
        Set<String> operators = new HashSet<>();
        for (Section operator : agents.tables("operator")) {
            operator.allowing("id", "password", "credit_limit", "single_limit");
            unique(operator, operators, Values.digits(8, 8));
            secret(operator, "password", "password", Values::label);
            operator.optional("credit_limit", "0", Values::fen);
            operator.optional("single_limit", "0", Values::fen);
        }
    }

    private static void unique(Section section, Set<String> taken, Function<String, String> id) {
        if (!taken.add(section.required("id", id))) {
            throw section.error("id", "is given twice");
        }
    }

    private void secret(Section section, String key, String what, Function<String, String> parser) {
        if (section.has(key)) {
            if (production) {
                throw section.error(key, "is a clear " + what + ", which only environment = \"test\" allows");
            }
            section.required(key, parser);
        }
    }
}
