package io.fareswitch.gateway.backup;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.journal.DurableFiles;
import io.fareswitch.replay.clearing.Sha256;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HexFormat;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A backup's files and their digests, as {@code sha256sum} writes them. It is written last, so it marks a backup as
 * finished. Its own last line is a digest of the others, so that no file can drop out of it unnoticed.
 *
 * @param digests by path within the backup
 */
record Listing(Path home, SortedMap<String, String> digests) {
    static final String FILE = "SHA256SUMS";

    /** Every name that the switch makes is so, and no such path can lead out of the backup. */
    static final Pattern PATH = Pattern.compile("\\w[\\w.-]*(?:/\\w[\\w.-]*){0,8}");

    private static final Pattern LINE = Pattern.compile("([0-9a-f]{64})  (" + PATH + ")");
    private static final String LAST_LINE = "# fareswitch backup, format 1; the lines above have the SHA-256 ";

    static Listing read(Path home) throws IOException {
        Path file = home.resolve(FILE);
        if (!Files.isRegularFile(file)) {
            throw new RefusedException(home + " is not a finished backup: it has no " + FILE);
        }
        Listing listing = new Listing(home, new TreeMap<>());
        try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            String line = lines.readLine();
            for (; line != null && !line.startsWith("#"); line = lines.readLine()) {
                Matcher parts = LINE.matcher(line);
                if (!parts.matches()) {
                    throw new RefusedException(
                            file + ", line " + (listing.digests.size() + 1) + ": it is not a digest and a path");
                }
                listing.digests.put(parts.group(2), parts.group(1));
            }
            if (!lastLine(listing.lines()).equals(line)) {
                throw new RefusedException(file + " has been changed or cut short, or is of a newer release");
            }
        }
        return listing;
    }

    void write() throws IOException {
        String lines = lines();
        Path draft = Files.writeString(home.resolve(FILE + ".new"), lines + lastLine(lines) + "\n");
        DurableFiles.force(draft);
        Files.move(draft, home.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
        DurableFiles.force(home);
    }

    private String lines() {
        return digests.entrySet().stream()
                .map(file -> file.getValue() + "  " + file.getKey() + "\n")
                .collect(Collectors.joining());
    }

    private static String lastLine(String above) {
        return LAST_LINE
                + HexFormat.of().formatHex(Sha256.create().digest(above.getBytes(StandardCharsets.ISO_8859_1)));
    }
}
