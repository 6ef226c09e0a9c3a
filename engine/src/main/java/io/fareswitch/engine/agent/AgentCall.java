package io.fareswitch.engine.agent;

import io.fareswitch.engine.card.LoadCheck;
import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;

/**
 * A well-formed request as the journal holds it, with the gateway's verdicts.
 *
 * @param data with zeros for its password or session code
 * @param operator this and the terminal are those of the connection's session; empty in a request with a password
 * @param terminalInUse whether another operator is logged in at the terminal that it names
 */
@SuppressWarnings("ArrayRecordComponent")
public record AgentCall(
        AgentMessage message,
        byte[] data,
        String operator,
        String terminal,
        boolean rightPassword,
        boolean terminalInUse,
        LoadCheck check) {
    public static AgentCall of(byte[] call) {
        RowReader in = new RowReader(call);
        return new AgentCall(
                in.choice(AgentMessage.values()),
                in.bytes(),
                in.text(),
                in.text(),
                in.flag(),
                in.flag(),
                LoadCheck.read(in));
    }

    public byte[] toBytes() {
        RowWriter out = new RowWriter()
                .choice(message)
                .bytes(data)
                .text(operator)
                .text(terminal)
                .flag(rightPassword)
                .flag(terminalInUse);
        check.write(out);
        return out.toBytes();
    }

    public AgentRequest request() {
        return AgentRequest.parse(message, data);
    }
}
