package io.fareswitch.gateway.reconcile;

import io.fareswitch.engine.settings.ClearingFile;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to reconcile.
 *
 * @param role null for that of the file's name, or else both
 * @param rides whether a CSV also lists the rides that came by file
 * @param unit of a CSV's amounts; null for the one that it states
 * @param columns a CSV's own headings; an empty one leaves its column out
 */
public record Question(
        Path file,
        String member,
        int firstDay,
        int lastDay,
        @Nullable Role role,
        boolean rides,
        @Nullable Unit unit,
        Map<Heading, String> columns) {
    /** The member's part in the transactions that its file lists. */
    public enum Role {
        ACQUIRER,
        ISSUER,
        BOTH;

        static Role in(ClearingFile file) {
            return file.name().charAt(0) == 'A' || file == ClearingFile.F51B || file == ClearingFile.DT
                    ? ACQUIRER
                    : ISSUER;
        }

        boolean covers(Role side) {
            return this == BOTH || this == side;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
