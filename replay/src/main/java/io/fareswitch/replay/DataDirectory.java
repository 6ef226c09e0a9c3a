package io.fareswitch.replay;

import io.fareswitch.journal.ChronicleStorage;
import io.fareswitch.journal.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.stream.Stream;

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

    /** One of the folders of published files whose day, as YYYYMMDD, is this one or later. */
    public Optional<Path> publishedSince(String date) throws IOException {
        if (!Files.exists(out())) {
            return Optional.empty();
        }
        try (Stream<Path> paths = Files.walk(out(), 2)) {
            return paths.filter(path -> out().relativize(path).getNameCount() == 2)
                    .filter(path -> {
                        String day = path.getFileName().toString();
                        return day.matches("\\d{8}") && day.compareTo(date) >= 0;
                    })
                    .sorted()
                    .findFirst();
        }
    }
}
