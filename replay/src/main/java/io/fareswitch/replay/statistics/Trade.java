package io.fareswitch.replay.statistics;

import io.fareswitch.engine.wire.Kind;
import io.fareswitch.replay.statistics.Scheme.Branch;
import java.util.List;

/**
 * The payments of one kind between the same parties.
 *
 * @param payee the issuer of the card that a load fills; else the issuer again
 * @param industry the merchant's
 */
record Trade(Kind kind, Branch acquirer, Branch issuer, Branch payee, String industry, Volume volume) {
    Branch at(Scheme.Side side) {
        return side == Scheme.Side.ACQUIRER ? acquirer : issuer;
    }

    /** Where the money comes from, and where it goes. Between members, that is as it clears. */
    List<String> ends(Scheme.Between between) {
        boolean back = kind.isRefund();
        boolean load = kind == Kind.LOAD || kind == Kind.CASH_LOAD || kind == Kind.TRANSFER_LOAD;
        Branch from = back || kind == Kind.CASH_LOAD ? acquirer : issuer;
        Branch to = back || load ? payee : acquirer;
        return switch (between) {
            case INSTITUTIONS -> List.of(from.code(), to.code());
            case AREAS -> List.of(from.area(), to.area());
            case INDUSTRIES ->
                back
                        ? List.of(industry, Classification.INDIVIDUALS)
                        : List.of(Classification.INDIVIDUALS, load ? payee.industry() : industry);
        };
    }
}
