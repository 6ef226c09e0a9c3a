package io.fareswitch.gateway.inspect;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file's lines as GB18030, whatever an editor did to its line ends, or to its encoding if it left a mark. */
final class Lines {
    private static final int LONGEST = 4096;
    private static final int END_OF_FILE_MARK = 0x1A;

    private final Reader in;
    private final Charset toBytes;
    private long number = 1;
    private int previous;

    /**
     * A line that is not blank.
     *
     * @param ended whether a line end follows it, which shows that it was not cut short
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Line(long number, byte[] bytes, boolean ended) {}

    Lines(InputStream file) throws IOException {
        InputStream bytes = new BufferedInputStream(file);
        Charset marked = skipByteOrderMark(bytes);
        in = new BufferedReader(new InputStreamReader(bytes, marked == null ? StandardCharsets.ISO_8859_1 : marked));
        toBytes = marked == null ? StandardCharsets.ISO_8859_1 : Shown.GB18030;
    }

    @Nullable
    Line next() throws IOException {
        StringBuilder text = new StringBuilder();
        while (true) {
            int c = in.read();
            boolean ended = c == '\r' || c == '\n';
            long current = number;
            number += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
            previous = c;
            if (ended || c < 0) {
                if (!text.chars().allMatch(any -> any == ' ' || any == '\t' || any == END_OF_FILE_MARK)) {
                    return new Line(current, text.toString().getBytes(toBytes), ended);
                }
                if (c < 0) {
                    return null;
                }
                text.setLength(0);
            } else if (c == 0) {
                throw new UnreadableException("line " + current + " has a zero byte: the file is not text,"
                        + " or is UTF-16 without a byte-order mark");
            } else if (text.append((char) c).length() > LONGEST) {
                throw new UnreadableException("line " + current + " does not end within " + LONGEST + " bytes");
            }
        }
    }

    private static @Nullable Charset skipByteOrderMark(InputStream in) throws IOException {
        for (Charset charset :
                List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE, Shown.GB18030)) {
            byte[] mark = "\uFEFF".getBytes(charset);
            in.mark(mark.length);
            if (Arrays.equals(in.readNBytes(mark.length), mark)) {
                return charset;
            }
            in.reset();
        }
        return null;
    }
}
