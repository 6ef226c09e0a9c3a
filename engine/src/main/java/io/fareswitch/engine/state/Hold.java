package io.fareswitch.engine.state;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import org.agrona.concurrent.UnsafeBuffer;

/** A view of one approved pre-authorisation or authorisation, which outlives its transaction's row. */
public final class Hold {
    static final int BYTES = 68;

    private static final int NUMBER = 0;
    private static final int CARD = 8;
    private static final int AUTHORISATION = 16;
    private static final int HELD = 24;
    private static final int TAKEN_BY = 32;
    private static final int MERCHANT = 40;
    private static final int CARD_DIGITS = 55;
    private static final int LAST_DAY = 56;
    private static final int KEEP_UNTIL_DAY = 60;
    private static final int ACQUIRER = 64;
    private static final int ISSUER = 66;

    private UnsafeBuffer row = new UnsafeBuffer(new byte[BYTES]);
    private int at;

    Hold wrap(Cells rows, int ordinal) {
        row = rows.block(ordinal);
        at = rows.offset(ordinal);
        return this;
    }

    void fill(Transaction approved, int lastDay, int keepUntilDay) {
        row.putLong(at + NUMBER, approved.number());
        row.putLong(at + CARD, approved.card());
        row.putByte(at + CARD_DIGITS, approved.cardDigits());
        row.putLong(at + AUTHORISATION, approved.authorisation());
        approved.copyMerchantTo(row, at + MERCHANT);
        row.putInt(at + LAST_DAY, lastDay);
        row.putShort(at + ACQUIRER, (short) approved.acquirer());
        row.putShort(at + ISSUER, (short) approved.issuer());
        change(Transaction.NONE, approved.approvedFen(), keepUntilDay);
    }

    void change(long takenBy, long heldFen, int keepUntilDay) {
        row.putLong(at + TAKEN_BY, takenBy);
        row.putLong(at + HELD, heldFen);
        row.putInt(at + KEEP_UNTIL_DAY, keepUntilDay);
    }

    void copyTo(Cells rows, int ordinal) {
        rows.block(ordinal).putBytes(rows.offset(ordinal), row, at, BYTES);
    }

    long card() {
        return row.getLong(at + CARD);
    }

    long authorisation() {
        return row.getLong(at + AUTHORISATION);
    }

    int keepUntilDay() {
        return row.getInt(at + KEEP_UNTIL_DAY);
    }

    /** JT/T table 18. Another member's hold is not found. */
    boolean isNamedBy(int acquirer, Message message) {
        boolean same = row.getShort(at + ACQUIRER) == acquirer
                && card() == message.number(Field.CARD)
                && row.getByte(at + CARD_DIGITS) == message.length(Field.CARD)
                && authorisation() == message.packed(Field.AUTHORISATION);
        for (int i = 0; same && i < Field.MERCHANT.limit(); i++) {
            same = row.getByte(at + MERCHANT + i) == message.buffer().getByte(message.offset(Field.MERCHANT) + i);
        }
        return same;
    }

    /** That of the transaction that opened it. */
    public long number() {
        return row.getLong(at + NUMBER);
    }

    public int issuer() {
        return row.getShort(at + ISSUER);
    }

    public long heldFen() {
        return row.getLong(at + HELD);
    }

    /** The transaction that completed or cancelled it, or is doing so; {@link Transaction#NONE} while it is open. */
    public long takenBy() {
        return row.getLong(at + TAKEN_BY);
    }

    public boolean isOpen() {
        return takenBy() == Transaction.NONE;
    }

    /** The last settlement day on which it may be completed. */
    public int lastDay() {
        return row.getInt(at + LAST_DAY);
    }
}
