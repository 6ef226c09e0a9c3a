package io.fareswitch.engine.purse;

import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;
import io.fareswitch.engine.table.Table;

/** What the register is to say of a card once its sale is confirmed. The holder's details are masked. */
record SaleTerms(int type, long depositFen, int expiry, String holder, String identity) {
    static final Table<SaleTerms> TABLE = new Table<>(25, 64, SaleTerms::write, SaleTerms::read);

    private void write(RowWriter out) {
        out.number(type).number(depositFen).number(expiry).text(holder).text(identity);
    }

    private static SaleTerms read(RowReader in) {
        return new SaleTerms(in.integer(), in.number(), in.integer(), in.text(), in.text());
    }
}
