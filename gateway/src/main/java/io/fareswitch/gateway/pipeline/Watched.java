package io.fareswitch.gateway.pipeline;

import io.fareswitch.journal.Storage;
import java.util.List;
import java.util.function.LongConsumer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** The same storage, whose cursors tell a watcher the number of each record before they read it. */
public record Watched(Storage storage, LongConsumer watcher) implements Storage {
    @Override
    public List<Long> segments() {
        return storage.segments();
    }

    @Override
    public Appender create(long segment) {
        return storage.create(segment);
    }

    @Override
    public void sync(long segment) {
        storage.sync(segment);
    }

    @Override
    public Cursor open(long segment) {
        Cursor cursor = storage.open(segment);
        return new Cursor() {
            private long sequence = segment;

            @Override
            public boolean next(UnsafeBuffer view) {
                watcher.accept(sequence++);
                return cursor.next(view);
            }

            @Override
            public long skip(long entries) {
                long skipped = cursor.skip(entries);
                sequence += skipped;
                return skipped;
            }

            @Override
            public boolean isCutShort() {
                return cursor.isCutShort();
            }

            @Override
            public long position() {
                return cursor.position();
            }

            @Override
            public DirectBuffer rest(long position) {
                return cursor.rest(position);
            }

            @Override
            public void close() {
                cursor.close();
            }
        };
    }
}
