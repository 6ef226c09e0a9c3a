package io.fareswitch.engine.card;

import io.fareswitch.engine.wire.Kind;

/** Which way a terminal moves money. */
public enum Movement {
    LOAD(Kind.CASH_LOAD, 1),
    LOAD_VOID(Kind.CASH_LOAD_VOID, -1),
    PURCHASE(Kind.PURCHASE, -1),
    PURCHASE_VOID(Kind.PURCHASE_VOID, 1),
    REFUND(Kind.REFUND, 1);

    private final Kind kind;
    private final int sign;

    Movement(Kind kind, int sign) {
        this.kind = kind;
        this.sign = sign;
    }

    /** The transaction of the member link as which it clears. */
    public Kind kind() {
        return kind;
    }

    /** 1 if it adds to the card, -1 if it takes from it. */
    public int sign() {
        return sign;
    }
}
