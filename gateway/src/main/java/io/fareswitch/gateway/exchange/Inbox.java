package io.fareswitch.gateway.exchange;

import io.fareswitch.engine.schema.Refusal;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.pipeline.Courtesy;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.examination.Examiner;
import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.examination.Upload;
import io.fareswitch.replay.layout.MalformedFileException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where every upload arrives, by whatever transport. A file is in the journal before {@link #deliver} returns. */
public final class Inbox {
    /** Of one member, unfinished. Past it the oldest is dropped. */
    public static final int MAX_UNFINISHED = 64;

    private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);
    private static final Duration KEPT = Duration.ofDays(1);
    private static final int REMARKS_LOGGED = 5;

    /** An upload takes its own room, then more in the journal, the index and two members' files. */
    private static final int ROOM_FOR_EACH_BYTE = 5;

    private final Examinations examinations;
    private final Set<String> arriving = ConcurrentHashMap.newKeySet();
    private volatile Configuration configuration;

    public Inbox(Configuration configuration, Examinations examinations) {
        this.configuration = configuration;
        this.examinations = examinations;
    }

    public void reconfigure(Configuration reloaded) {
        configuration = reloaded;
    }

    /** The open settlement day, as YYYYMMDD. */
    public String today() {
        return DataDirectory.date(examinations.day());
    }

    /** The member's own folder for what is on its way in. It is made if need be. */
    public Path folderOf(FileAccess member) throws IOException {
        return Files.createDirectories(configuration.data().inbox().resolve(member.id()));
    }

    /**
     * Says whether a member may send a file of this name and size now.
     *
     * @throws TransferException if not
     */
    public UploadName admit(FileAccess member, String given, long bytes) throws IOException {
        UploadName name = UploadName.parse(given);
        if (!List.of("", member.id(), member.centreCode()).contains(name.institution())) {
            throw new TransferException(
                    Code.INSTITUTION,
                    name.text() + " names " + name.institution() + ", and is from " + member.id()
                            + ", whose centre code is " + member.centreCode());
        }
        if (name.zipKey() != UploadName.NO_ZIP
                && configuration.keys().zipPassword(member.id(), name.zipKey()).isEmpty()) {
            throw new TransferException(
                    Code.UNSUPPORTED, "the centre has no zip_key_" + name.zipKey() + " for member " + member.id());
        }
        requireRoom(bytes);
        Set<String> taken = examinations.namesOf(member.id());
        if (taken.contains(name.text())) {
            throw new TransferException(Code.TAKEN, name.text() + " has been accepted already on this settlement day");
        }
        if (taken.size() >= Examiner.MAX_UPLOADS) {
            throw new TransferException(
                    Code.NO_ROOM, "a member may send " + Examiner.MAX_UPLOADS + " files on one settlement day");
        }
        sweep(folderOf(member));
        return name;
    }

    /** It is cheap enough to ask for each megabyte of a file whose size is not known. */
    public void requireRoom(long bytes) throws TransferException {
        if (bytes > Packing.MAX_BYTES) {
            throw new TransferException(
                    Code.NO_ROOM, "it is over the limit of " + Packing.MAX_BYTES + " bytes for one file");
        }
        if (configuration.data().journal().toFile().getUsableSpace()
                < configuration.minFreeBytes() + ROOM_FOR_EACH_BYTE * bytes) {
            throw new TransferException(Code.NO_ROOM, "the centre's disk has no room for it now");
        }
    }

    /** Admits a file whose length is known, and which may have been begun before. Close it whatever happens. */
    public Arrival begin(FileAccess member, String given, long bytes, boolean compressed) throws IOException {
        UploadName name = admit(member, given, bytes);
        String key = member.id() + "/" + name.text();
        if (!arriving.add(key)) {
            throw new TransferException(Code.LOCKED, name.text() + " is arriving by another connection");
        }
        try {
            boolean packed = compressed || name.compressed();
            return new Arrival(
                    folderOf(member),
                    name.text() + (packed ? ".Z" : ""),
                    bytes,
                    file -> deliver(member, name, file, packed),
                    () -> arriving.remove(key));
        } catch (IOException | RuntimeException e) {
            arriving.remove(key);
            throw e;
        }
    }

    /**
     * Has a whole file judged and journalled, then deletes it.
     *
     * @throws TransferException if it is refused
     */
    public Receipt deliver(FileAccess member, UploadName name, Path file, boolean compressed) throws IOException {
        List<Path> scratch = new ArrayList<>(List.of(file));
        try {
            Upload upload = unpack(member, name, compressed, scratch);
            Receipt receipt = examinations.call(examiner -> examiner.examine(upload));
            receipt.remarks().stream()
                    .limit(REMARKS_LOGGED)
                    .forEach(remark -> LOG.info("member {}: {}: {}", member.id(), name.text(), remark));
            if (!receipt.isAccepted()) {
                throw new TransferException(
                        receipt.refusal() == Refusal.MAC ? Code.MAC : Code.FAILED, receipt.summary());
            }
            LOG.info("member {}: {}", member.id(), receipt.summary());
            return receipt;
        } catch (Examiner.NameTakenException e) {
            throw new TransferException(Code.TAKEN, String.valueOf(e.getMessage()), e);
        } catch (RuntimeException e) {
            LOG.warn("member {}: {} was not examined: {}", member.id(), name.text(), e.toString());
            throw new TransferException(Code.FAILED, name.text() + " was not examined; send it again", e);
        } finally {
            for (Path path : scratch) {
                Files.deleteIfExists(path);
            }
        }
    }

    /** A file that does not unpack is refused like any other, so that its sender's receipts say why. */
    private Upload unpack(FileAccess member, UploadName name, boolean compressed, List<Path> scratch)
            throws IOException {
        Upload.Type type = name.type();
        try {
            if (compressed) {
                Packing.uncompress(last(scratch), another(member, scratch));
            }
            if (name.zipKey() != UploadName.NO_ZIP) {
                String password = configuration
                        .keys()
                        .zipPassword(member.id(), name.zipKey())
                        .orElseThrow();
                type = typeInZip(Packing.unzip(last(scratch), password, another(member, scratch)));
            }
            requireRoom(Files.size(last(scratch)));
        } catch (TransferException e) {
            String why = String.valueOf(e.getMessage());
            Upload.Content none = () -> {
                throw new MalformedFileException(why);
            };
            examinations.call(examiner -> examiner.examine(new Upload(member.id(), name.text(), name.type(), none)));
            throw new TransferException(e.code(), name.text() + " is refused: " + why, e);
        }
        Path file = last(scratch);
        return new Upload(member.id(), name.text(), type, () -> Courtesy.reading(Files.newInputStream(file)));
    }

    /** What is in a ZIP is rides, unless its own name says otherwise. */
    public static Upload.Type typeInZip(String entry) {
        try {
            return UploadName.parse(entry).type();
        } catch (TransferException e) {
            return Upload.Type.RIDES;
        }
    }

    private static Path last(List<Path> files) {
        return files.get(files.size() - 1);
    }

    private Path another(FileAccess member, List<Path> scratch) throws IOException {
        scratch.add(Files.createTempFile(folderOf(member), ".unpacked-", ""));
        return last(scratch);
    }

    private static void sweep(Path folder) throws IOException {
        List<File> files;
        try (Stream<Path> paths = Files.walk(folder)) {
            files = paths.map(Path::toFile).filter(File::isFile).toList();
        } catch (UncheckedIOException e) {
            // Another connection has just finished one of them.
            return;
        }
        Map<File, Long> changed = files.stream().collect(Collectors.toMap(file -> file, File::lastModified));
        List<File> newestFirst = files.stream()
                .sorted(Comparator.<File, Long>comparing(file -> changed.getOrDefault(file, 0L))
                        .reversed())
                .toList();
        for (int i = 0; i < newestFirst.size(); i++) {
            File file = newestFirst.get(i);
            boolean excess = i >= MAX_UNFINISHED && !file.getName().startsWith(".");
            if (excess || System.currentTimeMillis() - changed.getOrDefault(file, 0L) > KEPT.toMillis()) {
                Files.deleteIfExists(file.toPath());
            }
        }
    }
}
