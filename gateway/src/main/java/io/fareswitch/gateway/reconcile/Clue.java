package io.fareswitch.gateway.reconcile;

import java.nio.ByteBuffer;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A difference that awaits its cause, or something from the journal that may give it.
 *
 * @param listing the member's if it has one
 * @param other of a pair that differs, the centre's
 * @param twin the line of the member's file that this one repeats; else 0
 * @param account null unless it is from the journal
 */
record Clue(
        Listing listing,
        @Nullable Listing other,
        long twin,
        @Nullable Testimony account) {
    static final Comparator<Clue> BY_KEY = Comparator.comparing(Clue::listing, Listing.BY_KEY);
    static final Sorter.Codec<Clue> CODEC = new Sorter.Codec<>(Clue::write, Clue::read);

    /**
     * What the journal says became of a transaction.
     *
     * @param whyNoLine for a member that has it when the centre's files do not
     * @param whyItStands for the other way about
     * @param admitted false of a message that was turned away
     * @param undoes the trace number of its original, if it names one
     */
    record Testimony(String whyNoLine, String whyItStands, boolean admitted, String undoes) {}

    private void write(ByteBuffer out) {
        listing.write(out);
        out.putLong(twin).put((byte) (other != null ? 1 : account != null ? 2 : 0));
        if (other != null) {
            other.write(out);
        } else if (account != null) {
            Listing.writeText(account.whyNoLine, out);
            Listing.writeText(account.whyItStands, out);
            out.put((byte) (account.admitted ? 1 : 0));
            Listing.writeText(account.undoes, out);
        }
    }

    private static Clue read(ByteBuffer in) {
        Listing listing = Listing.read(in);
        long twin = in.getLong();
        byte rest = in.get();
        return new Clue(
                listing,
                rest == 1 ? Listing.read(in) : null,
                twin,
                rest == 2
                        ? new Testimony(Listing.readText(in), Listing.readText(in), in.get() != 0, Listing.readText(in))
                        : null);
    }
}
