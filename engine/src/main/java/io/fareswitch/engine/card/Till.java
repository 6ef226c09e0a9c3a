package io.fareswitch.engine.card;

import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;
import io.fareswitch.engine.terminal.Protocol;

/** Where an operation was made, and by whom. The acquirer is a member's number. */
public record Till(Protocol protocol, int acquirer, String terminal, String merchant, String operator) {
    static Till read(RowReader in) {
        return new Till(in.choice(Protocol.values()), in.integer(), in.text(), in.text(), in.text());
    }

    void write(RowWriter out) {
        out.choice(protocol).number(acquirer).text(terminal).text(merchant).text(operator);
    }
}
