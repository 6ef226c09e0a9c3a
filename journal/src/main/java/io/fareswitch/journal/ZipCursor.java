package io.fareswitch.journal;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ZipWriter} wrote. No crash tears such a file, so whatever is wrong with it is damage. */
final class ZipCursor implements Storage.Cursor {
    private static final int MAX_PART = ZipWriter.PART_BYTES + Integer.BYTES + Envelope.HEADER + Journal.MAX_RECORD;

    private final Path file;
    private final long segment;
    private final UnsafeBuffer part = new UnsafeBuffer(new byte[0]);
    private @Nullable ZipFile zip;
    private List<? extends ZipEntry> parts;
    private int nextPart;
    private int at;
    private boolean endedWhole;

    ZipCursor(Path file, long segment) {
        this.file = file;
        this.segment = segment;
        try {
            zip = new ZipFile(file.toFile());
            parts = zip.stream().toList();
        } catch (ZipException | EOFException | IllegalArgumentException damaged) {
            parts = List.of();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file, e);
        }
    }

    @Override
    public boolean next(UnsafeBuffer view) {
        if (at == part.capacity() && !inflateNextPart()) {
            return false;
        }
        int room = part.capacity() - at - Integer.BYTES;
        int length = room < 0 ? 0 : part.getInt(at, LITTLE_ENDIAN);
        if (length <= 0 || length > room) {
            return false;
        }
        view.wrap(part, at + Integer.BYTES, length);
        at += Integer.BYTES + length;
        return true;
    }

    private boolean inflateNextPart() {
        if (zip == null || nextPart == parts.size()) {
            endedWhole = nextPart > 0;
            return false;
        }
        ZipEntry entry = parts.get(nextPart);
        if (entry.getSize() <= 0 || entry.getSize() > MAX_PART) {
            return false;
        }
        byte[] bytes = new byte[(int) entry.getSize()];
        try (InputStream in = zip.getInputStream(entry)) {
            if (in.readNBytes(bytes, 0, bytes.length) < bytes.length || in.read() >= 0) {
                return false;
            }
        } catch (ZipException | EOFException damaged) {
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file, e);
        }
        part.wrap(bytes);
        at = 0;
        nextPart++;
        return true;
    }

    @Override
    public long skip(long entries) {
        String wanted = Journal.segmentName(segment + entries);
        for (int i = parts.size() - 1; i > 0; i--) {
            String name = parts.get(i).getName();
            if (name.compareTo(wanted) <= 0 && ChronicleStorage.SEGMENT.test(name) && Long.parseLong(name) > segment) {
                nextPart = i;
                return Long.parseLong(name) - segment;
            }
        }
        return 0;
    }

    @Override
    public boolean isCutShort() {
        return !endedWhole;
    }

    /** There are no raw bytes to search, so an offset has no use. */
    @Override
    public long position() {
        return 0;
    }

    @Override
    public DirectBuffer rest(long position) {
        return new UnsafeBuffer(new byte[0]);
    }

    @Override
    public void close() {
        CloseHelper.close(zip);
    }
}
