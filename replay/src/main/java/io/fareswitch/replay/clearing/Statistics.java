package io.fareswitch.replay.clearing;

import io.fareswitch.replay.layout.Counts;
import io.fareswitch.replay.layout.Funds;
import io.fareswitch.replay.layout.RecordCode;
import io.fareswitch.replay.layout.Row;
import io.fareswitch.replay.layout.SequentialWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * An issuer's S file: a TC900, then a TC902 for its charges and one for its refunds. If a total would outgrow its
 * column, the three records come again for the rest.
 */
final class Statistics {
    private static final long MAX_AMOUNT_FEN = 9_999_999_999_999_999L;
    private static final long MAX_SERVICE_FEES_FEN = 99_999_999_999L;

    private final int chargeCode;
    private final int refundCode;
    private final List<Page> pages = new ArrayList<>(List.of(new Page()));

    private static final class Page {
        long charges;
        long chargedFen;
        long refunds;
        long refundedFen;
        long interchangeFen;
        long serviceFeesFen;

        boolean hasRoomFor(Posting posting) {
            return Math.max(chargedFen, refundedFen) + Math.abs(posting.amountFen) <= MAX_AMOUNT_FEN
                    && Math.abs(serviceFeesFen + posting.serviceFeeFen) <= MAX_SERVICE_FEES_FEN;
        }
    }

    Statistics(int chargeCode, int refundCode) {
        this.chargeCode = chargeCode;
        this.refundCode = refundCode;
    }

    void add(Posting posting) {
        if (!pages.get(pages.size() - 1).hasRoomFor(posting)) {
            pages.add(new Page());
        }
        Page page = pages.get(pages.size() - 1);
        if (posting.recordCode() == refundCode) {
            page.refunds++;
            page.refundedFen += posting.amountFen;
        } else {
            page.charges++;
            page.chargedFen -= posting.amountFen;
        }
        page.interchangeFen += posting.interchangeFen;
        page.serviceFeesFen += posting.serviceFeeFen;
    }

    void writeTo(SequentialWriter writer) throws IOException {
        for (Page page : pages) {
            Row funds = new Row(Funds.LAYOUT)
                    .put(Funds.ISSUED, page.refundedFen - page.chargedFen)
                    .put(Funds.ISSUER_INTERCHANGE, page.interchangeFen)
                    .put(Funds.AMOUNT, page.refundedFen - page.chargedFen)
                    .put(Funds.INTERCHANGE, page.interchangeFen)
                    .put(Funds.ISSUED_COUNT, page.charges + page.refunds)
                    .put(Funds.SERVICE_FEE, page.serviceFeesFen);
            Row charges = counts(chargeCode, page.charges).put(Counts.DEBITS, page.chargedFen);
            Row refunds = counts(refundCode, page.refunds).put(Counts.CREDITS, page.refundedFen);
            writer.write(RecordCode.FUNDS, List.of(funds));
            writer.write(RecordCode.ISSUER_STATISTICS, List.of(charges));
            writer.write(RecordCode.ISSUER_STATISTICS, List.of(refunds));
        }
    }

    private static Row counts(int code, long count) {
        return new Row(Counts.LAYOUT).put(Counts.CODE, code).put(Counts.COUNT, count);
    }
}
