package io.fareswitch.gateway.backup;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.ConfigurationException;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.journal.Archiver;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.clearing.Sha256;
import io.fareswitch.replay.evidence.Manifests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A copy of a centre as it stood at one journal record. It asks nothing of a running switch: the journal only grows,
 * and the copied records say which of the other files belong with them.
 */
public final class Backup {
    static final String DATA = "data";
    static final String CONFIGURATION = "fareswitch.toml";
    static final String KEY_STORE = "keys.store";

    private static final int DATE_DIGITS = 8;

    private final DataDirectory source;
    private final Target target;
    private final Optional<Earlier> earlier;
    private final Progress progress;
    private final SortedMap<String, String> digests = new TreeMap<>();
    private int shared;

    /** What was done. Of the files, so many are shared with an earlier backup. */
    public record Taken(Reach reach, int files, int shared, boolean hasKeyStore) {}

    private Backup(DataDirectory source, Target target, Optional<Earlier> earlier, Progress progress) {
        this.source = source;
        this.target = target;
        this.earlier = earlier;
        this.progress = progress;
    }

    /** Fills a directory that is new or empty. A failure leaves it empty. */
    public static Taken take(Path configuration, Path home, Optional<Path> reuse, Progress progress)
            throws IOException {
        DataDirectory source = ConfigurationFile.dataDirectory(configuration);
        Optional<Path> keyStore = KeySettings.of(configuration).storeFile();
        if (new Archiver(source.journal()).segments().isEmpty()) {
            throw new ConfigurationException(source.root() + " has no journal to back up: the switch has never run");
        }
        if (home.toAbsolutePath().normalize().startsWith(source.root())) {
            throw new RefusedException(home + " is inside the data directory, and would be lost with it");
        }
        Optional<Earlier> earlier = reuse.isPresent() ? Optional.of(new Earlier(reuse.get())) : Optional.empty();
        try (Target target = new Target(home)) {
            Backup backup = new Backup(source, target, earlier, progress);
            Reach reach = backup.copyData();
            backup.digests.put(CONFIGURATION, target.copy(configuration, CONFIGURATION));
            if (keyStore.isPresent()) {
                backup.digests.put(KEY_STORE, target.copy(keyStore.get(), KEY_STORE));
            }
            target.release();
            new Listing(home, backup.digests).write();
            return new Taken(reach, backup.digests.size(), backup.shared, keyStore.isPresent());
        }
    }

    private Reach copyData() throws IOException {
        // These come first, so that none is ahead of the copied journal.
        for (Path snapshot : Target.children(source.snapshots())) {
            copy(snapshot, snapshot);
        }
        DataDirectory copy = new DataDirectory(target.draft().resolve(DATA));
        copyJournal(new Archiver(copy.journal()));
        Reach reach = Reach.of(copy.storage());
        if (reach.published().isPresent()) {
            copyStaged(reach.published().get());
        }
        List<Path> dated = new ArrayList<>(Target.children(source.manifests()));
        for (Path member : Target.children(source.out())) {
            dated.addAll(Target.children(member));
        }
        for (Path way : Target.children(source.delivered())) {
            for (Path member : Target.children(way)) {
                dated.addAll(Target.children(member));
            }
        }
        for (int i = 0; i < dated.size(); i++) {
            progress.at("copying files", i, dated.size());
            copyIfPublished(dated.get(i), reach);
        }
        copy(source.sftpHostKeys(), source.sftpHostKeys());
        return reach;
    }

    private void copyJournal(Archiver copy) throws IOException {
        Archiver journal = new Archiver(source.journal());
        List<Archiver.Segment> segments = journal.segments();
        Archiver.Segment last = segments.get(segments.size() - 1);
        for (Archiver.Segment segment : segments) {
            String path = pathOf(journal.zipOf(segment));
            if (earlier.isEmpty() || !earlier.get().holds(segment, source.storage()) || !share(path)) {
                Path zip = target.placeOf(path);
                journal.copy(segment, zip, record -> progress.at("copying the journal", record, last.last()));
                digests.put(path, Sha256.of(List.of(zip)));
            }
        }
        Path newest = copy.endWith(last);
        digests.put(target.draft().relativize(newest).toString(), Sha256.of(List.of(newest)));
    }

    /** The switch moves these to their places a moment after it has journalled them, so they are looked for first. */
    private void copyStaged(Publication publication) throws IOException {
        Manifests manifests = new Manifests(source);
        copy(manifests.stagedOf(publication.day()), manifests.fileOf(publication.day()));
        Path staging = source.staging().resolve(DataDirectory.date(publication.day()));
        for (Publication.Entry file : publication.files()) {
            for (int part = 0; part < file.parts(); part++) {
                String path = Publication.Entry.pathOf(file.path(), part);
                copy(staging.resolve(path), source.out().resolve(path));
            }
        }
    }

    /** A file or folder whose name begins with a day. One of a later day would stop the restored switch's start. */
    private void copyIfPublished(Path dated, Reach reach) throws IOException {
        String name = String.valueOf(dated.getFileName());
        if (DataDirectory.day(name.substring(0, Math.min(DATE_DIGITS, name.length()))).stream()
                .anyMatch(reach::hasPublished)) {
            for (Path file : Files.isDirectory(dated) ? Target.children(dated) : List.of(dated)) {
                copy(file, file);
            }
        }
    }

    /** Copies a file to the place that it has, or is about to have, in the data directory; unless it has gone. */
    private void copy(Path file, Path place) throws IOException {
        String path = pathOf(place);
        if (digests.containsKey(path) || !Listing.PATH.matcher(path).matches() || Files.isDirectory(file)) {
            return;
        }
        try {
            if (earlier.isEmpty() || !earlier.get().holds(path, file) || !share(path)) {
                digests.put(path, target.copy(file, path));
            }
        } catch (NoSuchFileException e) {
            if (!file.toString().equals(e.getFile())) {
                throw e;
            }
        }
    }

    private boolean share(String path) throws IOException {
        Optional<String> digest = earlier.orElseThrow().link(path, target.placeOf(path));
        if (digest.isPresent()) {
            digests.put(path, digest.get());
            shared++;
        }
        return digest.isPresent();
    }

    private String pathOf(Path place) {
        return DATA + "/" + source.root().relativize(place);
    }
}
