package io.fareswitch.gateway.reconcile;

import com.fasterxml.jackson.annotation.JsonValue;
import io.fareswitch.replay.DataDirectory;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One difference, fit to be shown: its card is masked. What does not apply is empty.
 *
 * @param theirFen the member's amount, with no sign; null if it has no record
 * @param theirLine in the member's file; null likewise
 * @param ourPlace the centre's settlement day, file and line
 * @param cause in words from a small set
 * @param detail what is this one's own, such as the values that differ
 */
public record Finding(
        Kind finding,
        String time,
        String trace,
        String reference,
        String card,
        String type,
        String terminal,
        @Nullable Long theirFen,
        @Nullable Long ourFen,
        @Nullable Long theirLine,
        String ourPlace,
        String cause,
        String detail) {
    static final Comparator<Finding> IN_ORDER = Comparator.comparing(Finding::finding)
            .thenComparing(Finding::time)
            .thenComparing(Finding::trace)
            .thenComparingLong(finding -> finding.theirLine == null ? 0 : finding.theirLine)
            .thenComparing(Finding::ourPlace);
    static final Sorter.Codec<Finding> CODEC = new Sorter.Codec<>(Finding::write, Finding::read);

    private static final List<Kind> KINDS = List.of(Kind.values());
    private static final long NONE = -1;

    /** Who has the transaction. */
    public enum Kind {
        MEMBER_ONLY,
        CENTRE_ONLY,
        DIFFERENT;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** It is described as the centre has it, if it does. */
    static Finding of(@Nullable Listing theirs, @Nullable Listing ours, String cause, String detail) {
        Listing shown = Objects.requireNonNull(ours == null ? theirs : ours);
        return new Finding(
                theirs == null ? Kind.CENTRE_ONLY : ours == null ? Kind.MEMBER_ONLY : Kind.DIFFERENT,
                shown.time().toString(),
                shown.shown(Part.TRACE),
                shown.shown(Part.REFERENCE),
                shown.shown(Part.CARD),
                shown.shown(Part.TYPE),
                shown.shown(Part.TERMINAL),
                theirs == null ? null : Long.valueOf(theirs.amountFen()),
                ours == null ? null : Long.valueOf(ours.amountFen()),
                theirs == null ? null : Long.valueOf(theirs.line()),
                ours == null
                        ? ""
                        : DataDirectory.date(ours.day()) + " " + ours.file()
                                + (ours.line() > 0 ? " " + ours.line() : ""),
                cause,
                detail);
    }

    private void write(ByteBuffer out) {
        out.put((byte) finding.ordinal());
        Stream.of(time, trace, reference, card, type, terminal).forEach(text -> Listing.writeText(text, out));
        out.putLong(theirFen == null ? NONE : theirFen)
                .putLong(ourFen == null ? NONE : ourFen)
                .putLong(theirLine == null ? NONE : theirLine);
        Stream.of(ourPlace, cause, detail).forEach(text -> Listing.writeText(text, out));
    }

    private static Finding read(ByteBuffer in) {
        return new Finding(
                KINDS.get(in.get()),
                Listing.readText(in),
                Listing.readText(in),
                Listing.readText(in),
                Listing.readText(in),
                Listing.readText(in),
                Listing.readText(in),
                number(in),
                number(in),
                number(in),
                Listing.readText(in),
                Listing.readText(in),
                Listing.readText(in));
    }

    private static @Nullable Long number(ByteBuffer in) {
        long number = in.getLong();
        return number == NONE ? null : Long.valueOf(number);
    }
}
