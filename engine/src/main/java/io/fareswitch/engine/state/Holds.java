package io.fareswitch.engine.state;

import io.fareswitch.engine.schema.HoldChangedDecoder;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;

/** The holds that are remembered, by number and by the fields that a completion names. */
public final class Holds {
    /** An issuer may give one card the same code again and again. The index can take only so many alike. */
    private static final int MAX_ALIKE = 128;

    private final Cells rows;
    private final IdentityIndex byNumber;
    private final IdentityIndex byName;
    private final Hold hold = new Hold();
    private int size;

    Holds(Memory memory) {
        rows = new Cells(memory, Hold.BYTES);
        byNumber = new IdentityIndex(memory);
        byName = new IdentityIndex(memory);
    }

    void open(Transaction approved, int lastDay, int keepUntilDay) {
        rows.reach(size);
        hold.wrap(rows, size).fill(approved, lastDay, keepUntilDay);
        index(size++);
    }

    void change(HoldChangedDecoder fact) {
        if (!get(fact.hold(), hold)) {
            throw new IllegalStateException("a fact names hold " + fact.hold() + ", which is not remembered");
        }
        hold.change(fact.takenBy(), fact.heldFen(), fact.keepUntilDay());
    }

    /** Drops those whose time is up, and closes the gaps. */
    void forgetBefore(int day) {
        int before = size;
        size = 0;
        byNumber.clear();
        byName.clear();
        for (int ordinal = 0; ordinal < before; ordinal++) {
            if (hold.wrap(rows, ordinal).keepUntilDay() >= day) {
                hold.copyTo(rows, size);
                index(size++);
            }
        }
    }

    void save(int first, int count, Part part) {
        part.put(count);
        for (int ordinal = first; ordinal < first + count; ordinal++) {
            part.put(rows.block(ordinal), rows.offset(ordinal), Hold.BYTES);
        }
    }

    void load(Part part) {
        for (int left = part.takeInt(); left > 0; left--) {
            rows.reach(size);
            part.take(rows.block(size), rows.offset(size), Hold.BYTES);
            index(size++);
        }
    }

    private void index(int ordinal) {
        hold.wrap(rows, ordinal);
        byNumber.insert(Transactions.hash(hold.number(), 0), ordinal);
        byName.insert(Transactions.hash(hold.card(), hold.authorisation()), ordinal);
    }

    public int size() {
        return size;
    }

    /** Whether a hold can be opened for this transaction under this code. */
    public boolean canOpen(Transaction pending, long authorisation) {
        int hash = Transactions.hash(pending.card(), authorisation);
        int alike = 0;
        for (int ordinal = byName.first(hash); ordinal != IdentityIndex.NOT_FOUND; ordinal = byName.next(hash)) {
            alike++;
        }
        return alike < MAX_ALIKE && byName.hasRoomFor(hash);
    }

    /** Points a view at the hold that a transaction opened. False if there is none. */
    public boolean get(long number, Hold view) {
        int hash = Transactions.hash(number, 0);
        for (int ordinal = byNumber.first(hash); ordinal != IdentityIndex.NOT_FOUND; ordinal = byNumber.next(hash)) {
            if (view.wrap(rows, ordinal).number() == number) {
                return true;
            }
        }
        return false;
    }

    /** Points a view at the oldest hold above a number that the member's message names. False if there is none. */
    public boolean findAfter(long number, int acquirer, Message message, Hold view) {
        int hash = Transactions.hash(message.number(Field.CARD), message.packed(Field.AUTHORISATION));
        long oldest = Long.MAX_VALUE;
        for (int ordinal = byName.first(hash); ordinal != IdentityIndex.NOT_FOUND; ordinal = byName.next(hash)) {
            long candidate = hold.wrap(rows, ordinal).number();
            if (candidate > number && candidate < oldest && hold.isNamedBy(acquirer, message)) {
                oldest = candidate;
                view.wrap(rows, ordinal);
            }
        }
        return oldest != Long.MAX_VALUE;
    }
}
