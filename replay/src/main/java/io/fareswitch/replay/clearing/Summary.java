package io.fareswitch.replay.clearing;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.replay.layout.Row;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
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
            "05 Standin Transaction Stat.",
            "06 Logo Fee Stat.",
            "07 Period Fee Stat.",
            "08 Service Institution Fee Stat.",
            "09 Package Fee Stat.");
    private static final List<String> ROLES = List.of("AC", "IS");
    /** Field 60.3.8. Every account that is not a credit one is summed as debit. */
    private static final int DEBIT_ACCOUNT = 1;

    private static final int CREDIT_ACCOUNT = 2;

    private final Long2ObjectHashMap<Total> totals = new Long2ObjectHashMap<>();
    private final long[][] serviceFeesFen = new long[ROLES.size()][CREDIT_ACCOUNT + 1];

    /** §7.2.4.5: what is cleared by file has a transaction code, and zeros for the fields of a message. */
    void add(Posting posting) {
        Message message = posting.message;
        Posting.Channel channel = posting.channel();
        boolean byMessage = channel == Posting.Channel.SINGLE_MESSAGE;
        int role = posting.side == Side.ACQUIRER ? 0 : 1;
        int type = byMessage ? message.type() : 0;
        int processing = byMessage ? posting.processingCode() / Posting.ACCOUNT_DIGITS : 0;
        int condition = byMessage ? (int) message.number(Field.CONDITION) : 0;
        int code = byMessage ? 0 : posting.recordCode();
        int initiation = posting.initiation();
        long key = ((((role * 10_000L + type) * 100 + processing) * 100 + condition) * 1000 + code) * 10 + initiation;
        Total total = totals.get(key);
        if (total == null) {
            total = new Total(
                    key,
                    channel,
                    record(
                            item("TROL", ROLES.get(role)),
                            item("MSTP", digits(type, 4)),
                            item("PCOD", digits(processing, 2)),
                            item("PSCC", digits(condition, 2)),
                            item("MDOR", digits(initiation, 1)),
                            item(
                                    "SCOD",
                                    byMessage
                                            ? "   "
                                            : channel == Posting.Channel.DISPUTE
                                                    ? "E" + digits(code, 2)
                                                    : digits(code, 3))));
            totals.put(key, total);
        }
        total.amountFen = Math.addExact(total.amountFen, posting.amountFen);
        total.interchangeFen = Math.addExact(total.interchangeFen, posting.interchangeFen);
        int account = AccountDetails.isCredit(posting.account) ? CREDIT_ACCOUNT : DEBIT_ACCOUNT;
        serviceFeesFen[role][account] += posting.serviceFeeFen;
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
        addTotals(file, Posting.Channel.SINGLE_MESSAGE);
        file.add(item("STAC", "02 Offline Transaction Stat."));
        addTotals(file, Posting.Channel.OFFLINE);
        file.add(item("STAC", "03 Error Transaction Stat."));
        addTotals(file, Posting.Channel.DISPUTE);
        file.add(item("STAC", "04 Dual Message Transaction Stat."));
        addTotals(file, Posting.Channel.DUAL_MESSAGE);
        EMPTY_SEGMENTS.forEach(segment -> file.add(item("STAC", segment)));
        file.add(item("STAC", "10 Service Fee Stat."));
        if (!totals.isEmpty()) {
            addServiceFees(file);
        }
        file.add(item("STAC", "98 Other Stat."));
        file.add(item("STAC", "99 Total Stat."));
        file.add(record(item("TROL", "TL"), amount("NETA", netFen)));
        file.add(item("----", SECTION_END));
        return (String.join("\r\n", file) + "\r\n").getBytes(StandardCharsets.US_ASCII);
    }

    private void addServiceFees(List<String> file) {
        for (int role = 0; role < ROLES.size(); role++) {
            for (int account = DEBIT_ACCOUNT; account <= CREDIT_ACCOUNT; account++) {
                file.add(record(
                        item("TROL", ROLES.get(role)),
                        item("CPRO", digits(account, 2)),
                        amount("SERF", serviceFeesFen[role][account])));
            }
        }
    }

    private void addTotals(List<String> file, Posting.Channel channel) {
        totals.values().stream()
                .filter(total -> total.channel == channel)
                .sorted(Comparator.comparingLong(total -> total.order))
                .forEach(total -> file.add(total.line()));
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
        final Posting.Channel channel;
        final String kind;
        long amountFen;
        long interchangeFen;

        Total(long order, Posting.Channel channel, String kind) {
            this.order = order;
            this.channel = channel;
            this.kind = kind;
        }

        String line() {
            String line = record(kind, amount("AMOT", amountFen), amount("TRAF", interchangeFen));
            return channel == Posting.Channel.DISPUTE ? record(line, amount("ERTF", 0)) : line;
        }
    }
}
