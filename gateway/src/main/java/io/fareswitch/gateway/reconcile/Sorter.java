package io.fareswitch.gateway.reconcile;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.agrona.CloseHelper;

/**
 * Sorts more than memory holds, by merging sorted runs in temporary files. They hold card numbers, so they have no
 * name once they are open, and go with the process however it ends.
 */
final class Sorter<T> implements AutoCloseable {
    /** The most that a codec may write for one value. */
    private static final int LONGEST = 8 * 1024;

    private static final int BUFFER_BYTES = 48 * 1024;
    private static final int RUN_LENGTH = 60_000;
    private static final int MOST_RUNS = 400;

    private final Comparator<T> order;
    private final Codec<T> codec;
    private final int runLength;
    private final int mostRuns;
    private final List<T> held = new ArrayList<>();
    private final List<Run> runs = new ArrayList<>();
    private long size;

    record Codec<T>(BiConsumer<T, ByteBuffer> writer, Function<ByteBuffer, T> reader) {}

    private record Run(FileChannel file, long length) {}

    Sorter(Comparator<T> order, Codec<T> codec) {
        this(order, codec, RUN_LENGTH, MOST_RUNS);
    }

    Sorter(Comparator<T> order, Codec<T> codec, int runLength, int mostRuns) {
        this.order = order;
        this.codec = codec;
        this.runLength = runLength;
        this.mostRuns = mostRuns;
    }

    void add(T value) {
        size++;
        held.add(value);
        if (held.size() == runLength) {
            spill();
        }
    }

    long size() {
        return size;
    }

    /** In order. Nothing may be added meanwhile. */
    void forEach(Consumer<T> action) {
        if (runs.isEmpty()) {
            held.sort(order);
            held.forEach(action);
        } else {
            spill();
            merge(runs, action);
        }
    }

    private void spill() {
        if (!held.isEmpty()) {
            held.sort(order);
            write(held::forEach);
            held.clear();
        }
        if (runs.size() >= mostRuns) {
            runs.sort(Comparator.comparingLong(Run::length));
            List<Run> shorter = List.copyOf(runs.subList(0, mostRuns / 2));
            write(sink -> merge(shorter, sink));
            runs.removeAll(shorter);
            shorter.forEach(run -> CloseHelper.close(run.file));
        }
    }

    private void write(Consumer<Consumer<T>> values) {
        FileChannel file;
        try {
            file = FileChannel.open(Files.createTempFile("fareswitch-", ".run"), READ, WRITE, DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
        ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
        long[] length = {0};
        try {
            values.accept(value -> {
                codec.writer.accept(value, buffer);
                length[0]++;
                if (buffer.remaining() < LONGEST) {
                    drain(buffer, file);
                }
            });
            drain(buffer, file);
        } finally {
            runs.add(new Run(file, length[0]));
        }
    }

    private static void drain(ByteBuffer buffer, FileChannel file) {
        try {
            for (buffer.flip(); buffer.hasRemaining(); ) {
                file.write(buffer);
            }
            buffer.clear();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void merge(List<Run> sorted, Consumer<T> action) {
        PriorityQueue<Cursor> heads = new PriorityQueue<>((one, other) -> order.compare(one.head, other.head));
        sorted.forEach(run -> heads.add(new Cursor(run)));
        while (!heads.isEmpty()) {
            Cursor least = heads.remove();
            action.accept(least.head);
            if (least.left > 0) {
                least.head = least.next();
                heads.add(least);
            }
        }
    }

    private static UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException(
                "cannot sort in " + System.getProperty("java.io.tmpdir") + " (-Djava.io.tmpdir names another folder)",
                cause);
    }

    @Override
    public void close() {
        runs.forEach(run -> CloseHelper.quietClose(run.file));
        runs.clear();
        held.clear();
    }

    private final class Cursor {
        private final FileChannel file;
        private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).flip();
        private long position;
        long left;
        T head;

        Cursor(Run run) {
            file = run.file;
            left = run.length;
            head = next();
        }

        private T next() {
            if (buffer.remaining() < LONGEST) {
                try {
                    buffer.compact();
                    for (int read = 1; read > 0; position += Math.max(0, read)) {
                        read = file.read(buffer, position);
                    }
                    buffer.flip();
                } catch (IOException e) {
                    throw failure(e);
                }
            }
            left--;
            return codec.reader.apply(buffer);
        }
    }
}
