package io.fareswitch.engine.settings;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the rules are told of cards and terminals.
 *
 * @param maxCards in the register
 * @param maxGrants operations at terminals that are remembered, grey or settled
 */
public record TerminalSettings(int maxCards, int maxGrants, AgentSettings agents, PurseSettings purse) {
    /** With no terminals of either kind. */
    public static final TerminalSettings NONE =
            new TerminalSettings(10_000_000, 5_000_000, AgentSettings.NONE, PurseSettings.NONE);

    private static final String AGENTS = "agents.";
    private static final String PURSE = "purse.";

    /** From the journal's named values. */
    public static TerminalSettings of(Map<String, String> values) {
        Map<String, String> agents = under(AGENTS, values);
        Map<String, String> purse = under(PURSE, values);
        return new TerminalSettings(
                Integer.parseInt(values.getOrDefault("cards", String.valueOf(NONE.maxCards))),
                Integer.parseInt(values.getOrDefault("grants", String.valueOf(NONE.maxGrants))),
                agents.isEmpty() ? AgentSettings.NONE : AgentSettings.of(agents),
                purse.isEmpty() ? PurseSettings.NONE : PurseSettings.of(purse));
    }

    /** As the journal holds them. */
    public Map<String, String> values() {
        Map<String, String> values = new TreeMap<>();
        values.put("cards", String.valueOf(maxCards));
        values.put("grants", String.valueOf(maxGrants));
        if (!agents.equals(AgentSettings.NONE)) {
            agents.values().forEach((name, value) -> values.put(AGENTS + name, value));
        }
        if (!purse.equals(PurseSettings.NONE)) {
            purse.values().forEach((name, value) -> values.put(PURSE + name, value));
        }
        return values;
    }

    /** The values whose names begin so, by the rest of their names. */
    static SortedMap<String, String> under(String prefix, Map<String, String> values) {
        SortedMap<String, String> found = new TreeMap<>();
        values.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                found.put(name.substring(prefix.length()), value);
            }
        });
        return found;
    }
}
