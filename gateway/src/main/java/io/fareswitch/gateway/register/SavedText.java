package io.fareswitch.gateway.register;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.replay.layout.Encodings;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** A text file as a spreadsheet or an editor saved it: in UTF-8, GB18030 or UTF-16, with or without a mark. */
public final class SavedText {
    static final char UNDECODED = '\uFFFD';

    private static final int BLOCK = 64 * 1024;

    private final Path file;
    private final Charset charset;

    /** Throws {@link IOException} if it is no text at all. */
    public SavedText(Path file) throws IOException {
        this.file = file;
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException(file + ": not an ordinary file");
        }
        charset = charset();
    }

    Charset encoding() {
        return charset;
    }

    /** From its start, after any mark. */
    public BufferedReader open() throws IOException {
        return open(charset);
    }

    private Charset charset() throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            Charset marked = Encodings.skipByteOrderMark(in);
            if (marked != null) {
                return marked;
            }
            String start = new String(in.readNBytes(4), ISO_8859_1);
            if (start.equals("PK\3\4") || start.equals("\u00D0\u00CF\21\u00E0")) {
                throw new IOException(file + ": it is a workbook; save it as CSV");
            }
            if (start.length() > 1 && (start.charAt(0) == 0) != (start.charAt(1) == 0)) {
                return start.charAt(0) == 0 ? UTF_16BE : UTF_16LE;
            }
        }
        return isUtf8() ? UTF_8 : Encodings.GB18030;
    }

    /** GB18030 read as UTF-8 gives many errors and hardly a Chinese character. Damaged UTF-8 gives the opposite. */
    private boolean isUtf8() throws IOException {
        long errors = 0;
        long chinese = 0;
        try (BufferedReader text = open(UTF_8)) {
            char[] block = new char[BLOCK];
            for (int count = text.read(block); count >= 0; count = text.read(block)) {
                for (int i = 0; i < count; i++) {
                    errors += block[i] == UNDECODED ? 1 : 0;
                    chinese += Character.isIdeographic(block[i]) ? 1 : 0;
                }
            }
        }
        return errors == 0 || errors < chinese;
    }

    private BufferedReader open(Charset encoding) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        Encodings.skipByteOrderMark(in);
        return new BufferedReader(new InputStreamReader(in, encoding));
    }
}
