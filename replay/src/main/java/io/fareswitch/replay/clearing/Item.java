package io.fareswitch.replay.clearing;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.RideJudgedDecoder;
import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.replay.archive.Origin;
import org.jspecify.annotations.Nullable;

/** A transaction, a reversal or a dispute that moves money, whoever looks at it. It is used again and again. */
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

    /** Whether a file brought it, whose records have a narrow column for either member's service fee. */
    boolean filed;

    /** Those of its original's day, if they are not of the day that is being cleared. */
    @Nullable
    FeeRule fees;

    /** The day whose fees those are; before any, if the original is unknown and so bears none. */
    int feesDay;

    void read(RideJudgedDecoder fact, int inSession) {
        begin(fact.kind(), fact.acquirer(), fact.issuer(), Settings.NOBODY, inSession);
        beforeFen = 0;
        afterFen = fact.amountFen();
        filed = true;
    }

    void read(CaseAdvancedDecoder fact, int inSession) {
        begin(fact.kind(), fact.acquirer(), fact.issuer(), fact.payee(), inSession);
        beforeFen = fact.beforeFen();
        afterFen = fact.afterFen();
        converted = fact.converted() != 0;
        filed = Origin.isRide(fact.origin());
        feesDay = Origin.isUnknown(fact.origin()) ? Integer.MIN_VALUE : Origin.day(fact.origin());
        fees = fact.interchangePpm() < 0
                ? null
                : new FeeRule(fact.interchangePpm(), fact.acquirerServicePpm(), fact.issuerServicePpm());
    }

    void read(Grant grant, int inSession) {
        begin(
                grant.deal().movement().kind().code(),
                grant.till().acquirer(),
                Card.issuer(grant.deal().card()),
                Settings.NOBODY,
                inSession);
        beforeFen = 0;
        afterFen = grant.deal().amountFen();
        authorisation = LoadLines.NO_AUTHORISATION;
    }

    private void begin(byte code, int acquiring, int issuing, int paid, int inSession) {
        kind = Kind.coded(code);
        acquirer = acquiring;
        issuer = issuing;
        payee = paid;
        session = inSession;
        converted = false;
        shared = true;
        filed = false;
        fees = null;
    }

    void read(ClearedDecoder fact, Hindsight hindsight) {
        begin(fact.kind(), fact.acquirer(), fact.issuer(), fact.payee(), fact.session());
        transaction = fact.transaction();
        beforeFen = fact.beforeFen();
        afterFen = fact.afterFen();
        authorisation = fact.authorisation();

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
