package io.fareswitch.replay.dispute;

import io.fareswitch.engine.wire.Kind;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The types of JT/T table A.7. The payer is the member that paid for the original, and the receiver the one it paid.
 */
public enum DisputeType {
    LOAD_QUERY(1001, Effect.QUERY, Raiser.ANY),
    LOAD_VOUCHER_REQUEST(1002, Effect.QUERY, Raiser.ANY),
    CRYPTOGRAM_QUERY(1003, Effect.QUERY, Raiser.PAYER),
    CRYPTOGRAM_VOUCHER_REQUEST(1004, Effect.QUERY, Raiser.PAYER),
    CREDIT_ADJUSTMENT(2001, Effect.CREDIT, Raiser.RECEIVER),
    CHARGEBACK_FOR_NO_REPLY(3001, Effect.CHARGEBACK, Raiser.PAYER),
    CHARGEBACK_FOR_CRYPTOGRAM(3002, Effect.CHARGEBACK, Raiser.PAYER),
    CHARGEBACK_FOR_NO_REFUND(3003, Effect.CHARGEBACK, Raiser.PAYER),
    CREDIT_MISTAKEN(4001, Effect.UNDO_CREDIT, Raiser.RECEIVER),
    CHARGEBACK_CONTESTED(4002, Effect.UNDO_CHARGEBACK, Raiser.RECEIVER),
    SHORTFALL(4003, Effect.MAKE_GOOD, Raiser.RECEIVER),
    OUT_OF_TIME(4004, Effect.NEGOTIATED, Raiser.EITHER),
    UNRESOLVED(4005, Effect.NEGOTIATED, Raiser.EITHER),
    NO_ORIGINAL(4006, Effect.NEGOTIATED, Raiser.EITHER),
    OTHER(4007, Effect.NEGOTIATED, Raiser.EITHER),
    CREDIT_HANDED_BACK(5001, Effect.UNDO_CREDIT, Raiser.PAYER);

    private final int code;
    private final Effect effect;
    private final Raiser raiser;

    /** What a dispute does to the money. */
    public enum Effect {
        QUERY,
        /** The receiver gives back all that remains. */
        CREDIT,
        /** The payer takes back all that remains. */
        CHARGEBACK,
        UNDO_CREDIT,
        UNDO_CHARGEBACK,
        /** The payer pays what reversals and voids took off the original. */
        MAKE_GOOD,
        /** An operator gives the amount. */
        NEGOTIATED
    }

    /** Who may raise it. */
    public enum Raiser {
        PAYER,
        RECEIVER,
        EITHER,
        /** Also the acquirer of a load from another account, which neither pays nor is paid. */
        ANY
    }

    DisputeType(int code, Effect effect, Raiser raiser) {
        this.code = code;
        this.effect = effect;
        this.raiser = raiser;
    }

    public static Optional<DisputeType> coded(int code) {
        return Stream.of(values()).filter(type -> type.code == code).findAny();
    }

    public int code() {
        return code;
    }

    public Effect effect() {
        return effect;
    }

    public Raiser raiser() {
        return raiser;
    }

    /** Whether it can be raised about a transaction of this kind. */
    public boolean suits(Kind kind) {
        boolean load = kind == Kind.LOAD || kind == Kind.CASH_LOAD || kind == Kind.TRANSFER_LOAD;
        boolean purchase = kind == Kind.PURCHASE || kind.base() == Kind.COMPLETION || kind == Kind.OFFLINE_PURCHASE;
        return switch (this) {
            case LOAD_QUERY, LOAD_VOUCHER_REQUEST -> load;
            case CRYPTOGRAM_QUERY, CRYPTOGRAM_VOUCHER_REQUEST, CHARGEBACK_FOR_CRYPTOGRAM ->
                kind == Kind.OFFLINE_PURCHASE;
            case CHARGEBACK_FOR_NO_REFUND -> purchase;
            default -> purchase || (load && kind != Kind.LOAD) || (effect == Effect.NEGOTIATED && kind.isRefund());
        };
    }
}
