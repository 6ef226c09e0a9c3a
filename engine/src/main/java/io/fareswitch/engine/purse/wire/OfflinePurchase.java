package io.fareswitch.engine.purse.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One purchase in field 48 of a batch upload. Every part is in decimal, so that the field is BCD throughout.
 *
 * @param balance after the purchase
 * @param time YYYYMMDDhhmmss
 */
public record OfflinePurchase(
        String serial,
        int type,
        int sequence,
        long amount,
        long balance,
        long terminal,
        int terminalSequence,
        long time,
        int tac) {
    /** As many as fit in 512 digits. */
    public static final int MOST = 5;

    private static final long FOUR_BYTES = 0xFFFFFFFFL;

    public static List<OfflinePurchase> parse(String field) {
        Columns in = new Columns(field);
        List<OfflinePurchase> purchases = new ArrayList<>();
        for (long left = in.number(2); left > 0; left--) {
            purchases.add(new OfflinePurchase(
                    in.digits(20),
                    (int) in.number(2),
                    (int) upTo(0xFFFF, in.number(5)),
                    word(in),
                    word(in),
                    in.number(12),
                    (int) word(in),
                    in.dateTime(),
                    (int) word(in)));
        }
        if (in.remaining() > 0) {
            throw new MalformedException("field 48 is longer than its count of purchases");
        }
        return purchases;
    }

    public static String field(List<OfflinePurchase> purchases) {
        return purchases.stream()
                .map(OfflinePurchase::digits)
                .collect(Collectors.joining("", Columns.digits(purchases.size(), 2), ""));
    }

    /** The serial as field 2 would have it. */
    public String number() {
        return serial.substring(1);
    }

    private String digits() {
        return serial
                + Columns.digits(type, 2)
                + Columns.digits(sequence, 5)
                + Columns.digits(amount, 10)
                + Columns.digits(balance, 10)
                + Columns.digits(terminal, 12)
                + Columns.digits(terminalSequence & FOUR_BYTES, 10)
                + Columns.digits(time, 14)
                + Columns.digits(tac & FOUR_BYTES, 10);
    }

    private static long word(Columns in) {
        return upTo(FOUR_BYTES, in.number(10));
    }

    private static long upTo(long most, long value) {
        if (value > most) {
            throw new MalformedException("field 48 has a number over " + most);
        }
        return value;
    }
}
