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

    MemberSettings after(MemberSettings earlier) {
        if (dualMessage || !earlier.dualMessage) {
            return this;
        }
        Stream<ClearingFile> charging =
                Stream.of(ClearingFile.C99C, ClearingFile.C99S).filter(earlier.files.subscriptions()::contains);
        List<ClearingFile> all =
                Stream.concat(files.subscriptions().stream(), charging).toList();
        return new MemberSettings(id, name, bins, active, true, new FileSettings(files.city(), files.dialect(), all));
    }

    MemberSettings retired() {
        return new MemberSettings(id, name, List.of(), false, dualMessage, files);
    }
}
