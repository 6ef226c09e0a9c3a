package io.fareswitch.replay.trace;

import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Storage;
import java.util.zip.CRC32C;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2ObjectHashMap;
import org.agrona.concurrent.UnsafeBuffer;

/** Single records of a journal, of which the last few are kept. */
final class Records {
    private static final int KEPT = 256;

    private final Storage storage;
    private final Long2ObjectHashMap<UnsafeBuffer> kept = new Long2ObjectHashMap<>();

    Records(Storage storage) {
        this.storage = storage;
    }

    /** Empty if the journal ends before it. */
    DirectBuffer get(long sequence) {
        UnsafeBuffer known = kept.get(sequence);
        if (known != null) {
            return known;
        }
        UnsafeBuffer record = new UnsafeBuffer(new JournalReader(storage).record(sequence));
        if (kept.size() == KEPT) {
            kept.clear();
        }
        kept.put(sequence, record);
        return record;
    }

    /** A record holds its time to the nanosecond, so this tells one journal from another. */
    long fingerprint(long sequence) {
        DirectBuffer record = get(sequence);
        CRC32C sum = new CRC32C();
        sum.update(record.byteArray(), 0, record.capacity());
        return sum.getValue() << Integer.SIZE | record.capacity();
    }
}
