package io.fareswitch.replay.clearing;

import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.wire.Kind;

/** A transaction or a reversal that moves money, whoever looks at it. It is used again and again. */
final class Item {
    long transaction;
    /** Of a reversal, the original's. */
    Kind kind = Kind.PURCHASE;

    long beforeFen;
    long afterFen;
    long authorisation;
    int acquirer;
    int issuer;
    int payee;
    int session;
    boolean converted;
    /** Whether it stands for all its members, and not only in the issuer's file. */
    boolean shared;

    void read(ClearedDecoder fact, Hindsight hindsight) {
        transaction = fact.transaction();
        kind = Kind.coded(fact.kind());
        beforeFen = fact.beforeFen();
        afterFen = fact.afterFen();
        authorisation = fact.authorisation();
        acquirer = fact.acquirer();
        issuer = fact.issuer();
        payee = fact.payee();
        session = fact.session();
        converted = fact.converted() != 0;
        shared = fact.issuerOnly() == 0 && !hindsight.isWithdrawn(transaction);
    }

    boolean isReversal() {
        return afterFen < beforeFen;
    }

    /** What a line shows as its amount: what was approved, or what is given back. */
    long faceFen() {
        return Math.abs(afterFen - beforeFen);
    }

    boolean concerns(Side side) {
        return side == Side.ISSUER || (shared && (side == Side.ACQUIRER || kind == Kind.TRANSFER_LOAD));
    }

    int member(Side side) {
        return switch (side) {
            case ACQUIRER -> acquirer;
            case ISSUER -> issuer;
            case PAYEE -> payee;
        };
    }
}
