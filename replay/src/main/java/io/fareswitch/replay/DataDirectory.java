package io.fareswitch.replay;

import io.fareswitch.journal.ChronicleStorage;
import io.fareswitch.journal.Storage;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;

/** Where things lie in a switch's data directory. */
public record DataDirectory(Path root) {
    public Path journal() {
        return root.resolve("journal");
    }

    public Path snapshots() {
        return root.resolve("snapshots");
    }

    /** Published files, as {@code <member>/<YYYYMMDD>/<name>}. */
    public Path out() {
        return root.resolve("out");
    }

    /** A day's files between being built and being published. */
    public Path staging() {
        return root.resolve("staging");
    }

    /** Scratch space of a switch that is starting. */
    public Path warmUp() {
        return root.resolve("warm-up");
    }

    /** Locked by the running switch. */
    public Path lock() {
        return root.resolve("lock");
    }

    /** Tells local commands how to reach the running switch. */
    public Path adminContact() {
        return root.resolve("admin.json");
    }

    public Storage storage() {
        return new ChronicleStorage(journal());
    }

    /** A settlement day as YYYYMMDD. */
    public static String date(int day) {
        return LocalDate.ofEpochDay(day).format(DateTimeFormatter.BASIC_ISO_DATE);
    }
}
