package io.fareswitch.replay.evidence;

import io.fareswitch.journal.DurableFiles;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.clearing.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The manifests of a data directory. One waits in the staging directory until its day's publication is in the journal,
 * as the day's files do, so it is never made after the fact.
 */
public record Manifests(DataDirectory data) {
    private static final String SUFFIX = ".manifest";
    private static final int MAX_BYTES = 32 * 1024 * 1024;
    private static final int NAMING_DIGITS = 16;

    public Path fileOf(int day) {
        return data.manifests().resolve(DataDirectory.date(day) + SUFFIX);
    }

    /** The SHA-256 of a day's manifest, whatever it holds. */
    public Optional<String> digestOf(int day) throws IOException {
        return Files.isRegularFile(fileOf(day)) ? Optional.of(Sha256.of(List.of(fileOf(day)))) : Optional.empty();
    }

    /** It is on the disk when this returns, in place of what an earlier attempt left. */
    public void stage(SignedManifest signed) throws IOException {
        DurableFiles.createDirectories(data.staging());
        DurableFiles.force(Files.write(stagedOf(signed.manifest().day()), signed.bytes()));
        DurableFiles.force(data.staging());
    }

    /** Gives a staged manifest its name; false if there is none. Only once the publication is in the journal. */
    public boolean release(int day) throws IOException {
        boolean staged = Files.exists(stagedOf(day));
        if (staged) {
            DurableFiles.createDirectories(data.manifests());
            // A journal that lost its end publishes a day again. What was signed the first time is still evidence.
            Optional<String> earlier = digestOf(day);
            if (earlier.isPresent()) {
                String name =
                        DataDirectory.date(day) + ".replaced-" + earlier.get().substring(0, NAMING_DIGITS);
                Files.move(fileOf(day), data.manifests().resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
            Files.move(stagedOf(day), fileOf(day), StandardCopyOption.ATOMIC_MOVE);
            DurableFiles.force(data.manifests());
        }
        return staged;
    }

    /**
     * The manifest of a day whose publication is in the journal, even if it has yet to take its name.
     *
     * @throws ReplayException if the file is not a manifest
     */
    public Optional<SignedManifest> read(int day) throws IOException {
        // A running switch moves it from the one to the other, so they are read in this order.
        Optional<SignedManifest> staged = read(stagedOf(day));
        return read(fileOf(day)).or(() -> staged);
    }

    /** The days that have a manifest under its name. */
    public NavigableSet<Integer> days() throws IOException {
        if (Files.notExists(data.manifests())) {
            return new TreeSet<>();
        }
        try (Stream<Path> files = Files.list(data.manifests())) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(SUFFIX))
                    .flatMapToInt(name -> DataDirectory.day(name.replace(SUFFIX, "")).stream())
                    .boxed()
                    .collect(Collectors.toCollection(TreeSet::new));
        }
    }

    /** Where a manifest waits for its name. */
    public Path stagedOf(int day) {
        return data.staging().resolve(DataDirectory.date(day) + SUFFIX);
    }

    private static Optional<SignedManifest> read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] content = in.readNBytes(MAX_BYTES + 1);
            if (content.length > MAX_BYTES) {
                throw new ReplayException(file + " is not a manifest: it is over the limit of 32 MB");
            }
            return Optional.of(SignedManifest.parse(file, content));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }
}
