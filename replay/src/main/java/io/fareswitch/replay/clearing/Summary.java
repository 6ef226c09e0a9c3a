package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.replay.layout.Row;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.agrona.collections.Long2ObjectHashMap;

/** One member's totals for a day, and their file, SUMN (Q/CUP 006.3 §7.2.4). */
final class Summary {
    private static final String YUAN = "156.";
    private static final List<String> EMPTY_SECTIONS = List.of("01 Bank Card.", "02 Virtual Account.");
    private static final String TRANSIT_SECTION = "03 Industry Card.";
    private static final String SECTION_END = "-----**********-----";
    private static final List<String> EMPTY_SEGMENTS = List.of(
            "02 Offline Transaction Stat.",
            "03 Error Transaction Stat.",
            "04 Dual Message Transaction Stat.",
            "05 Standin Transaction Stat.",
            "06 Logo Fee Stat.",
            "07 Period Fee Stat.",
            "08 Service Institution Fee Stat.",
            "09 Package Fee Stat.");
    /** Field 60.3.8. Every account that is not a credit one is summed as debit. */
    private static final int DEBIT_ACCOUNT = 1;

    private static final int CREDIT_ACCOUNT = 2;

    private final Long2ObjectHashMap<Total> totals = new Long2ObjectHashMap<>();
    private final long[][] serviceFeesFen = new long[Side.values().length][CREDIT_ACCOUNT + 1];
    private long lines;

    void add(Posting posting) {
        Message message = posting.message;
        int processing = (int) message.number(Field.PROCESSING_CODE) / 10_000;
        int condition = (int) message.number(Field.CONDITION);
        int initiation = Math.max(0, Detail.INITIATION.numberIn(message));
        long key = (((side(posting.side) * 10_000L + message.type()) * 100 + processing) * 100 + condition) * 10
                + initiation;
        Total total = totals.get(key);
        if (total == null) {
            total = new Total(key, posting.side, message.type(), processing, condition, initiation);
            totals.put(key, total);
        }
        total.amountFen = Math.addExact(total.amountFen, posting.amountFen);
        total.interchangeFen = Math.addExact(total.interchangeFen, posting.interchangeFen);
        int account = Detail.SETTLEMENT_TYPE.numberIn(message) == CREDIT_ACCOUNT ? CREDIT_ACCOUNT : DEBIT_ACCOUNT;
        serviceFeesFen[side(posting.side)][account] += posting.serviceFeeFen;
        lines++;
    }

    ClearedDay.Position position(MemberSettings member) {
        return new ClearedDay.Position(
                member.id(),
                member.name(),
                lines,
                amountFen(Side.ACQUIRER),
                amountFen(Side.ISSUER),
                totals.values().stream()
                        .mapToLong(total -> total.interchangeFen)
                        .sum(),
                Arrays.stream(serviceFeesFen).flatMapToLong(Arrays::stream).sum());
    }

    byte[] file(long netFen) {
        List<String> file = new ArrayList<>();
        file.add(item("CURR", YUAN));
        for (String section : EMPTY_SECTIONS) {
            file.add(item("SECT", section));
            file.add(item("----", SECTION_END));
        }
        file.add(item("SECT", TRANSIT_SECTION));
        file.add(item("STAC", "01 Common Transaction Stat."));
        totals.values().stream()
                .sorted(Comparator.comparingLong(total -> total.order))
                .forEach(total -> file.add(total.line()));
        EMPTY_SEGMENTS.forEach(segment -> file.add(item("STAC", segment)));
        file.add(item("STAC", "10 Service Fee Stat."));
        if (lines > 0) {
            addServiceFees(file);
        }
        file.add(item("STAC", "98 Other Stat."));
        file.add(item("STAC", "99 Total Stat."));
        file.add(record(item("TROL", "TL"), amount("NETA", netFen)));
        file.add(item("----", SECTION_END));
        return (String.join("\r\n", file) + "\r\n").getBytes(StandardCharsets.US_ASCII);
    }

    private void addServiceFees(List<String> file) {
        for (Side side : Side.values()) {
            for (int account = DEBIT_ACCOUNT; account <= CREDIT_ACCOUNT; account++) {
                file.add(record(
                        item("TROL", side.tag),
                        item("CPRO", digits(account, 2)),
                        amount("SERF", serviceFeesFen[side(side)][account])));
            }
        }
    }

    private long amountFen(Side side) {
        return totals.values().stream()
                .filter(total -> total.side == side)
                .mapToLong(total -> total.amountFen)
                .reduce(0, Math::addExact);
    }

    private static int side(Side side) {
        return side == Side.ACQUIRER ? 0 : 1;
    }

    /** §7.2.4.5: a space, which no length counts, parts each item from the next. */
    private static String record(String... items) {
        return String.join(" ", items);
    }

    private static String item(String tag, String value) {
        return tag + digits(value.length(), 2) + value;
    }

    private static String amount(String tag, long fen) {
        return item(tag, Row.sign(fen) + digits(Math.abs(fen), 30));
    }

    private static String digits(long value, int width) {
        return String.format(Locale.ROOT, "%0" + width + "d", value);
    }

    /** All postings of one kind. */
    private static final class Total {
        final long order;
        final Side side;
        final List<String> kind;
        long amountFen;
        long interchangeFen;

        Total(long order, Side side, int type, int processing, int condition, int initiation) {
            this.order = order;
            this.side = side;
            kind = List.of(
                    item("TROL", side.tag),
                    item("MSTP", digits(type, 4)),
                    item("PCOD", digits(processing, 2)),
                    item("PSCC", digits(condition, 2)),
                    item("MDOR", digits(initiation, 1)),
                    item("SCOD", "   "));
        }

        String line() {
            return record(String.join(" ", kind), amount("AMOT", amountFen), amount("TRAF", interchangeFen));
        }
    }
}
