package io.fareswitch.gateway.reconcile;

import io.fareswitch.engine.settings.ClearingFile;
import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;

/** A member's own records. Whatever cannot be read throws {@link ConfigurationException}, naming its line. */
sealed interface MemberFile permits CsvFile, DetailFile {
    /** What its records are matched by. */
    Part key();

    /** The centre's files that it answers to, on either side. */
    Set<ClearingFile> counterparts();

    /** How it is read, in a few words. */
    String description();

    void read(Consumer<Listing> listings) throws IOException;

    /** Whether every long card number ends as a spreadsheet leaves it. Good once it has been read. */
    default boolean hasOnlyRoundedCards() {
        return false;
    }
}
