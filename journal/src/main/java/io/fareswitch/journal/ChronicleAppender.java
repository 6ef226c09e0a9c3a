package io.fareswitch.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.DocumentContext;
import org.agrona.CloseHelper;

/**
 * Writes one new queue, so it never meets a lock or a half-written entry that a dead process left. Chronicle's own sync
 * neither waits nor throws, so the file is forced through a channel of ours.
 */
final class ChronicleAppender implements Storage.Appender {
    /** An entry may be a quarter of this. */
    private static final long CHUNK_BYTES = 64L * 1024 * 1024;

    static {
        ChronicleRuntime.prepare();
    }

    private final Path file;
    private final ChronicleQueue queue;
    private final ExcerptAppender appender;
    private final FileChannel channel;
    private byte[] wrapped = new byte[0];
    private Bytes<byte[]> view = Bytes.wrapForRead(wrapped);

    /** Returns once the queue's file and its name are durable. */
    ChronicleAppender(Path home) throws IOException {
        file = home.resolve(ChronicleStorage.QUEUE_FILE);
        queue = SingleChronicleQueueBuilder.binary(home)
                .rollCycle(RollCycles.FAST_DAILY)
                .timeProvider(() -> 0)
                .blockSize(CHUNK_BYTES)
                .indexCount(ChronicleCursor.INDEX_SLOTS)
                .indexSpacing(ChronicleCursor.INDEX_SPACING)
                .build();
        try {
            appender = queue.createAppender();
            // The journal is opened by one thread and then handed to another for good.
            appender.singleThreadedCheckDisabled(true);
            // Chronicle makes its file at the first write.
            try (DocumentContext document = appender.writingDocument()) {
                document.rollbackOnClose();
            }
            ChronicleStorage.forceAll(home);
            channel = FileChannel.open(file, StandardOpenOption.WRITE);
        } catch (IOException | RuntimeException e) {
            queue.close();
            throw e;
        }
    }

    @Override
    public void append(byte[] entry, int length) {
        if (entry != wrapped) {
            wrapped = entry;
            view = Bytes.wrapForRead(entry);
            view.singleThreadedCheckDisabled(true);
        }
        appender.writeBytes(view.readPositionRemaining(0, length));
    }

    @Override
    public void sync() {
        try {
            channel.force(false);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot sync " + file, e);
        }
    }

    @Override
    public void close() {
        CloseHelper.closeAll(appender, queue, channel);
    }
}
