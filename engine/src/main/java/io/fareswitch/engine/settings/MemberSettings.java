package io.fareswitch.engine.settings;

import java.util.List;
import java.util.stream.Stream;

/**
 * One operator in the network.
 *
 * @param bins the prefixes of the cards that it issues
 * @param active false once it has left the configuration
 * @param dualMessage whether, as an issuer, it only authorises online and is charged by file
 */
public record MemberSettings(
        String id, String name, List<String> bins, boolean active, boolean dualMessage, FileSettings files) {
    /** The longest BIN. */
    public static final int MAX_BIN_DIGITS = 12;

    public MemberSettings {
        bins = List.copyOf(bins);
    }

    /** A member with the usual files. */
    public MemberSettings(String id, String name, List<String> bins, boolean active, boolean dualMessage) {
        this(id, name, bins, active, dualMessage, FileSettings.usual(id, dualMessage));
    }

    MemberSettings alsoGetting(List<ClearingFile> more) {
        List<ClearingFile> all =
                Stream.concat(files.subscriptions().stream(), more.stream()).toList();
        return new MemberSettings(
                id, name, bins, active, dualMessage, new FileSettings(files.city(), files.dialect(), all));
    }

    MemberSettings retired() {
        return new MemberSettings(id, name, List.of(), false, dualMessage, files);
    }
}
