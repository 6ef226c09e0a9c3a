package io.fareswitch.gateway.evidence;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.ReplayException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares the names in members' folders with those that were published. */
final class PublishedFiles {
    private PublishedFiles() {}

    /**
     * How many of a day's files cannot be checked, since they or another of their parts are gone.
     *
     * @throws ReplayException if a member's folder for the day has a file that was not published
     */
    static int countMissing(Publication publication, Path out) throws IOException {
        Set<Path> published = new HashSet<>();
        int missing = 0;
        for (Publication.Entry file : publication.files()) {
            List<Path> parts = IntStream.range(0, file.parts())
                    .mapToObj(part -> out.resolve(Publication.Entry.pathOf(file.path(), part)))
                    .toList();
            published.addAll(parts);
            missing += parts.stream().allMatch(Files::exists) ? 0 : parts.size();
        }
        String date = DataDirectory.date(publication.day());
        for (Path member : children(out)) {
            for (Path file : children(member.resolve(date))) {
                // File managers leave hidden files wherever they look.
                if (!published.contains(file) && !file.getFileName().toString().startsWith(".")) {
                    throw new ReplayException(file + " is not among the files that were published for " + date);
                }
            }
        }
        return missing;
    }

    private static List<Path> children(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.list(directory)) {
            return paths.sorted().toList();
        }
    }

    /** The latest day for which any member has a folder, or the least of all numbers. */
    static int lastDay(Path out) throws IOException {
        int last = Integer.MIN_VALUE;
        for (Path member : children(out)) {
            for (Path folder : children(member)) {
                last = Math.max(
                        last, DataDirectory.day(folder.getFileName().toString()).orElse(last));
            }
        }
        return last;
    }
}
