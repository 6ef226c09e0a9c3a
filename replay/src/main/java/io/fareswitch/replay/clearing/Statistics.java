package io.fareswitch.replay.clearing;

import io.fareswitch.replay.layout.Counts;
import io.fareswitch.replay.layout.Funds;
import io.fareswitch.replay.layout.RecordCode;
import io.fareswitch.replay.layout.Row;
import io.fareswitch.replay.layout.SequentialWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * An S file: a TC900, then for each code a TC901 of what the member acquired and a TC902 of what it issued. If a total
 * would outgrow its column, they all come again for the rest.
 */
final class Statistics {
    private static final long MAX_AMOUNT_FEN = 9_999_999_999_999_999L;
    private static final long MAX_SERVICE_FEES_FEN = 99_999_999_999L;

    private final boolean acquiring;
    private final int[] codes;
    private final List<Page> pages = new ArrayList<>();

    private final class Role {
        final long[] counts = new long[codes.length];
        final long[] amountsFen = new long[codes.length];
        long interchangeFen;

        long amountFen() {
            return LongStream.of(amountsFen).sum();
        }

        /** All of one code goes the same way. */
        void writeTo(SequentialWriter writer, int recordCode) throws IOException {
            for (int i = 0; i < codes.length; i++) {
                Row row = new Row(Counts.LAYOUT).put(Counts.CODE, codes[i]).put(Counts.COUNT, counts[i]);
                writer.write(
                        recordCode,
                        List.of(row.put(amountsFen[i] > 0 ? Counts.CREDITS : Counts.DEBITS, Math.abs(amountsFen[i]))));
            }
        }
    }

    private final class Page {
        final Role acquirer = new Role();
        final Role issuer = new Role();
        long creditsFen;
        long debitsFen;
        long serviceFeesFen;

        boolean hasRoomFor(Posting posting) {
            return Math.max(creditsFen, debitsFen) + Math.abs(posting.amountFen) <= MAX_AMOUNT_FEN
                    && Math.abs(serviceFeesFen + posting.serviceFeeFen) <= MAX_SERVICE_FEES_FEN;
        }
    }

    /** Without the first, it is an issuer's alone. The codes rise. */
    Statistics(boolean acquiring, int... codes) {
        this.acquiring = acquiring;
        this.codes = codes;
        pages.add(new Page());
    }

    void add(Posting posting) {
        if (!pages.get(pages.size() - 1).hasRoomFor(posting)) {
            pages.add(new Page());
        }
        Page page = pages.get(pages.size() - 1);
        Role role = posting.side == Side.ACQUIRER ? page.acquirer : page.issuer;
        int code = Arrays.binarySearch(codes, posting.recordCode());
        role.counts[code]++;
        role.amountsFen[code] += posting.amountFen;
        role.interchangeFen += posting.interchangeFen;
        page.creditsFen += Math.max(0, posting.amountFen);
        page.debitsFen -= Math.min(0, posting.amountFen);
        page.serviceFeesFen += posting.serviceFeeFen;
    }

    void writeTo(SequentialWriter writer) throws IOException {
        for (Page page : pages) {
            Row funds = new Row(Funds.LAYOUT)
                    .put(Funds.ACQUIRED, page.acquirer.amountFen())
                    .put(Funds.ACQUIRER_INTERCHANGE, page.acquirer.interchangeFen)
                    .put(Funds.ISSUED, page.issuer.amountFen())
                    .put(Funds.ISSUER_INTERCHANGE, page.issuer.interchangeFen)
                    .put(Funds.AMOUNT, page.creditsFen - page.debitsFen)
                    .put(Funds.INTERCHANGE, page.acquirer.interchangeFen + page.issuer.interchangeFen)
                    .put(
                            Funds.ACQUIRED_COUNT,
                            LongStream.of(page.acquirer.counts).sum())
                    .put(Funds.ISSUED_COUNT, LongStream.of(page.issuer.counts).sum())
                    .put(Funds.SERVICE_FEE, page.serviceFeesFen);
            writer.write(RecordCode.FUNDS, List.of(funds));
            if (acquiring) {
                page.acquirer.writeTo(writer, RecordCode.ACQUIRER_STATISTICS);
            }
            page.issuer.writeTo(writer, RecordCode.ISSUER_STATISTICS);
        }
    }
}
