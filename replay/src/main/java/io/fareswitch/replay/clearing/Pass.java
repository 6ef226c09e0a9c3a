package io.fareswitch.replay.clearing;

import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Storage;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** One reading of a day's facts. It hears no events, since parsing every frame would cost more than all the rest. */
interface Pass extends FactListener {
    /** Comes before a record's facts. The body is good until the last of them. */
    void onRecord(DirectBuffer body);

    boolean isDone();

    default void run(Storage storage, long from) {
        RecordReader records = new RecordReader();
        UnsafeBuffer body = new UnsafeBuffer(new byte[0]);
        new JournalReader(storage).read(from, (sequence, buffer, offset, length) -> {
            onRecord(records.body(buffer, offset, body));
            records.facts(buffer, offset, length, this);
            return !isDone();
        });
    }
}
