package io.fareswitch.replay.trace;

import io.fareswitch.replay.Progress;
import io.fareswitch.replay.Stretch;
import io.fareswitch.replay.entry.Particulars;
import io.fareswitch.replay.entry.Query;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One day's keys, as sorted runs of numbers. Each holds a key's upper bits over its record's place in the run, and is
 * named after its first record. A day that has grown gets more runs.
 */
final class Runs implements Ear {
    private static final int PLACE_BITS = 24;
    private static final long PLACE = (1L << PLACE_BITS) - 1;
    private static final int FULL = 4 << 20;

    /** A run of fewer keys is drawn again when the journal has grown, so that short ones do not pile up. */
    private static final int SHORT = 100_000;

    private final Path folder;
    private final Records journal;
    private final List<Run> runs = new ArrayList<>();

    // Of the run that is being drawn.
    private long[] keys = new long[0];
    private int count;
    private int recordBegins;
    private long first;
    private long sequence;

    private record Run(long first, IndexFile file, LongBuffer keys) {
        LongStream find(long key) {
            int low = 0;
            for (int high = keys.limit(); low < high; ) {
                int middle = (low + high) >>> 1;
                if (keys.get(middle) < (key & ~PLACE)) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return IntStream.range(low, keys.limit())
                    .mapToLong(keys::get)
                    .takeWhile(found -> ((found ^ key) & ~PLACE) == 0)
                    .map(found -> first + (found & PLACE));
        }
    }

    /** Takes what the folder has of these records, and draws the rest. */
    Runs(Path folder, Records journal, Stretch day, Narrator narrator, String task, Progress progress)
            throws IOException {
        this.folder = folder;
        this.journal = journal;
        first = day.first();
        for (Optional<IndexFile> next = IndexFile.open(pathOf(first));
                next.isPresent() && next.get().last() >= first && next.get().last() <= day.last();
                next = IndexFile.open(pathOf(first))) {
            add(next.get());
        }
        while (!runs.isEmpty() && isStale(runs.get(runs.size() - 1), day)) {
            first = runs.remove(runs.size() - 1).first;
        }
        day.from(first).read(task, progress, (number, buffer, offset, length) -> {
            sequence = number;
            recordBegins = count;
            narrator.tell(number, buffer, offset, length, this);
            if (count >= FULL || number - first == PLACE || number == day.last()) {
                save();
            }
            return true;
        });
        keys = new long[0];
    }

    /** The records that may have the key, in order. */
    LongStream find(long key) {
        return runs.stream().flatMapToLong(run -> run.find(key));
    }

    private boolean isStale(Run last, Stretch day) {
        return (last.file.last() < day.last() && last.keys.limit() < SHORT && last.file.last() - last.first < PLACE)
                || !last.file.isOf(journal);
    }

    private void save() {
        Arrays.sort(keys, 0, count);
        try {
            add(IndexFile.write(pathOf(first), sequence, journal.fingerprint(sequence), out -> {
                ByteBuffer bytes = ByteBuffer.allocate(count * Long.BYTES);
                bytes.asLongBuffer().put(keys, 0, count);
                out.write(bytes.array());
            }));
        } catch (IOException e) {
            throw Index.unusable(folder, e);
        }
        count = 0;
    }

    private void add(IndexFile file) throws IOException {
        runs.add(new Run(first, file, file.map(0, file.size()).asLongBuffer()));
        first = file.last() + 1;
    }

    private Path pathOf(long firstRecord) {
        return folder.resolve(firstRecord + ".keys");
    }

    @Override
    public void says(Strand strand, Supplier<String> words) {
        put(strand.key());
    }

    @Override
    public void ties(Strand one, Strand other) {
        put(one.key());
        put(other.key());
    }

    @Override
    public void files(Strand strand, int day) {
        put(strand.key());
    }

    @Override
    public void bounds() {
        put(Keys.DOSSIER);
    }

    @Override
    public void describes(Strand strand, String name, Supplier<Particulars> particulars) {
        Particulars said = particulars.get();
        put(Query.of(said));
        if (!said.payeeCard().isEmpty()) {
            put(new Query("", said.payeeCard(), "", ""));
        }
    }

    private void put(Query query) {
        List<String> terms = query.terms();
        for (int part = 0; part < terms.size(); part++) {
            if (!terms.get(part).isEmpty()) {
                put(Keys.of(part, terms.get(part)));
            }
        }
    }

    /** A record often says several things of one strand in a row. Other repeats are rare, and harmless. */
    private void put(long key) {
        long entry = (key & ~PLACE) | (sequence - first);
        for (int i = Math.max(recordBegins, count - Long.BYTES); i < count; i++) {
            if (keys[i] == entry) {
                return;
            }
        }
        if (count == keys.length) {
            keys = Arrays.copyOf(keys, count + Math.min(Math.max(count, 1024), FULL / 4));
        }
        keys[count++] = entry;
    }
}
