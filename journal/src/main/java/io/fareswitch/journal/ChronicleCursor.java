package io.fareswitch.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.wire.DocumentContext;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.IoUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Reads one queue. Whatever Chronicle makes of a damaged file counts as its end; the raw bytes then tell the rest. */
final class ChronicleCursor implements Storage.Cursor {
    private static final int MAX_ENTRY = Envelope.HEADER + Journal.MAX_RECORD + Envelope.ALIGNMENT;
    /** Far more than one batch, so enough to show whether committed records follow a bad one. */
    private static final long MAX_REST = 1L << 30;

    private final Path home;
    private final Path file;
    private @Nullable ChronicleQueue queue;
    private @Nullable ExcerptTailer tailer;
    private @Nullable MappedByteBuffer rest;
    private byte[] entry = new byte[8192];
    private long position;
    private boolean unreadable;

    ChronicleCursor(Path home) {
        this.home = home;
        file = home.resolve(ChronicleStorage.QUEUE_FILE);
    }

    @Override
    public boolean next(UnsafeBuffer view) {
        if (unreadable || (tailer == null && !Files.exists(file))) {
            return false;
        }
        try (DocumentContext document = tailer().readingDocument()) {
            if (!document.isPresent()) {
                return false;
            }
            Bytes<?> bytes = Objects.requireNonNull(document.wire()).bytes();
            int length = (int) Math.min(bytes.readRemaining(), MAX_ENTRY);
            if (length > entry.length) {
                entry = new byte[length];
            }
            bytes.read(entry, 0, length);
            position = bytes.readPosition();
            view.wrap(entry, 0, length);
            return true;
        } catch (RuntimeException | AssertionError | InternalError damage) {
            // A length that points past the file is a fault in a mapped page, which the JVM throws as InternalError.
            unreadable = true;
            return false;
        }
    }

    private ExcerptTailer tailer() {
        if (tailer == null) {
            queue = ChronicleStorage.queue(home).readOnly(true).build();
            tailer = queue.createTailer();
        }
        return tailer;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public DirectBuffer rest(long from) {
        unmapRest();
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
            rest = channel.map(
                    FileChannel.MapMode.READ_ONLY, from, Math.max(0, Math.min(channel.size() - from, MAX_REST)));
            return new UnsafeBuffer(rest);
        } catch (NoSuchFileException e) {
            return new UnsafeBuffer(new byte[0]);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file, e);
        }
    }

    private void unmapRest() {
        IoUtil.unmap(rest);
        rest = null;
    }

    @Override
    public void close() {
        unmapRest();
        CloseHelper.closeAll(tailer, queue);
    }
}
