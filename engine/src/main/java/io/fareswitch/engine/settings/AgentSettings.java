package io.fareswitch.engine.settings;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The agents' terminals and operators.
 *
 * @param member whose agents they are; empty if there are none
 * @param terminals whether each is registered, by its 12 digits
 * @param operators by their 8 digits
 * @param attempts so many wrong passwords in a row lock an operator
 * @param registeredOnly whether a card that is not in the register is refused
 */
public record AgentSettings(
        String member,
        Map<String, Boolean> terminals,
        Map<String, AgentTerms> operators,
        int attempts,
        long lockNs,
        boolean registeredOnly) {
    public static final AgentSettings NONE = new AgentSettings("", Map.of(), Map.of(), 0, 0, false);

    /** Of those in the configuration; and as many again may be added by command. */
    public static final int MAX_OPERATORS = 10_000;

    public static final int MAX_TERMINALS = 50_000;

    public AgentSettings {
        terminals = Collections.unmodifiableMap(new HashMap<>(terminals));
        operators = Collections.unmodifiableMap(new HashMap<>(operators));
    }

    static AgentSettings of(Map<String, String> values) {
        UnaryOperator<String> value = name -> Objects.requireNonNull(values.get(name), name);
        Map<String, Boolean> terminals = new HashMap<>();
        for (boolean registered : new boolean[] {true, false}) {
            Stream.of(value.apply(listName(registered)).split(" "))
                    .filter(id -> !id.isEmpty())
                    .forEach(id -> terminals.put(id, registered));
        }
        Map<String, AgentTerms> operators = new HashMap<>();
        TerminalSettings.under("operator.", values).forEach((id, text) -> operators.put(id, AgentTerms.of(text)));
        return new AgentSettings(
                value.apply("member"),
                terminals,
                operators,
                Integer.parseInt(value.apply("attempts")),
                Long.parseLong(value.apply("lock_ns")),
                Boolean.parseBoolean(value.apply("registered_only")));
    }

    Map<String, String> values() {
        Map<String, String> values = new HashMap<>();
        values.put("member", member);
        values.put("attempts", String.valueOf(attempts));
        values.put("lock_ns", String.valueOf(lockNs));
        values.put("registered_only", String.valueOf(registeredOnly));
        for (boolean registered : new boolean[] {true, false}) {
            values.put(
                    listName(registered),
                    terminals.entrySet().stream()
                            .filter(each -> each.getValue() == registered)
                            .map(Map.Entry::getKey)
                            .sorted()
                            .collect(Collectors.joining(" ")));
        }
        operators.forEach((id, terms) -> values.put("operator." + id, terms.text()));
        return values;
    }

    private static String listName(boolean registered) {
        return registered ? "terminals" : "unregistered";
    }
}
