package io.fareswitch.replay.layout;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.agrona.DirectBuffer;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/** Text as the standards want it, and as editors leave it. */
public final class Encodings {
    public static final Charset GB18030 = Charset.forName("GB18030");

    /** DOS ends a file with it. */
    static final byte END_OF_FILE = 0x1A;

    private static final int SNIFFED_BYTES = 4;

    private Encodings() {}

    /** Steps over a byte-order mark, and says whose it was. The stream must support marks. */
    public static @Nullable Charset skipByteOrderMark(InputStream in) throws IOException {
        for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE, GB18030)) {
            byte[] mark = "\uFEFF".getBytes(charset);
            in.mark(mark.length);
            if (Arrays.equals(in.readNBytes(mark.length), mark)) {
                return charset;
            }
            in.reset();
        }
        return null;
    }

    /** As GB18030 if it has a byte-order mark or is plainly UTF-16; else as it is. */
    public static InputStream unmarked(InputStream file) throws IOException {
        InputStream in = new BufferedInputStream(file);
        Charset charset = skipByteOrderMark(in);
        if (charset == null) {
            in.mark(SNIFFED_BYTES);
            byte[] start = in.readNBytes(SNIFFED_BYTES);
            in.reset();
            if (start.length == SNIFFED_BYTES
                    && (start[0] == 0) != (start[1] == 0)
                    && (start[0] == 0) == (start[2] == 0)
                    && (start[1] == 0) == (start[3] == 0)) {
                charset = start[0] == 0 ? UTF_16BE : UTF_16LE;
            }
        }
        return charset == null || charset.equals(GB18030) ? in : converted(in, charset);
    }

    /** From one encoding to GB18030. */
    public static InputStream converted(InputStream in, Charset from) throws IOException {
        return ReaderInputStream.builder()
                .setReader(new InputStreamReader(in, from))
                .setCharset(GB18030)
                .get();
    }

    /**
     * Whether bytes are UTF-8 whose every character beyond ASCII is Chinese, or Chinese punctuation. GB18030 hardly
     * ever is: its characters have an even number of bytes, and these have three.
     */
    public static boolean isChineseInUtf8(DirectBuffer buffer, int offset, int length) {
        boolean any = false;
        for (int at = offset; at < offset + length; at++) {
            int first = buffer.getByte(at) & 0xFF;
            if (first >= 0x80) {
                boolean chinese = (first >= 0xE2 && first <= 0xE9) || first == 0xEF;
                if (!chinese || at + 2 >= offset + length || !continues(buffer, at + 1) || !continues(buffer, at + 2)) {
                    return false;
                }
                at += 2;
                any = true;
            }
        }
        return any;
    }

    private static boolean continues(DirectBuffer buffer, int at) {
        return (buffer.getByte(at) & 0xC0) == 0x80;
    }

    /** Whether an editor may have left this byte after a file's last record. */
    static boolean isAfterword(int value) {
        return value == '\r' || value == '\n' || value == ' ' || value == '\t' || value == END_OF_FILE;
    }
}
