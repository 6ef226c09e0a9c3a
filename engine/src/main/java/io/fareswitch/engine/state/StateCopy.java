package io.fareswitch.engine.state;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Message;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiConsumer;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The state as a series of {@link Part parts}, taken a little at a time while the engine goes on deciding.
 *
 * <p>All but the rows of the tables is copied at once. A row may change before its turn comes, but facts
 * set rows outright and never adjust them. So restoring the parts, then applying every record from the copy's beginning
 * to past its end, gives exactly the engine's state.
 */
public final class StateCopy {
    /** Goes up whenever the parts change. A copy in another format is never read. */
    public static final int FORMAT = 5;

    /** Copied in some tens of microseconds. */
    static final int PART_BYTES = 256 * 1024;

    private static final int IN_FLIGHT = 0;
    private static final int WAITING = 1;
    private static final int SENT = 2;
    private static final int END = -1;

    private final State state;
    private final int day;
    private final Part rows;
    private final PartPool parts;
    private final Rows.Copy tables;

    /** Copied at the beginning, and given after the rows that it refers to. */
    private final Deque<Part> rest = new ArrayDeque<>();

    /** Of the previous day, the open day, the holds and the blacklist. */
    private final int[] sizes;

    private final int[] copied = new int[4];
    private @Nullable Part head;

    /** Begins a copy of a started engine, between two events. */
    public StateCopy(State state) {
        this(state, new PartPool());
    }

    /** The same, in a pool's memory. */
    public StateCopy(State state, PartPool parts) {
        this.parts = parts;
        parts.reclaimAll();
        rows = parts.take();
        this.state = state;
        tables = state.tables().new Copy();
        day = state.days().open();
        sizes = new int[] {
            state.transactions().countYesterday(),
            state.transactions().countToday(),
            state.holds().size(),
            state.blacklist().size()
        };
        head = parts.take().begin(Part.Content.HEAD);
        state.save(head);
        rest.add(parts.take().begin(Part.Content.FRAMES));
        save(IN_FLIGHT, Settings.NOBODY, state.inFlight());
        for (int member = 0; member < state.members().count(); member++) {
            save(WAITING, member, state.members().get(member).advices().waiting());
            save(SENT, member, state.members().get(member).advices().sent());
        }
        rest.getLast().put(END);
        for (int member = 0; member < state.members().count(); member++) {
            rest.add(parts.take().begin(Part.Content.ACCEPTED).put(member));
            state.members().get(member).accepted().save(rest.getLast());
        }
    }

    /** Whether a cutoff has begun since, and reused the rows. Such a copy must be given up. */
    public boolean isSpoiled() {
        return state.days().open() != day;
    }

    /** The next part, good until the call after; null when there are no more, or the copy is spoiled. */
    public @Nullable Part next() {
        Part first = head;
        head = null;
        if (first != null || isSpoiled()) {
            return first;
        }
        for (int table = 0; table < sizes.length; table++) {
            int count = Math.min(sizes[table] - copied[table], PART_BYTES / Transaction.BYTES);
            if (count > 0) {
                if (table < 2) {
                    state.transactions()
                            .save(day - 1 + table, copied[table], count, rows.begin(Part.Content.TRANSACTIONS));
                } else if (table == 2) {
                    state.holds().save(copied[table], count, rows.begin(Part.Content.HOLDS));
                } else {
                    state.blacklist().save(copied[table], count, rows.begin(Part.Content.BLACKLIST));
                }
                copied[table] += count;
                return rows;
            }
        }
        return tables.next(rows) ? rows : rest.poll();
    }

    /** Takes the parts of a copy, in order, into a state that was new before the first. */
    public static BiConsumer<DirectBuffer, Integer> restorer(State state) {
        Part part = new Part();
        return (buffer, length) -> {
            switch (part.open(buffer, length)) {
                case HEAD -> state.load(part);
                case TRANSACTIONS -> state.transactions().load(part);
                case HOLDS -> state.holds().load(part);
                case BLACKLIST -> state.blacklist().load(part);
                case ROWS -> state.tables().load(part);
                case ACCEPTED -> state.members().get(part.takeInt()).accepted().load(part);
                case FRAMES -> loadFrames(state, part);
            }
        };
    }

    private void save(int role, int member, FrameQueue queue) {
        FrameStore store = state.frames();
        Message message = new Message();
        for (int slot = queue.first(); slot != FrameStore.NONE; slot = store.next(slot)) {
            if (rest.getLast().length() > PART_BYTES) {
                rest.getLast().put(END);
                rest.add(parts.take().begin(Part.Content.FRAMES));
            }
            store.view(slot, message);
            rest.getLast()
                    .put(role)
                    .put(member)
                    .put(store.owner(slot))
                    .put(store.sinceNs(slot))
                    .put(store.link(slot))
                    .put(message.length())
                    .put(message.buffer(), message.offset(), message.length());
        }
    }

    private static void loadFrames(State state, Part part) {
        Message message = new Message();
        for (int role = part.takeInt(); role != END; role = part.takeInt()) {
            int member = part.takeInt();
            long owner = part.takeLong();
            long sinceNs = part.takeLong();
            long link = part.takeLong();
            int length = part.takeInt();
            int slot = state.frames()
                    .keep(message.wrap(part.buffer(), part.advance(length), length), owner, sinceNs, link);
            if (role == IN_FLIGHT) {
                state.await(slot);
            } else {
                Advices advices = state.members().get(member).advices();
                (role == WAITING ? advices.waiting() : advices.sent()).add(slot);
            }
        }
    }

    static long hash(State state) {
        long hash = state.tables().hash();
        StateCopy copy = new StateCopy(state);
        for (Part part = copy.next(); part != null; part = copy.next()) {
            for (int i = 0; i < part.length() && !part.holds(Part.Content.ROWS); i++) {
                hash = Long.rotateLeft((hash ^ part.buffer().getByte(i)) * 0x9E3779B97F4A7C15L, 29);
            }
        }
        return hash;
    }

    /** As the journal has them. */
    static void saveSettings(Settings settings, Part part) {
        RecordWriter record = new RecordWriter(new FactListener() {});
        record.begin(new Event().started(settings, 0));
        part.put(record.length()).put(record.buffer(), 0, record.length());
    }

    static Settings loadSettings(Part part) {
        return new RecordReader()
                .event(part.buffer(), part.advance(part.takeInt()))
                .settings();
    }
}
