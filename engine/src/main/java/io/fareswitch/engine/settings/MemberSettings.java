package io.fareswitch.engine.settings;

import java.util.List;

/**
 * One operator in the network.
 *
 * @param bins the prefixes of the cards that it issues
 * @param active false once it has left the configuration
 */
public record MemberSettings(String id, String name, List<String> bins, boolean active) {
    /** The longest BIN. */
    public static final int MAX_BIN_DIGITS = 12;

    public MemberSettings {
        bins = List.copyOf(bins);
    }

    MemberSettings retired() {
        return new MemberSettings(id, name, List.of(), false);
    }
}
