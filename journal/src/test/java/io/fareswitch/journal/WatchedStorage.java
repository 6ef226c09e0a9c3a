package io.fareswitch.journal;

import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Real storage that tells what was asked of it. */
final class WatchedStorage implements Storage {
    final List<String> writes = new ArrayList<>();
    long entriesRead;
    /** Runs when a reader turns to the raw bytes. */
    Runnable beforeRest = () -> {};

    private final Storage real;

    WatchedStorage(Storage real) {
        this.real = real;
    }

    @Override
    public List<Long> segments() {
        return real.segments();
    }

    @Override
    public void sync(long segment) {
        writes.add("sync " + segment);
        real.sync(segment);
    }

    @Override
    public Appender create(long segment) {
        writes.add("create " + segment);
        Appender appender = real.create(segment);
        return new Appender() {
            @Override
            public void append(byte[] entry, int length) {
                writes.add("append");
                appender.append(entry, length);
            }

            @Override
            public void sync() {
                writes.add("sync " + segment);
                appender.sync();
            }

            @Override
            public void close() {
                appender.close();
            }
        };
    }

    @Override
    public Cursor open(long segment) {
        Cursor cursor = real.open(segment);
        return new Cursor() {
            @Override
            public boolean next(UnsafeBuffer view) {
                entriesRead++;
                return cursor.next(view);
            }

            @Override
            public long skip(long entries) {
                return cursor.skip(entries);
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
                beforeRest.run();
                return cursor.rest(position);
            }

            @Override
            public void close() {
                cursor.close();
            }
        };
    }
}
