package io.fareswitch.replay.clearing;

import io.fareswitch.engine.record.Publication;
import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;

/** One file on its way out, counted and digested. It has a buffer only between its first byte and its close. */
final class Output extends OutputStream {
    private static final byte[] NO_BUFFER = new byte[0];

    private final String path;
    private final FileSink sink;
    private final int bufferBytes;
    private final MessageDigest digest = Sha256.create();
    private OutputStream file;
    private int parts = 1;
    private byte[] buffer = NO_BUFFER;
    private int buffered;
    private String seal = "";
    private long size;
    private long entries;
    private boolean closed;

    Output(String path, FileSink sink, int bufferBytes) throws IOException {
        this.path = path;
        this.sink = sink;
        file = sink.create(path);
        this.bufferBytes = bufferBytes;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (length > buffer.length - buffered) {
            flush();
            if (length > buffer.length) {
                buffer = new byte[Math.max(length, bufferBytes)];
            }
        }
        System.arraycopy(bytes, offset, buffer, buffered, length);
        buffered += length;
    }

    @Override
    public void flush() throws IOException {
        if (buffered > 0) {
            digest.update(buffer, 0, buffered);
            file.write(buffer, 0, buffered);
            size += buffered;
            buffered = 0;
        }
    }

    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            endPart();
            buffer = NO_BUFFER;
        }
    }

    /** What follows goes in a file with the next number. */
    void beginPart() throws IOException {
        endPart();
        file = sink.create(Publication.Entry.pathOf(path, parts++));
    }

    private void endPart() throws IOException {
        OutputStream part = file;
        try (part) {
            flush();
        }
    }

    /** Counts a transaction in place of writing it, and says which it is, from 1. */
    long countEntry() {
        return ++entries;
    }

    String path() {
        return path;
    }

    void sealedWith(String trailer) {
        seal = trailer;
    }

    /** Only once, and once closed. */
    Publication.Entry entry() {
        return new Publication.Entry(path, parts, size, HexFormat.of().formatHex(digest.digest()), seal);
    }
}
