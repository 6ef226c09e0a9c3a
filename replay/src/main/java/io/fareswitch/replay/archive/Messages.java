package io.fareswitch.replay.archive;

import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.engine.schema.AdmittedDecoder;
import io.fareswitch.engine.schema.AdviceJudgedDecoder;
import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.DayReviewedDecoder;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.Stamp;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * What was cleared of each transaction of the member link. A day is read into it when one of its transactions is first
 * disputed, so that traffic which nobody disputes costs nothing.
 */
public final class Messages {
    private static final int STAMP = 0;
    private static final int SENDER = 8;
    private static final int SEQUENCE = 16;
    private static final int FACE = 24;
    private static final int PAID = 32;
    private static final int AUTHORISATION = 40;
    private static final int ORIGINAL = 48;
    private static final int ACQUIRER = 56;
    private static final int ISSUER = 58;
    private static final int PAYEE = 60;
    private static final int KIND = 62;
    private static final int CONVERTED = 63;
    private static final int ROW_BYTES = 64;

    /** A system reference has room for the last eight digits of the sender's code. */
    private static final long SENDERS = 100_000_000;

    final Register rows;
    private final Shelves shelves;
    private final Storage storage;
    private final Int2ObjectHashMap<KeyIndex> indexes = new Int2ObjectHashMap<>();

    /**
     * One that was cleared.
     *
     * @param sequence of the record that has its request
     * @param faceFen what was approved
     * @param paidFen what its reversals and voids left of that
     */
    public record Entry(
            long transaction,
            long sequence,
            Kind kind,
            int acquirer,
            int issuer,
            int payee,
            boolean converted,
            long authorisation,
            long faceFen,
            long paidFen) {}

    Messages(Shelves shelves, Storage storage) {
        this.shelves = shelves;
        this.storage = storage;
        rows = new Register(shelves, "messages", ROW_BYTES);
    }

    /** Those of a reviewed day with these fields 7 and 11, whose field 33 ends in these eight digits. */
    public List<Entry> find(int day, long stamp, long sender) {
        KeyIndex index = indexes.computeIfAbsent(
                day, (int key) -> new KeyIndex(shelves, "message-keys-" + DataDirectory.date(key)));
        if (!rows.has(day)) {
            new Reading(day, index).run();
        }
        Set<Entry> found = new LinkedHashSet<>();
        for (long place = index.first(KeyIndex.hash(stamp, sender)); place != KeyIndex.NONE; place = index.next()) {
            UnsafeBuffer row = rows.row(day, KeyIndex.rowOf(place));
            if (row.getLong(STAMP) == stamp && row.getLong(SENDER) == sender && row.getLong(FACE) > 0) {
                found.add(new Entry(
                        ((long) day << Integer.SIZE) | KeyIndex.rowOf(place),
                        row.getLong(SEQUENCE),
                        Kind.coded(row.getByte(KIND)),
                        row.getShort(ACQUIRER),
                        row.getShort(ISSUER),
                        row.getShort(PAYEE),
                        row.getByte(CONVERTED) != 0,
                        row.getLong(AUTHORISATION),
                        row.getLong(FACE),
                        row.getLong(PAID)));
            }
        }
        return List.copyOf(found);
    }

    /** A row's number is its transaction's ordinal. */
    private final class Reading implements FactListener {
        private final int day;
        private final KeyIndex index;
        private final UnsafeBuffer frame = new UnsafeBuffer(new byte[0]);
        private final Message message = new Message();
        private long sequence;
        private int count;
        private boolean reviewed;

        Reading(int day, KeyIndex index) {
            this.day = day;
            this.index = index;
        }

        void run() {
            RecordReader records = new RecordReader();
            new JournalReader(storage).read(new History(storage).startOf(day), (number, buffer, offset, length) -> {
                sequence = number;
                records.body(buffer, offset, frame);
                records.facts(buffer, offset, length, this);
                return !reviewed;
            });
            rows.count(day, count);
        }

        @Override
        public void onAdmitted(AdmittedDecoder fact) {
            if (Transaction.dayOf(fact.transaction()) == day
                    && Kind.coded(fact.kind()).clears()) {
                message.wrap(frame, 0, frame.capacity());
                long sender = message.number(Field.FORWARDER) % SENDERS;
                count = (int) fact.transaction() + 1;
                index.add(KeyIndex.hash(Stamp.of(message), sender), day, count - 1);
                UnsafeBuffer row = rowOf(fact.transaction());
                row.setMemory(0, ROW_BYTES, (byte) 0);
                row.putLong(STAMP, Stamp.of(message));
                row.putLong(SENDER, sender);
                row.putLong(SEQUENCE, sequence);
                row.putLong(ORIGINAL, fact.original());
            }
        }

        @Override
        public void onCleared(ClearedDecoder fact) {
            if (fact.day() != day) {
                return;
            }
            long changeFen = fact.afterFen() - fact.beforeFen();
            UnsafeBuffer row = rowOf(fact.transaction());
            if (Kind.coded(fact.kind()).isVoid()) {
                row = rowOf(row.getLong(ORIGINAL));
                row.putLong(PAID, row.getLong(PAID) - changeFen);
            } else if (fact.issuerOnly() != 0) {
                row.putLong(FACE, 0);
            } else if (changeFen < 0) {
                row.putLong(PAID, row.getLong(PAID) + changeFen);
            } else {
                row.putLong(FACE, changeFen);
                row.putLong(PAID, changeFen);
                row.putLong(AUTHORISATION, fact.authorisation());
                row.putShort(ACQUIRER, fact.acquirer());
                row.putShort(ISSUER, fact.issuer());
                row.putShort(PAYEE, fact.payee());
                row.putByte(KIND, fact.kind());
                row.putByte(CONVERTED, fact.converted());
            }
        }

        @Override
        public void onAdviceJudged(AdviceJudgedDecoder fact) {
            if (fact.repeated() != 0 && Transaction.dayOf(fact.transaction()) == day) {
                rowOf(fact.transaction()).putLong(FACE, 0);
            }
        }

        @Override
        public void onDayReviewed(DayReviewedDecoder fact) {
            reviewed |= fact.day() == day;
        }

        private UnsafeBuffer rowOf(long transaction) {
            return rows.row(day, (int) transaction);
        }
    }
}
