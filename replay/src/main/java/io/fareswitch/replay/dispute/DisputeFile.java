package io.fareswitch.replay.dispute;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.replay.layout.Encodings;
import io.fareswitch.replay.layout.Lines;
import io.fareswitch.replay.layout.MalformedFileException;
import io.fareswitch.replay.layout.Mismatch;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the file of JT/T §11.5, however an editor or a spreadsheet has saved it. */
public final class DisputeFile {
    public static final int MAX_BYTES = 4 << 20;
    public static final int MAX_LINES = 10_000;
    public static final List<String> FIELDS =
            List.of("dispute type", "raising institution", "retrieval reference", "system reference");

    private static final int REFERENCE_DIGITS = 12;
    private static final Pattern LIKE_DATA =
            Pattern.compile("^\\W*[0-9]{4}[^\\p{L}0-9]+[0-9]{4}|[0-9A-Fa-f][0-9A-Fa-f-]{23}");
    private static final Pattern SCIENTIFIC = Pattern.compile("[0-9.,]+[Ee]\\+?[0-9]+");

    private DisputeFile() {}

    /** One line that is not blank. */
    public sealed interface Line {
        long number();
    }

    /** A heading above the first dispute. */
    public record Title(long number) implements Line {}

    /** One that cannot be read. */
    public record Malformed(long number, String why) implements Line {}

    /**
     * A dispute.
     *
     * @param institution without zeros in front, which a spreadsheet drops
     * @param reference in lower case
     */
    public record Dispute(
            long number, DisputeType type, String institution, String retrievalReference, String reference)
            implements Line {
        /** Whether this is the original's, which may have had zeros in front. */
        public boolean hasRetrievalReference(String original) {
            return withoutZeros(original).equalsIgnoreCase(withoutZeros(retrievalReference));
        }

        public boolean isRaisedBy(String member) {
            return withoutZeros(member).equals(institution);
        }
    }

    /**
     * Reads all of a file.
     *
     * @throws MalformedFileException if it is not text, or is over a limit
     */
    public static List<Line> read(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new MalformedFileException("it is over the limit of " + (MAX_BYTES >> 20) + " MB for a dispute file");
        }
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, Integer.BYTES));
        if (start.equals("504b0304") || start.equals("d0cf11e0")) {
            throw new MalformedFileException("wanted text, found a workbook or an archive: save it as CSV or text");
        }
        List<Line> read = new ArrayList<>();
        Lines lines = new Lines(new ByteArrayInputStream(bytes));
        boolean begun = false;
        while (lines.next()) {
            String text = Normalizer.normalize(decoded(lines.bytes()), Normalizer.Form.NFKC)
                    .replaceAll("[\\p{Cf}\\x1A]", "");
            List<String> fields = fields(text);
            if (!fields.isEmpty()) {
                begun |= LIKE_DATA.matcher(text).find()
                        || fields.stream()
                                        .filter(field -> field.matches("[0-9]+"))
                                        .count()
                                > 2;
                read.add(begun ? parse(lines.number(), fields) : new Title(lines.number()));
            }
            if (read.size() > MAX_LINES) {
                throw new MalformedFileException("it is over the limit of " + MAX_LINES + " lines for a dispute file");
            }
        }
        if (!begun && !read.isEmpty()) {
            throw new MalformedFileException("no line has the fields " + String.join(" | ", FIELDS));
        }
        return read;
    }

    private static String decoded(byte[] line) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(line)).toString();
        } catch (CharacterCodingException e) {
            return new String(line, Encodings.GB18030);
        }
    }

    /** No field holds a separator or a quote, so a spreadsheet's quoting can simply be dropped. */
    private static List<String> fields(String line) {
        String text = line.replaceAll("[\"']", "");
        String separator =
                Stream.of("|", "\t", ";").filter(text::contains).findFirst().orElse(",");
        List<String> fields = new ArrayList<>();
        for (String field : text.split(Pattern.quote(separator), -1)) {
            fields.add(field.replaceAll("^[\\s=]+|[\\s,;]+$", ""));
        }
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return fields;
    }

    private static Line parse(long number, List<String> fields) {
        if (fields.size() != FIELDS.size()) {
            return new Malformed(number, "wanted " + FIELDS.size() + " fields parted by |, found " + fields.size());
        }
        List<String> patterns =
                List.of("[0-9]{4}", "[0-9]{1,11}", "[0-9A-Za-z]{1," + REFERENCE_DIGITS + "}", "[!-~]{36}|[0-9]{32}");
        List<String> wanted =
                List.of("a type of JT/T table A.7", "an institution's code", "12 digits", "36 characters");
        Optional<DisputeType> type = fields.get(0).matches(patterns.get(0))
                ? DisputeType.coded(Integer.parseInt(fields.get(0)))
                : Optional.empty();
        for (int i = 0; i < fields.size(); i++) {
            if (!fields.get(i).matches(patterns.get(i)) || type.isEmpty()) {
                String cause = SCIENTIFIC.matcher(fields.get(i)).matches()
                        ? "; a spreadsheet has rounded it, so format its column as text and enter it again"
                        : "";
                return new Malformed(number, Mismatch.of(FIELDS.get(i), fields.get(i), wanted.get(i)) + cause);
            }
        }
        return new Dispute(
                number,
                type.orElseThrow(),
                withoutZeros(fields.get(1)),
                fields.get(2),
                fields.get(3).toLowerCase(Locale.ROOT));
    }

    private static String withoutZeros(String digits) {
        return digits.replaceFirst("^0+", "");
    }
}
