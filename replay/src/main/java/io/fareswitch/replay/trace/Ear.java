package io.fareswitch.replay.trace;

import io.fareswitch.replay.entry.Particulars;
import java.util.function.Supplier;

/** Hears what a {@link Narrator} makes of a record. A supplier is good only during its call. */
interface Ear {
    /** The record is about this strand, and can say so in words. */
    default void says(Strand strand, Supplier<String> words) {}

    default void ties(Strand one, Strand other) {}

    /** This member took part in the strand, and so may know of it. */
    default void involves(Strand strand, int member) {}

    /** This is what people would search for. The name is such as "purchase". */
    default void describes(Strand strand, String name, Supplier<Particulars> particulars) {}

    /** The files of that day may have a line for it. */
    default void files(Strand strand, int day) {}

    /** A dossier is opened or closed. */
    default void bounds() {}

    /** Such as "the purchase". */
    default String nameOf(Strand strand) {
        return "the transaction";
    }
}
