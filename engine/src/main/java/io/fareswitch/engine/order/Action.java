package io.fareswitch.engine.order;

import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;

/**
 * Something that a person or a script asked of the switch. It is journalled before it is done, and again if it is
 * refused.
 *
 * @param from the caller's address
 * @param refusal why it was not done; else empty
 */
public record Action(String who, String role, String from, String what, String refusal) {
    public static Action of(byte[] bytes) {
        RowReader in = new RowReader(bytes);
        return new Action(in.text(), in.text(), in.text(), in.text(), in.text());
    }

    public byte[] toBytes() {
        return new RowWriter()
                .text(who)
                .text(role)
                .text(from)
                .text(what)
                .text(refusal)
                .toBytes();
    }
}
