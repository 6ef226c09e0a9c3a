package io.fareswitch.gateway.backup;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.clearing.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes a data directory of a backup, if every file in it is as it was taken. */
public final class Restore {
    private static final String WITHIN_DATA = Backup.DATA + "/";

    private Restore() {}

    /**
     * What was done.
     *
     * @param beside the backup's files that do not belong in a data directory, and were only checked
     */
    public record Restored(Reach reach, List<Path> beside) {}

    /** Fills a directory that is new or empty. A failure leaves it empty. */
    public static Restored from(Path home, Path data, Progress progress) throws IOException {
        Map<String, String> digests = Listing.read(home).digests();
        try (Target target = new Target(data)) {
            int done = 0;
            for (Map.Entry<String, String> listed : digests.entrySet()) {
                progress.at("restoring", done++, digests.size());
                String path = listed.getKey();
                Path file = home.resolve(path);
                if (Files.notExists(file)) {
                    throw new RefusedException(file + " is missing from the backup; nothing was restored");
                }
                String digest = path.startsWith(WITHIN_DATA)
                        ? target.copy(file, path.substring(WITHIN_DATA.length()))
                        : Sha256.of(List.of(file));
                if (!digest.equals(listed.getValue())) {
                    throw new RefusedException(file + " has changed since the backup was taken; nothing was restored");
                }
            }
            Reach reach = Reach.of(new DataDirectory(target.draft()).storage());
            target.release();
            return new Restored(
                    reach,
                    Stream.of(Backup.CONFIGURATION, Backup.KEY_STORE)
                            .filter(digests::containsKey)
                            .map(home::resolve)
                            .toList());
        }
    }
}
