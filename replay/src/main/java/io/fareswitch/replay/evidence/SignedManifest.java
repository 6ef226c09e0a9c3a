package io.fareswitch.replay.evidence;

import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.clearing.Sha256;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A manifest as its file holds it.
 *
 * @param signature Base64 of the SM2 signature of {@link Manifest#text}; null just if it has no certificate
 */
public record SignedManifest(Manifest manifest, @Nullable String signature) {
    private static final String DIGEST = "([0-9a-f]{64})";
    private static final String NUMBER = " ([0-9]{1,18})";
    private static final Pattern BASE64 = Pattern.compile("([A-Za-z0-9+/]++={0,2})");
    private static final Pattern RECORDS = Pattern.compile(DIGEST + NUMBER + NUMBER);
    private static final Pattern FILE = Pattern.compile(DIGEST + NUMBER + " ([0-9]{1,6}) (.+)");

    public byte[] bytes() {
        byte[] text = manifest.text();
        byte[] last = (signature == null ? "" : "signature " + signature + "\n").getBytes(StandardCharsets.US_ASCII);
        byte[] all = Arrays.copyOf(text, text.length + last.length);
        System.arraycopy(last, 0, all, text.length, last.length);
        return all;
    }

    /** What the next day's manifest names, and what {@code sha256sum} prints for the file. */
    public String sha256() {
        return HexFormat.of().formatHex(Sha256.create().digest(bytes()));
    }

    /**
     * Reads a file's content. A manifest has only one spelling, so what is read is exactly what was signed.
     *
     * @throws ReplayException if it is not a manifest of a version that this release reads
     */
    static SignedManifest parse(Path file, byte[] content) {
        String text = new String(content, StandardCharsets.UTF_8);
        if (text.indexOf('\r') >= 0 || text.indexOf(0) >= 0 || text.startsWith("\uFEFF")) {
            throw new ReplayException(file + " has been changed: its line ends or encoding are not those that the"
                    + " switch writes. Copy it again, in binary mode");
        }
        SignedManifest read = new Lines(file, text.lines().toList()).read();
        if (!Arrays.equals(read.bytes(), content)) {
            throw new ReplayException(file + " has been changed: it is not spelled as the switch writes a manifest");
        }
        return read;
    }

    private static final class Lines {
        private final Path file;
        private final List<String> lines;
        private int taken;

        Lines(Path file, List<String> lines) {
            this.file = file;
            this.lines = lines;
        }

        SignedManifest read() {
            int version = Integer.parseInt(take(Manifest.TITLE, "[0-9]{1,6}"));
            if (version != Manifest.VERSION) {
                throw new ReplayException(
                        file + " is a manifest of format " + version + ", and this release reads " + Manifest.VERSION);
            }
            String centre = take("centre", "[0-9]+");
            int day = DataDirectory.day(take("day", ".+")).orElseThrow(() -> damaged(taken, "day"));
            Instant written = instant(take("written", ".+"));
            String previous = take("previous", DIGEST + "|" + Manifest.NONE);
            List<RecordRun> records = new ArrayList<>();
            do {
                Matcher line = take("records", RECORDS);
                records.add(new RecordRun(Long.parseLong(line.group(2)), Long.parseLong(line.group(3)), line.group(1)));
            } while (isNext("records"));
            List<Manifest.File> files = new ArrayList<>();
            while (isNext("file")) {
                Matcher line = take("file", FILE);
                files.add(new Manifest.File(
                        line.group(1), Long.parseLong(line.group(2)), Integer.parseInt(line.group(3)), line.group(4)));
            }
            String certificate =
                    taken < lines.size() ? take("certificate", BASE64).group() : null;
            return new SignedManifest(
                    new Manifest(centre, day, written, previous, records, files, certificate),
                    certificate == null ? null : take("signature", BASE64).group());
        }

        private Instant instant(String text) {
            try {
                return Instant.parse(text);
            } catch (DateTimeParseException e) {
                throw damaged(taken, "written");
            }
        }

        private boolean isNext(String name) {
            return taken < lines.size() && lines.get(taken).startsWith(name + " ");
        }

        private String take(String name, String pattern) {
            return take(name, Pattern.compile(pattern)).group();
        }

        private Matcher take(String name, Pattern pattern) {
            Matcher value = pattern.matcher(isNext(name) ? lines.get(taken).substring(name.length() + 1) : "");
            taken++;
            if (!value.matches()) {
                throw damaged(taken, name);
            }
            return value;
        }

        private ReplayException damaged(int line, String name) {
            return new ReplayException(
                    file + " is damaged or has been changed: line " + line + " should be a \"" + name + "\" line");
        }
    }
}
