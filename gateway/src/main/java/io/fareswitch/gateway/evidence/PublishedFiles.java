package io.fareswitch.gateway.evidence;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.clearing.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares the names in members' folders with those that were published. */
final class PublishedFiles {
    /** What file managers leave wherever they look. */
    private static final Pattern LITTER = Pattern.compile("\\.DS_Store|\\._.*|\\.directory|Thumbs\\.db|desktop\\.ini");

    private PublishedFiles() {}

    /**
     * Returns a remark if some of a day's files could not be checked. A whole day may have been archived.
     *
     * @throws ReplayException if a file has been added to the day, or only some have been removed
     */
    static Optional<String> check(Publication publication, DataDirectory data) throws IOException {
        String date = DataDirectory.date(publication.day());
        Set<Path> published = new HashSet<>();
        List<Path> missing = new ArrayList<>();
        int staged = 0;
        for (Publication.Entry file : publication.files()) {
            List<String> paths = IntStream.range(0, file.parts())
                    .mapToObj(part -> Publication.Entry.pathOf(file.path(), part))
                    .toList();
            paths.forEach(path -> published.add(data.out().resolve(path)));
            // A running switch moves a file from the one to the other, so they are looked at in this order.
            if (isStaged(paths, file.sha256(), data.staging().resolve(date), data.out())) {
                staged += file.parts();
            } else {
                paths.stream().map(data.out()::resolve).filter(Files::notExists).forEach(missing::add);
            }
        }
        for (Path member : children(data.out())) {
            for (Path file : children(member.resolve(date))) {
                if (!published.contains(file)) {
                    throw new ReplayException(file + " is not among the files that were published for " + date);
                }
            }
        }
        if (missing.isEmpty()) {
            return staged == 0
                    ? Optional.empty()
                    : Optional.of(staged + " of its files are right, but have yet to leave staging/.");
        }
        if (missing.size() < published.size()) {
            throw new ReplayException(missing.get(0) + " has been removed since it was published"
                    + (missing.size() > 1 ? ", with " + (missing.size() - 1) + " more of that day" : "")
                    + "; \"replay files\" builds them again");
        }
        return Optional.of("NOT CHECKED: its files, none of which is still in out/.");
    }

    /** Whether a file is whole, with at least a part of it still waiting to be moved. */
    private static boolean isStaged(List<String> parts, String sha256, Path staging, Path out) throws IOException {
        List<Path> found = parts.stream()
                .map(part -> (Files.exists(staging.resolve(part)) ? staging : out).resolve(part))
                .toList();
        try {
            return found.stream().anyMatch(part -> part.startsWith(staging))
                    && Sha256.of(found).equals(sha256);
        } catch (NoSuchFileException movedMeanwhile) {
            return false;
        }
    }

    /** The days for which any member has a folder. */
    static NavigableSet<Integer> days(Path out) throws IOException {
        NavigableSet<Integer> days = new TreeSet<>();
        for (Path member : children(out)) {
            for (Path folder : children(member)) {
                DataDirectory.day(String.valueOf(folder.getFileName())).ifPresent(days::add);
            }
        }
        return days;
    }

    private static List<Path> children(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.list(directory)) {
            return paths.filter(path ->
                            !LITTER.matcher(String.valueOf(path.getFileName())).matches())
                    .sorted()
                    .toList();
        }
    }
}
