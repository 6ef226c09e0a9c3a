package io.fareswitch.engine.agent;

import io.fareswitch.engine.card.CardLoad;

/** The data of a request. Operators and terminals are their digits, times are YYYYMMDDhhmmss, and money is fen. */
public sealed interface AgentRequest {
    int SESSION_BYTES = 4;
    int PASSWORD_OFFSET = 4;
    int PASSWORD_BYTES = 16;

    String terminal();

    /** B000 or B001. */
    record Greeting(String operator, String terminal) implements AgentRequest {}

    /** B002. An M1 card goes by the eight digits of its serial number. */
    record StatusInquiry(String operator, String terminal, String serial) implements AgentRequest {}

    /** B003. */
    record M1Load(
            String operator,
            String city,
            String serial,
            int cardType,
            long amountFen,
            int counter,
            int type,
            String terminal,
            long time,
            long balanceFen)
            implements AgentRequest {}

    /** B006. */
    record TotalsInquiry(String operator, String terminal, long from, long to) implements AgentRequest {}

    /** B040. */
    record Application(String terminal, int cardType, CardLoad load, int mac1) implements AgentRequest {}

    /** B041. The outcome is 0 if the card was written, and 1 if it was not. */
    record Commitment(
            String number, String terminal, long grant, int sequence, long time, long amountFen, int outcome, long tac)
            implements AgentRequest {}

    /**
     * Reads data of the message's length.
     *
     * @throws IllegalArgumentException at a digit that is not BCD
     */
    static AgentRequest parse(AgentMessage message, byte[] data) {
        AgentFields in = new AgentFields(data).skip(message.hasPassword() ? 0 : SESSION_BYTES);
        return switch (message) {
            case INITIALISE, LOG_IN ->
                new Greeting(in.digits(4), in.skip(PASSWORD_BYTES).digits(6));
            case CARD_STATUS ->
                new StatusInquiry(in.digits(4), in.digits(6), in.skip(5).digits(4));
            case M1_LOAD ->
                new M1Load(
                        in.digits(4),
                        in.digits(2),
                        in.skip(5).digits(4),
                        (int) in.decimal(1),
                        in.unsigned(4),
                        (int) in.decimal(2),
                        (int) in.decimal(1),
                        in.digits(6),
                        in.decimal(7),
                        in.unsigned(4));
            case TOTALS -> new TotalsInquiry(in.digits(4), in.digits(6), in.decimal(4), in.decimal(4));
            case APPLY -> application(in);
            case COMMIT ->
                new Commitment(
                        in.serial(),
                        in.hex(6),
                        in.unsigned(4),
                        (int) in.unsigned(2),
                        in.decimal(7),
                        in.unsigned(4),
                        (int) in.unsigned(1),
                        in.unsigned(4));
        };
    }

    private static Application application(AgentFields in) {
        // The city's code: the serial number names the issuer.
        in.digits(2);
        String number = in.serial();
        int cardType = (int) in.unsigned(1);
        long amountFen = in.unsigned(4);
        int type = (int) in.unsigned(1);
        String terminal = in.hex(6);
        int sequence = (int) in.unsigned(2);
        long time = in.decimal(7);
        CardLoad load = new CardLoad(
                number, amountFen, in.unsigned(4), sequence, type, Long.parseLong(terminal, 16), time, (int)
                        in.unsigned(4));
        return new Application(terminal, cardType, load, (int) in.unsigned(4));
    }
}
