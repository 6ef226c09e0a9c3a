package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.engine.wire.Kind;
import java.util.Arrays;
import java.util.Map;

/**
 * Who pays whom (JT/T table 60, Q/CUP 006.3 annex C). A fee is that of what stands now less that of what stood before,
 * so a reversal returns exactly what was paid. No fee is more than its column can show, so a member's lines always add
 * up to its net.
 */
final class Tariff {
    /** X+n11. */
    private static final long MAX_FEE_FEN = 99_999_999_999L;
    /** X+n6: the service fee in LOD, LTR and the sequential files. */
    private static final long MAX_NARROW_FEE_FEN = 999_999;

    private final Terms[] byKind;

    /** Money goes from the first to the second. */
    private enum Flow {
        NONE(Side.ACQUIRER, Side.ACQUIRER),
        ISSUER_TO_ACQUIRER(Side.ISSUER, Side.ACQUIRER),
        ACQUIRER_TO_ISSUER(Side.ACQUIRER, Side.ISSUER),
        ISSUER_TO_PAYEE(Side.ISSUER, Side.PAYEE),
        PAYEE_TO_ACQUIRER(Side.PAYEE, Side.ACQUIRER);

        private final Side from;
        private final Side to;

        Flow(Side from, Side to) {
            this.from = from;
            this.to = to;
        }

        int towards(Side side) {
            return (side == to ? 1 : 0) - (side == from ? 1 : 0);
        }
    }

    /** The charged issuer is the one that pays the issuer's service fee. */
    private record Terms(Flow amount, Flow interchange, Side chargedIssuer, boolean narrow, FeeRule fees) {}

    Tariff(Map<String, FeeRule> fees) {
        byKind = Arrays.stream(Kind.values())
                .map(kind -> terms(kind.base(), fees.getOrDefault(kind.feeName(), FeeRule.FREE)))
                .toArray(Terms[]::new);
    }

    private static Terms terms(Kind kind, FeeRule given) {
        FeeRule fees = new FeeRule(
                given.interchangePpm(),
                FeeRule.chargesAcquirer(kind.feeName()) ? given.acquirerServicePpm() : 0,
                FeeRule.chargesIssuer(kind.feeName()) ? given.issuerServicePpm() : 0);
        return switch (kind) {
            case PURCHASE, COMPLETION, OFFLINE_PURCHASE ->
                new Terms(Flow.ISSUER_TO_ACQUIRER, Flow.ACQUIRER_TO_ISSUER, Side.ISSUER, kind.isOffline(), fees);
            case REFUND, OFFLINE_REFUND ->
                new Terms(Flow.ACQUIRER_TO_ISSUER, Flow.ISSUER_TO_ACQUIRER, Side.ISSUER, false, fees);
            case LOAD -> new Terms(Flow.NONE, Flow.ISSUER_TO_ACQUIRER, Side.ISSUER, true, fees);
            case CASH_LOAD -> new Terms(Flow.ACQUIRER_TO_ISSUER, Flow.ISSUER_TO_ACQUIRER, Side.ISSUER, true, fees);
            case TRANSFER_LOAD -> new Terms(Flow.ISSUER_TO_PAYEE, Flow.PAYEE_TO_ACQUIRER, Side.PAYEE, true, fees);
            default -> new Terms(Flow.NONE, Flow.NONE, Side.ISSUER, false, FeeRule.FREE);
        };
    }

    /** Fills in the money of the posting's item, as one side sees it. */
    void price(Posting posting, Side side) {
        Item item = posting.item;
        Terms terms = termsOf(item);
        int sense = sense(item);
        long serviceFeeFen = 0;
        if (side == Side.ACQUIRER) {
            serviceFeeFen = acquirerServiceFen(item, terms);
        } else if (side == terms.chargedIssuer) {
            serviceFeeFen = issuerServiceFen(item, terms);
        }
        posting.side = side;
        posting.amountFen = (item.afterFen - item.beforeFen) * sense * terms.amount.towards(side);
        posting.interchangeFen =
                change(item, terms.fees.interchangePpm(), MAX_FEE_FEN) * sense * terms.interchange.towards(side);
        posting.serviceFeeFen = -serviceFeeFen * sense;
    }

    /** What the centre earns. It is reckoned apart from the postings, so that a day's balance is a check. */
    long centreFen(Item item) {
        Terms terms = termsOf(item);
        return item.shared ? (acquirerServiceFen(item, terms) + issuerServiceFen(item, terms)) * sense(item) : 0;
    }

    @SuppressWarnings("EnumOrdinal")
    private Terms termsOf(Item item) {
        return item.fees == null ? byKind[item.kind.ordinal()] : terms(item.kind.base(), item.fees);
    }

    private static int sense(Item item) {
        return item.kind.isVoid() ? -1 : 1;
    }

    private static long acquirerServiceFen(Item item, Terms terms) {
        return change(item, terms.fees.acquirerServicePpm(), item.filed ? MAX_NARROW_FEE_FEN : MAX_FEE_FEN);
    }

    private static long issuerServiceFen(Item item, Terms terms) {
        return change(
                item, terms.fees.issuerServicePpm(), terms.narrow || item.converted ? MAX_NARROW_FEE_FEN : MAX_FEE_FEN);
    }

    private static long change(Item item, int ppm, long mostFen) {
        return Math.min(FeeRule.fee(item.afterFen, ppm), mostFen) - Math.min(FeeRule.fee(item.beforeFen, ppm), mostFen);
    }
}
