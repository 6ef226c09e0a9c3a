package io.fareswitch.engine.card;

import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.Table;
import io.fareswitch.engine.table.Tables;

/** What cards have paid at terminals, so that one payment counts once, whether it came online or in an upload. */
public final class Payments {
    public static final Table<Boolean> TABLE = new Table<>(27, 1, (counted, out) -> out.flag(counted), RowReader::flag);

    private final Tables tables;

    /**
     * One payment. Its TAC does not cover the card's sequence number, so that does not tell payments apart.
     *
     * @param time the terminal's, as YYYYMMDDhhmmss
     * @param mark its TAC if the centre can check that, or else the terminal's sequence number
     */
    public record Payment(long card, long time, int mark) {
        /** Of the time, the low 32 bits are enough for the days that a payment is kept. */
        private long subkey() {
            return (time << Integer.SIZE) | Integer.toUnsignedLong(mark);
        }
    }

    Payments(Tables tables) {
        this.tables = tables;
    }

    boolean has(Payment payment) {
        return tables.has(TABLE, payment.card, payment.subkey());
    }

    void add(Payment payment, int day) {
        tables.put(TABLE, payment.card, payment.subkey(), true, day + GrantBook.KEEP_DAYS);
    }
}
