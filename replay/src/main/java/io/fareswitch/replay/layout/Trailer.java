package io.fareswitch.replay.layout;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The end of a sequential file, with all that its MAC needs. It is found from the end, whatever the records are like.
 *
 * @param records as it counts them, with the header and itself
 * @param key the MAK under the member's master key, in hex; blank if the file is not sealed
 */
@SuppressWarnings("ArrayRecordComponent")
public record Trailer(FileCipher cipher, long records, String key, String mac, byte[] fold) {
    private static final int CHUNK = 64 * 1024;

    /**
     * Reads a file to its end.
     *
     * @throws MalformedFileException if it does not end in a trailer
     */
    public static Trailer of(InputStream in) throws IOException {
        Fold fold = new Fold();
        byte[] last = new byte[2 * CHUNK];
        int length = 0;
        for (int read = in.readNBytes(last, 0, CHUNK);
                read > 0;
                read = in.readNBytes(last, length, last.length - length)) {
            fold.add(last, length, read);
            length += read;
            if (length == last.length) {
                // A trailer and what an editor adds are far shorter than this.
                System.arraycopy(last, length - CHUNK / 16, last, CHUNK - CHUNK / 16, CHUNK / 16);
                length = CHUNK;
            }
        }
        int from = Math.max(0, length - CHUNK / 16);
        Matcher end = Pattern.compile(
                        "(?:001(8000)(\\d{10})(\\p{XDigit}{32}|)|010(8000)(\\d{10})(\\p{XDigit}{64}|))[\\s\\x1A]*\\z")
                .matcher(new String(last, from, length - from, ISO_8859_1));
        if (!end.find()) {
            throw new MalformedFileException(
                    "wanted a trailer (TC001 or TC010, with its count, MAK and MAC in hex) at the"
                            + " end, and found none: the file is cut short, or is not a sequential file");
        }
        int group = end.group(1) == null ? 5 : 2;
        int signed = from + end.end(group);
        fold.drop(last, signed, length - signed);
        String seal = end.group(group + 1).toUpperCase(Locale.ROOT);
        return new Trailer(
                end.group(1) == null ? FileCipher.SM4 : FileCipher.DES,
                Long.parseLong(end.group(group)),
                seal.substring(0, seal.length() / 2),
                seal.substring(seal.length() / 2),
                fold.bytes());
    }
}
