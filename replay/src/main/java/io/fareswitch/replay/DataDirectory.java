package io.fareswitch.replay;

import io.fareswitch.journal.ChronicleStorage;
import io.fareswitch.journal.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.OptionalInt;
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

    /** Each published day's manifest, as {@code <YYYYMMDD>.manifest}. Nothing can rebuild a signed one. */
    public Path manifests() {
        return root.resolve("manifests");
    }

    /** A day's files between being built and being published. */
    public Path staging() {
        return root.resolve("staging");
    }

    /** What the examiner remembers of past days. It is rebuilt from the journal if it is deleted. */
    public Path index() {
        return root.resolve("index");
    }

    /** What {@code replay trace} keeps to be quick. The switch never reads it, and it may be deleted. */
    public Path traceIndex() {
        return root.resolve("trace-index");
    }

    /** Uploads on their way in. */
    public Path inbox() {
        return root.resolve("inbox");
    }

    /** Compressed copies of published files, made when they are asked for. */
    public Path packed() {
        return root.resolve("packed");
    }

    /** An empty file for each published one that has been delivered. */
    public Path delivered() {
        return root.resolve("delivered");
    }

    public Path sftpHostKeys() {
        return root.resolve("sftp-host-keys");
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
        LocalDate date = LocalDate.ofEpochDay(day);
        // An export asks for millions, and the formatter is slow.
        return date.getYear() >= 1000
                ? Integer.toString((date.getYear() * 100 + date.getMonthValue()) * 100 + date.getDayOfMonth())
                : date.format(DateTimeFormatter.BASIC_ISO_DATE);
    }

    /** The reverse; empty if the text is not a date. */
    public static OptionalInt day(String date) {
        try {
            return date.matches("[0-9]{8}")
                    ? OptionalInt.of((int) LocalDate.parse(date, DateTimeFormatter.BASIC_ISO_DATE)
                            .toEpochDay())
                    : OptionalInt.empty();
        } catch (DateTimeParseException e) {
            return OptionalInt.empty();
        }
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
