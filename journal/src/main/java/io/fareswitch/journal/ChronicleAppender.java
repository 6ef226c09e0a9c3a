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
    private final Paving paving;
    /** Chronicle copies from native memory in one block, and from the heap a word at a time. */
    private final Bytes<Void> staged = Bytes.allocateElasticDirect();

    private long end;

    ChronicleAppender(Path home) throws IOException {
        file = home.resolve(ChronicleStorage.QUEUE_FILE);
        queue = SingleChronicleQueueBuilder.binary(home)
                .rollCycle(RollCycles.FAST_DAILY)
                .timeProvider(() -> 0)
                .blockSize(CHUNK_BYTES)
                .indexCount(ChronicleCursor.INDEX_SLOTS)
                .indexSpacing(ChronicleCursor.INDEX_SPACING)
                .build();
        FileChannel opened = null;
        try {
            appender = queue.createAppender();
            // The journal is opened by one thread and then handed to another for good.
            appender.singleThreadedCheckDisabled(true);
            staged.singleThreadedCheckDisabled(true);
            // Chronicle gives the file its header at the first write. Had it met the file earlier, it would wait for
            // one.
            opened = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            channel = opened;
            paving = new Paving(channel);
            paving.reach(0);
            try (DocumentContext document = appender.writingDocument()) {
                document.rollbackOnClose();
            }

        } catch (IOException | RuntimeException e) {
            CloseHelper.quietCloseAll(queue, opened);
            throw e;
        }
    }

    @Override
    public void append(byte[] entry, int length) {
        try {
            paving.reach(end + length);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file, e);
        }
        appender.writeBytes(staged.clear().write(entry, 0, length));
        end = appender.wire().bytes().writePosition();
    }

    @Override
    public boolean prepare() {
        try {
            return paving.advance();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file, e);
        }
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
        CloseHelper.closeAll(paving, appender, queue, channel, staged::releaseLast);
    }
}
