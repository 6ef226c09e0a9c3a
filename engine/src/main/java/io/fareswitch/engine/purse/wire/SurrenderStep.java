package io.fareswitch.engine.purse.wire;

/** The three steps of a card's return and of its exchange, by the last four digits of field 3. */
public enum SurrenderStep {
    APPLY(1335, 1365),
    FETCH(1345, 1375),
    CONFIRM(1355, 1385);

    private final int inReturn;
    private final int inExchange;

    SurrenderStep(int inReturn, int inExchange) {
        this.inReturn = inReturn;
        this.inExchange = inExchange;
    }

    /** The whole of field 3. */
    public int processingCode(boolean exchange) {
        return exchange
                ? Operation.processingCode(Operation.EXCHANGE, inExchange)
                : Operation.processingCode(Operation.RETURN, inReturn);
    }
}
