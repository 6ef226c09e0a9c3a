package io.fareswitch.replay.clearing;

import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.RecordHandler;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.Stretch;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** One reading of a day's facts. It hears no events, since parsing every frame would cost more than all the rest. */
interface Pass extends FactListener {
    /** Comes before a record's facts. The body is good until the last of them. */
    void onRecord(DirectBuffer body);

    boolean isDone();

    /** Returns the last record that it heard. */
    default long run(Stretch stretch, String task, Progress progress) {
        return stretch.read(task, progress, handler());
    }

    default void run(Storage storage, long from) {
        new JournalReader(storage).read(from, handler());
    }

    private RecordHandler handler() {
        RecordReader records = new RecordReader();
        UnsafeBuffer body = new UnsafeBuffer(new byte[0]);
        return (sequence, buffer, offset, length) -> {
            onRecord(records.body(buffer, offset, body));
            records.facts(buffer, offset, length, this);
            return !isDone();
        };
    }
}
