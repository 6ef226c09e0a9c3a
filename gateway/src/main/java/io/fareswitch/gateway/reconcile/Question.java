package io.fareswitch.gateway.reconcile;

/**
 * What to reconcile.
 *
 * @param role null for that of the file's name, or else both
 * @param unit of a CSV's amounts; null for the one that it states
 * @param columns a CSV's own headings; an empty one leaves its column out
 */
public record Question(
        Path file,
        String member,
        int firstDay,
        int lastDay,
        @Nullable Role role,
        @Nullable Unit unit,
        Map<Heading, String> columns) {
    /** The member's part in the transactions that its file lists. */
    public enum Role {
        ACQUIRER,
        ISSUER,
        BOTH;

        static Role in(ClearingFile file) {
            return file.name().charAt(0) == 'A' ? ACQUIRER : ISSUER;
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
