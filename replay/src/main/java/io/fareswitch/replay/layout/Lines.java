package io.fareswitch.replay.layout;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** A file's lines that are not blank, whatever an editor did to their ends. It allocates nothing for a line. */
public final class Lines {
    private static final int LONGEST = 4096;

    private final InputStream in;
    private final byte[] window = new byte[64 * 1024];
    private final byte[] line = new byte[LONGEST];
    private final UnsafeBuffer view = new UnsafeBuffer(line);
    private int position;
    private int limit;
    private int length;
    private long number;
    private long ends;
    private boolean afterReturn;
    private boolean ended;

    public Lines(InputStream file) throws IOException {
        in = Encodings.unmarked(file);
    }

    /**
     * Moves to the next line. False if there is none.
     *
     * @throws MalformedFileException if the file is not text
     */
    public boolean next() throws IOException {
        do {
            read();
            for (int i = 0; i < length; i++) {
                if (!Encodings.isAfterword(line[i])) {
                    return true;
                }
            }
        } while (ended);
        return false;
    }

    private void read() throws IOException {
        length = 0;
        ended = false;
        number = ends + 1;
        while (!ended && (position < limit || fill())) {
            byte next = window[position++];
            if (next == '\r' || next == '\n') {
                ended = next == '\r' || !afterReturn;
            } else if (next == 0) {
                throw new MalformedFileException("line " + number + " has a zero byte, so the file is not text");
            } else if (length == LONGEST) {
                throw new MalformedFileException("line " + number + " does not end within " + LONGEST + " bytes");
            } else {
                line[length++] = next;
            }
            afterReturn = next == '\r';
        }
        ends += ended ? 1 : 0;
        length -= !ended && length > 0 && line[length - 1] == Encodings.END_OF_FILE ? 1 : 0;
    }

    private boolean fill() throws IOException {
        position = 0;
        limit = in.readNBytes(window, 0, window.length);
        return limit > 0;
    }

    /** From 1, with blank lines counted. */
    public long number() {
        return number;
    }

    /** Whether a line end follows it, which shows that it was not cut short. */
    public boolean isEnded() {
        return ended;
    }

    /** Holds the line from offset 0, until the next. */
    public DirectBuffer buffer() {
        return view;
    }

    public int length() {
        return length;
    }

    /** Without spaces and tabs at its end. */
    public int trimmedLength() {
        int trimmed = length;
        while (trimmed > 0 && Encodings.isAfterword(line[trimmed - 1])) {
            trimmed--;
        }
        return trimmed;
    }

    public byte[] bytes() {
        return Arrays.copyOf(line, length);
    }
}
