package io.fareswitch.replay.trace;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.replay.clearing.DayReader;
import io.fareswitch.replay.entry.Entry;
import io.fareswitch.replay.entry.Money;
import io.fareswitch.replay.entry.Place;
import io.fareswitch.replay.entry.Source;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.collections.LongArrayList;
import org.agrona.collections.Object2IntHashMap;

/**
 * What a closed day's files hold of each entry, by the record that decided it. The file is blocks of rows, then the
 * first record and the offset of each block, then their count.
 */
final class Postings {
    private static final int BLOCK_ROWS = 512;
    private static final int PAIR = 2 * Long.BYTES;
    private static final int LOW_BITS = 7;
    private static final int MORE = 1 << LOW_BITS;

    private final IndexFile file;
    private final int day;
    private final List<MemberSettings> members;
    private final LongBuffer blocks;
    private final long rowsEnd;

    /** The members go by their numbers. */
    record Posting(
            Source source, Strand strand, int acquirer, int issuer, int payee, Money money, List<Place> places) {}

    Postings(IndexFile file, int day, List<MemberSettings> members) throws IOException {
        this.file = file;
        this.day = day;
        this.members = members;
        long count = file.map(file.size() - Long.BYTES, Long.BYTES).getLong();
        rowsEnd = file.size() - Long.BYTES - count * PAIR;
        blocks = file.map(rowsEnd, count * PAIR).asLongBuffer();
    }

    static void write(DayReader day, List<MemberSettings> members, OutputStream out) throws IOException {
        Writer writer = new Writer(members, out);
        day.forEach(writer::add);
        writer.finish();
    }

    List<Posting> of(long sequence) throws IOException {
        List<Posting> found = new ArrayList<>();
        for (int at = 0; at < blocks.limit() && blocks.get(at) <= sequence; at += 2) {
            boolean isLast = at + 2 == blocks.limit();
            if (isLast || blocks.get(at + 2) >= sequence) {
                ByteBuffer rows =
                        file.map(blocks.get(at + 1), (isLast ? rowsEnd : blocks.get(at + 3)) - blocks.get(at + 1));
                while (rows.hasRemaining()) {
                    long record = blocks.get(at) + take(rows);
                    Posting posting = read(rows);
                    if (record == sequence) {
                        found.add(posting);
                    }
                }
            }
        }
        return found;
    }

    private Posting read(ByteBuffer row) {
        Source source = Source.values()[(int) take(row)];
        Strand strand = Strand.of(source, take(row));
        int[] parties = {(int) take(row), (int) take(row), (int) take(row)};
        Money money = new Money(share(row), share(row), share(row), take(row));
        List<Place> places = new ArrayList<>();
        for (long left = take(row); left > 0; left--) {
            places.add(new Place(members.get((int) take(row)), day, ClearingFile.values()[(int) take(row)], take(row)));
        }
        return new Posting(source, strand, parties[0], parties[1], parties[2], money, places);
    }

    private static Money.Share share(ByteBuffer row) {
        return new Money.Share(take(row), take(row), take(row));
    }

    private static long take(ByteBuffer row) {
        long bits = 0;
        for (int shift = 0, next = MORE; (next & MORE) != 0; shift += LOW_BITS) {
            next = row.get();
            bits |= (long) (next & (MORE - 1)) << shift;
        }
        return (bits >>> 1) ^ -(bits & 1);
    }

    /** Numbers go seven bits to a byte, with the sign in the lowest. */
    private static final class Writer {
        private final Object2IntHashMap<String> numbers = new Object2IntHashMap<>(Settings.NOBODY);
        private final OutputStream out;
        private final ExpandableArrayBuffer block = new ExpandableArrayBuffer();
        private final LongArrayList blocks = new LongArrayList();
        private long written;
        private long firstRecord;
        private int length;
        private int rows;

        Writer(List<MemberSettings> members, OutputStream out) {
            this.out = out;
            members.forEach(member -> numbers.put(member.id(), numbers.size()));
        }

        void add(Entry entry) {
            if (!entry.isCleared() && entry.places().isEmpty()) {
                return;
            }
            if (rows++ % BLOCK_ROWS == 0) {
                flush();
                firstRecord = entry.lastSequence();
                blocks.addLong(firstRecord);
                blocks.addLong(written);
            }
            put(entry.lastSequence() - firstRecord, entry.source().ordinal(), entry.number());
            put(numbers.getValue(entry.acquirer()), numbers.getValue(entry.issuer()), numbers.getValue(entry.payee()));
            Money money = entry.money();
            for (Money.Share share : List.of(money.acquirer(), money.issuer(), money.payee())) {
                put(share.amountFen(), share.interchangeFen(), share.serviceFeeFen());
            }
            put(money.centreFen(), entry.places().size());
            for (Place place : entry.places()) {
                put(numbers.getValue(place.member().id()), place.file().ordinal(), place.ordinal());
            }
        }

        void finish() throws IOException {
            flush();
            DataOutputStream words = new DataOutputStream(out);
            for (long word : blocks.toLongArray()) {
                words.writeLong(word);
            }
            words.writeLong(blocks.size() / 2);
        }

        private void put(long... values) {
            for (long value : values) {
                long bits = (value << 1) ^ (value >> (Long.SIZE - 1));
                for (; bits >>> LOW_BITS != 0; bits >>>= LOW_BITS) {
                    block.putByte(length++, (byte) (bits | MORE));
                }
                block.putByte(length++, (byte) bits);
            }
        }

        private void flush() {
            try {
                out.write(block.byteArray(), 0, length);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            written += length;
            length = 0;
        }
    }
}
