package io.fareswitch.gateway.inspect;

import static io.fareswitch.gateway.inspect.Part.bcd;
import static io.fareswitch.gateway.inspect.Part.card;
import static io.fareswitch.gateway.inspect.Part.fen;
import static io.fareswitch.gateway.inspect.Part.hex;
import static io.fareswitch.gateway.inspect.Part.number;
import static io.fareswitch.gateway.inspect.Part.secret;
import static io.fareswitch.gateway.inspect.Part.text;

import io.fareswitch.engine.agent.AgentMessage;
import java.util.List;

/** The header and the messages of Agent POS §1 and §2.1. */
final class AgentLayouts {
    static final List<Part> HEADER = List.of(
            text("format", 1),
            hex("message type", 2),
            number("body length", 4),
            text("direction", 1).explainedBy("agent.direction"),
            hex("status", 1).explainedBy("agent.status"),
            number("data length", 2),
            number("checked", 1),
            hex("CRC", 4),
            hex("reserved", 1));

    private static final Part SESSION = hex("session code", 4);
    private static final Part OPERATOR = bcd("operator", 4);
    private static final Part TERMINAL = hex("terminal", 6);
    private static final Part CITY = bcd("city", 2);
    private static final Part SERIAL = card("card number", 10);
    private static final Part SHORT_SERIAL = card("card's serial number", 4);
    private static final Part AMOUNT = fen("amount");
    private static final Part BALANCE = fen("balance before");
    private static final Part TYPE = hex("transaction type", 1);
    private static final Part CARD_TYPE = hex("card type", 1);
    private static final Part SEQUENCE = number("card's sequence number", 2);
    private static final Part GRANT = number("terminal's sequence number", 4);
    private static final Part TIME = bcd("date and time", 7);
    private static final Part RESULT = hex("result", 2).explainedBy("agent.result");

    private AgentLayouts() {}

    static List<Part> request(AgentMessage message) {
        return switch (message) {
            case INITIALISE, LOG_IN -> List.of(OPERATOR, secret("password", 16), TERMINAL);
            case CARD_STATUS -> List.of(SESSION, OPERATOR, TERMINAL, secret("chip's number", 5), SHORT_SERIAL);
            case M1_LOAD ->
                List.of(
                        SESSION,
                        OPERATOR,
                        CITY,
                        secret("chip's number", 5),
                        SHORT_SERIAL,
                        CARD_TYPE,
                        AMOUNT,
                        bcd("load counter", 2),
                        TYPE,
                        TERMINAL,
                        TIME,
                        BALANCE);
            case TOTALS -> List.of(SESSION, OPERATOR, TERMINAL, bcd("first date", 4), bcd("last date", 4));
            case APPLY ->
                List.of(
                        SESSION,
                        CITY,
                        SERIAL,
                        CARD_TYPE,
                        AMOUNT,
                        TYPE,
                        TERMINAL,
                        SEQUENCE,
                        TIME,
                        BALANCE,
                        hex("card's random number", 4),
                        hex("MAC1", 4));
            case COMMIT ->
                List.of(
                        SESSION,
                        SERIAL,
                        TERMINAL,
                        GRANT,
                        SEQUENCE,
                        TIME,
                        AMOUNT,
                        hex("outcome", 1).explainedBy("agent.outcome"),
                        hex("TAC", 4));
        };
    }

    static List<Part> answer(AgentMessage message) {
        return switch (message) {
            case INITIALISE -> List.of(TIME, RESULT);
            case LOG_IN -> List.of(TIME, hex("blacklist's version", 4), SESSION, RESULT);
            case CARD_STATUS -> List.of(hex("card's status", 1).explainedBy("agent.card"), RESULT);
            case M1_LOAD, COMMIT -> List.of(RESULT);
            case TOTALS -> List.of(number("count", 4), AMOUNT, RESULT);
            case APPLY -> List.of(hex("MAC2", 4), GRANT, RESULT);
        };
    }
}
