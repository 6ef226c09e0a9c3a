package io.fareswitch.engine.state;

import io.fareswitch.engine.schema.AdmittedDecoder;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.Stamp;

/** The transactions of the open settlement day and the one before, by number and by identity. */
public final class Transactions {
    private final Transaction candidate = new Transaction();
    private final Legs legs = new Legs();
    private Day open;
    private Day previous;

    Transactions(Memory memory) {
        open = new Day(memory);
        previous = new Day(memory);
    }

    /** Forgets the older day, and keeps its memory for the new one. */
    void open(int day) {
        Day reused = previous;
        previous = open;
        open = reused;
        open.day = day;
        open.size = 0;
        open.index.clear();
    }

    void admit(AdmittedDecoder fact, Message request) {
        long number = fact.transaction();
        if (number != nextNumber()) {
            throw new IllegalStateException("transaction " + number + " is out of turn; next is " + nextNumber());
        }
        int ordinal = open.size++;
        open.rows.reach(ordinal);
        open.view(ordinal, candidate).fill(fact, request);
        open.index.insert(hash(fact.acquirer(), request), ordinal);
        if (fact.kind() == Kind.TRANSFER_LOAD.code()) {
            open.rows.reach(open.size++);
            legsOf(candidate).fill(request, fact.payee());
        }
    }

    /** The accounts of a load from another account; good until the next call. */
    public Legs legsOf(Transaction load) {
        Cells rows = (load.day() == open.day ? open : previous).rows;
        int ordinal = (int) load.number() + 1;
        return legs.wrap(rows.block(ordinal), rows.offset(ordinal));
    }

    /** The number that the next transaction will get. */
    public long nextNumber() {
        return Transaction.numberOf(open.day, open.size);
    }

    public int countToday() {
        return open.size;
    }

    int countYesterday() {
        return previous.size;
    }

    void save(int day, int first, int count, Part part) {
        part.put(day).put(count);
        for (int ordinal = first; ordinal < first + count; ordinal++) {
            (day == open.day ? open : previous).view(ordinal, candidate).saveTo(part);
        }
    }

    void load(Part part) {
        Day day = part.takeInt() == open.day ? open : previous;
        for (int left = part.takeInt(); left > 0; left--) {
            int ordinal = day.size++;
            day.rows.reach(ordinal);
            part.take(day.rows.block(ordinal), day.rows.offset(ordinal), Transaction.BYTES);
            // A row of legs has zeros for its kind, so the row after it is never taken for another.
            if (ordinal == 0 || day.view(ordinal - 1, candidate).kind() != Kind.TRANSFER_LOAD) {
                day.view(ordinal, candidate);
                day.index.insert(hash(candidate.key(), Institution.number(candidate.acquirerCode())), ordinal);
            }
        }
    }

    /** Whether the index can take this member's request. */
    public boolean canIndex(int acquirer, Message request) {
        return open.index.hasRoomFor(hash(acquirer, request));
    }

    /** Points a view at a transaction. False if it has been forgotten. */
    public boolean get(long number, Transaction view) {
        Day day = Transaction.dayOf(number) == open.day ? open : previous;
        if (Transaction.dayOf(number) != day.day || (int) number >= day.size) {
            return false;
        }
        day.view((int) number, view);
        return true;
    }

    /** Points a view at the transaction whose fields 7, 11 and 32 are the message's. False if there is none. */
    public boolean find(int acquirer, Message message, Transaction view) {
        return find(acquirer, Stamp.of(message), message.number(Field.ACQUIRER), view);
    }

    /** Points a view at the member's transaction with this {@link Stamp} and field 32. False if there is none. */
    public boolean find(int acquirer, long stamp, long acquirerNumber, Transaction view) {
        long key = Transaction.key(acquirer, stamp);
        return open.find(key, acquirerNumber, view) || previous.find(key, acquirerNumber, view);
    }

    private static int hash(int acquirer, Message request) {
        return hash(Transaction.key(acquirer, Stamp.of(request)), request.number(Field.ACQUIRER));
    }

    static int hash(long key, long acquirerNumber) {
        long mixed = (key ^ key >>> 29) * 0xBF58476D1CE4E5B9L + acquirerNumber;
        mixed = (mixed ^ mixed >>> 32) * 0x94D049BB133111EBL;
        return (int) (mixed >>> Integer.SIZE);
    }

    private static final class Day {
        final Cells rows;
        final IdentityIndex index;
        int day;
        int size;

        Day(Memory memory) {
            rows = new Cells(memory, Transaction.BYTES);
            index = new IdentityIndex(memory);
        }

        Transaction view(int ordinal, Transaction view) {
            view.wrap(rows.block(ordinal), rows.offset(ordinal), Transaction.numberOf(day, ordinal));
            return view;
        }

        boolean find(long key, long acquirerNumber, Transaction view) {
            int hash = hash(key, acquirerNumber);
            for (int ordinal = index.first(hash); ordinal != IdentityIndex.NOT_FOUND; ordinal = index.next(hash)) {
                if (view(ordinal, view).hasIdentity(key, acquirerNumber)) {
                    return true;
                }
            }
            return false;
        }
    }
}
