package io.fareswitch.gateway.reconcile;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a reader should know of how the member's file was read: each thing once, with how often and where first. */
final class Remarks {
    private final Map<Remark, long[]> countsAndLines = new EnumMap<>(Remark.class);

    enum Remark {
        RUINED_CARD("A spreadsheet has ruined the card number on %s. Only the digits that are left were compared:"
                + " export the file again, with that column as text."),
        MASKED_CARD("The card number is masked on %s. Only the digits that show were compared."),
        RUINED_CELL("A spreadsheet has rounded a time, a reference or a code on %s. Those cells were not compared."),
        NEGATIVE("The amount is negative on %s. Amounts were compared without their signs."),
        UNKNOWN_TYPE("The type is not one that is known on %s, and was not compared."),
        UNKNOWN_RESULT("The result is neither an approval nor a decline on %s, and was not compared."),
        TOTAL("A total was left out on %s."),
        OTHER_CLOCK("The time is up to five minutes from that of the message on %s, which was let pass.");

        private final String words;

        Remark(String words) {
            this.words = words;
        }
    }

    void add(Remark remark, long line) {
        long[] seen = countsAndLines.computeIfAbsent(remark, first -> new long[] {0, line});
        seen[0]++;
        seen[1] = Math.min(seen[1], line);
    }

    List<String> sentences() {
        return countsAndLines.entrySet().stream()
                .map(each -> each.getKey().words.replace("%s", where(each.getValue()[0], each.getValue()[1])))
                .toList();
    }

    private static String where(long count, long line) {
        return count == 1 ? "line " + line : String.format(Locale.ROOT, "%,d lines, from line %d", count, line);
    }
}
