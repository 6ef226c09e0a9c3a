package io.fareswitch.replay.clearing;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.replay.DataDirectory;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.agrona.CloseHelper;

/** The files of one day while they are being written, each counted and digested on its way out. */
final class DayFiles implements Closeable {
    private static final int BUFFER_BYTES = 32 * 1024;

    private final FileSink sink;
    private final String date;
    private final Map<String, Output> byPath = new TreeMap<>();

    /** A file's class letter, then its batch number and name (JT/T table 54, Q/CUP 006.3 annex A). */
    enum Name {
        ACOM("D", "01ACOM"),
        ICOM("D", "01ICOM"),
        SUMN("O", "99SUMN");

        private final String letter;
        private final String suffix;

        Name(String letter, String suffix) {
            this.letter = letter;
            this.suffix = suffix;
        }
    }

    DayFiles(FileSink sink, int day) {
        this.sink = sink;
        date = DataDirectory.date(day);
    }

    OutputStream create(String member, Name name) throws IOException {
        String path = member + "/" + date + "/IN" + name.letter + date.substring(2) + name.suffix;
        Output output = new Output(sink.create(path));
        byPath.put(path, output);
        return output;
    }

    /** Only once closed. */
    List<Publication.Entry> entries() {
        return byPath.entrySet().stream()
                .map(file -> new Publication.Entry(
                        file.getKey(),
                        file.getValue().size,
                        HexFormat.of().formatHex(file.getValue().digest.digest())))
                .toList();
    }

    @Override
    public void close() {
        CloseHelper.closeAll(byPath.values());
    }

    private static final class Output extends BufferedOutputStream {
        private final MessageDigest digest;
        private long size;

        Output(OutputStream file) {
            this(file, Sha256.create());
        }

        private Output(OutputStream file, MessageDigest digest) {
            super(new DigestOutputStream(file, digest), BUFFER_BYTES);
            this.digest = digest;
        }

        @Override
        public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
            size += length;
            super.write(bytes, offset, length);
        }

        @Override
        public synchronized void write(int value) throws IOException {
            size++;
            super.write(value);
        }
    }
}
