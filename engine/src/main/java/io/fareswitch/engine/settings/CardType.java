package io.fareswitch.engine.settings;

import java.util.Map;
import java.util.Set;

/**
 * One row of JT/T table 47.
 *
 * @param limits those that differ from the usual
 * @param operations the codes of table 35 that it allows; all, if there are none
 */
public record CardType(int type, String name, Map<CardLimit, Long> limits, Set<Integer> operations) {
    /** The type whose row stands for every type that has none. */
    public static final int ANY = 0;
    /** What holds when no type is configured. */
    public static final CardType USUAL = new CardType(ANY, "普通卡", Map.of(), Set.of());

    public CardType {
        limits = Map.copyOf(limits);
        operations = Set.copyOf(operations);
    }

    public long get(CardLimit limit) {
        return limits.getOrDefault(limit, limit.usual());
    }

    public boolean allows(int operation) {
        return operations.isEmpty() || operations.contains(operation);
    }
}
