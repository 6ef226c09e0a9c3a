package io.fareswitch.gateway.exchange;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.crypto.KeySource;
import io.fareswitch.journal.DurableFiles;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.layout.Mismatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The published files, as each member may see them: its own, and no other's. */
public final class Outbox {
    private static final Duration PACKED_KEPT = Duration.ofHours(1);
    private static final Pattern JOINING = Pattern.compile("AI[NT][SH]([0-9]{6})[0-9]{2}([AIT])SDALL(SUM|CAF|TIF|EIF)");
    private static final Pattern SAFE = Pattern.compile("[A-Z0-9][A-Z0-9_.]{0,39}");

    private final DataDirectory data;
    private volatile KeySource keys;

    private interface Packer {
        void packTo(Path file) throws IOException;
    }

    public Outbox(DataDirectory data, KeySource keys) {
        this.data = data;
        this.keys = keys;
    }

    public void reconfigure(KeySource reloaded) {
        keys = reloaded;
    }

    /** The days on which the member has files, as YYYYMMDD, oldest first. */
    public List<String> dates(FileAccess member) throws IOException {
        return children(data.out().resolve(member.id())).stream()
                .map(folder -> String.valueOf(folder.getFileName()))
                .filter(date -> DataDirectory.day(date).isPresent())
                .toList();
    }

    /** In the order of their names. */
    public List<Path> files(FileAccess member, String date) throws IOException {
        return children(folder(member, date));
    }

    /**
     * A published file, in either case, or under a name of JT/T §11.2. A name that ends in .Z gives a compressed copy,
     * and one of §11.3 a ZIP of the day's offline files.
     *
     * @throws TransferException if there is none
     */
    public Path find(FileAccess member, String date, String given) throws IOException {
        String name = given.strip().toUpperCase(Locale.ROOT);
        Path folder = folder(member, date);
        if (!SAFE.matcher(name).matches()) {
            throw new TransferException(Code.TYPE, Mismatch.of("file name", given, "letters and digits"));
        }
        if (name.endsWith(".Z")) {
            Path file = find(member, date, name.substring(0, name.length() - 2).replaceFirst("(\\.Z)+$", ""));
            return packed(member, date, file.getFileName() + ".Z", to -> Packing.compress(file, to));
        }
        Matcher zip = UploadName.ZIP.matcher(name);
        Optional<String> password = zip.matches() && zip.group("code").equals(member.id())
                ? keys.zipPassword(member.id(), Integer.parseInt(zip.group("key")))
                : Optional.empty();
        List<Path> offline = password.isEmpty()
                ? List.of()
                : files(member, date).stream()
                        .filter(file -> String.valueOf(file.getFileName()).startsWith("INF"))
                        .toList();
        if (!offline.isEmpty()) {
            return packed(
                    member,
                    date,
                    "INF-" + zip.group("key") + ".zip",
                    to -> Packing.zip(offline, password.orElseThrow(), to));
        }
        Path file = folder.resolve(published(name));
        if (!Files.isRegularFile(file)) {
            throw new TransferException(Code.NO_FILE, "member " + member.id() + " has no " + name + " for " + date);
        }
        return file;
    }

    /** Those that have not gone by a way that hands each file over once. */
    public List<Path> undelivered(FileAccess member, String way, Predicate<String> wanted) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String date : dates(member)) {
            Set<String> delivered = children(marks(member, way, date)).stream()
                    .map(mark -> String.valueOf(mark.getFileName()))
                    .collect(Collectors.toSet());
            files(member, date).stream()
                    .filter(file ->
                            wanted.and(Predicate.not(delivered::contains)).test(String.valueOf(file.getFileName())))
                    .forEach(files::add);
        }
        return files;
    }

    /** The file itself stays. A mark that a crash loses only means that it goes again. */
    public void markDelivered(FileAccess member, String way, Path file) throws IOException {
        Path marks = Files.createDirectories(marks(member, way, dateOf(file)));
        Files.write(marks.resolve(String.valueOf(file.getFileName())), new byte[0]);
    }

    public static String dateOf(Path published) {
        return String.valueOf(Objects.requireNonNull(published.getParent()).getFileName());
    }

    private static String published(String name) {
        Matcher joining = JOINING.matcher(name);
        if (!joining.matches()) {
            return name;
        }
        boolean acquirer = joining.group(2).equals("A");
        ClearingFile file = switch (joining.group(3)) {
            case "TIF" -> acquirer ? ClearingFile.F51B : ClearingFile.F51C;
            case "EIF" -> acquirer ? ClearingFile.AERRN : ClearingFile.IERRN;
            case "CAF" -> acquirer ? ClearingFile.ACOM : ClearingFile.ICOM;
            default -> ClearingFile.SUMN;
        };
        return file.nameOn(joining.group(1), "");
    }

    private Path folder(FileAccess member, String date) throws TransferException {
        if (DataDirectory.day(date).isEmpty()) {
            throw new TransferException(Code.DATE, Mismatch.of("date", date, "YYYYMMDD"));
        }
        return data.out().resolve(member.id()).resolve(date);
    }

    private Path marks(FileAccess member, String way, String date) {
        return data.delivered().resolve(way).resolve(member.id()).resolve(date);
    }

    /** A copy is kept for a while, so that a transfer can be resumed. */
    private Path packed(FileAccess member, String date, String name, Packer packer) throws IOException {
        Path folder = Files.createDirectories(data.packed().resolve(member.id()));
        Path copy = Files.createDirectories(folder.resolve(date)).resolve(name);
        for (Path day : children(folder)) {
            for (Path old : children(day)) {
                if (!old.equals(copy)
                        && System.currentTimeMillis() - old.toFile().lastModified() > PACKED_KEPT.toMillis()) {
                    Files.deleteIfExists(old);
                }
            }
        }
        if (Files.notExists(copy)) {
            Path draft = Files.createTempFile(folder.resolve(date), ".packing-", "");
            try {
                packer.packTo(draft);
                DurableFiles.force(draft);
                Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        }
        return copy;
    }

    private static List<Path> children(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.list(folder)) {
            return paths.sorted().toList();
        }
    }
}
