package io.fareswitch.engine.settings;

/**
 * What an agent's operator may do.
 *
 * @param creditFen how much it may load, grey records included, before it is replenished
 * @param singleFen the most for one top-up
 */
public record AgentTerms(long creditFen, long singleFen, boolean loadsCpuCards, boolean loadsM1Cards) {
    /** Reads {@link #text}. */
    public static AgentTerms of(String text) {
        String[] words = text.split(" ", -1);
        return new AgentTerms(
                Long.parseLong(words[0]),
                Long.parseLong(words[1]),
                Boolean.parseBoolean(words[2]),
                Boolean.parseBoolean(words[3]));
    }

    /** As the journal holds them. */
    public String text() {
        return creditFen + " " + singleFen + " " + loadsCpuCards + " " + loadsM1Cards;
    }
}
