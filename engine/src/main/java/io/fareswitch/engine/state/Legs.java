package io.fareswitch.engine.state;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageWriter;
import org.agrona.concurrent.UnsafeBuffer;

/** A view of what a load from another account must remember besides. It takes the row after the load's own. */
public final class Legs {
    private static final int FROM = 0;
    private static final int TO = 8;
    private static final int FROM_DIGITS = 16;
    private static final int TO_DIGITS = 17;
    private static final int PAYEE = 18;

    private UnsafeBuffer row = new UnsafeBuffer(new byte[Transaction.BYTES]);
    private int at;

    Legs() {}

    Legs wrap(UnsafeBuffer row, int at) {
        this.row = row;
        this.at = at;
        return this;
    }

    void fill(Message load, short payee) {
        row.setMemory(at, Transaction.BYTES, (byte) 0);
        row.putLong(at + FROM, load.number(Field.FROM_ACCOUNT));
        row.putLong(at + TO, load.number(Field.TO_ACCOUNT));
        row.putByte(at + FROM_DIGITS, (byte) load.length(Field.FROM_ACCOUNT));
        row.putByte(at + TO_DIGITS, (byte) load.length(Field.TO_ACCOUNT));
        row.putShort(at + PAYEE, payee);
    }

    /** The member that issued the card in field 103. */
    public int payee() {
        return row.getShort(at + PAYEE);
    }

    /** Puts fields 102 and 103. */
    public void describeTo(MessageWriter message) {
        message.put(Field.FROM_ACCOUNT, row.getLong(at + FROM), row.getByte(at + FROM_DIGITS))
                .put(Field.TO_ACCOUNT, row.getLong(at + TO), row.getByte(at + TO_DIGITS));
    }
}
