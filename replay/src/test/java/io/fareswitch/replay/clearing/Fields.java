package io.fareswitch.replay.clearing;

import java.util.HashMap;
import java.util.Map;

/** A message, one character to a byte. */
record Fields(int type, Map<Integer, String> values) {
    /** Reason 0000, read capability 5, terminal type 03, partial approval welcome, initiation 1, a debit account. */
    private static final String DETAILS = "0000" + "05000300000" + "000000110001";

    Fields(int type) {
        this(type, Map.of());
    }

    static Fields financial(int type, String processing, String condition, String card, long fen) {
        return new Fields(type)
                .with(2, card)
                .with(3, processing + "0000")
                .withFen(fen)
                .with(18, "4111")
                .with(22, "072")
                .with(25, condition)
                .with(41, "GATE0001")
                .with(42, "290000041110001")
                .with(49, "156")
                .with(60, DETAILS);
    }

    static Fields purchase(String card, long fen) {
        return financial(200, "00", "00", card, fen);
    }

    static Fields refund(String card, long fen) {
        return financial(220, "20", "00", card, fen);
    }

    static Fields ride(String card, long fen) {
        return financial(220, "00", "00", card, fen);
    }

    static Fields transfer(String payer, String payee, long fen) {
        return financial(200, "62", "91", payer, fen).with(102, payer).with(103, payee);
    }

    Fields voided() {
        return naming().with(3, get(3).startsWith("63") ? "170000" : "200000").as(200);
    }

    Fields reversed() {
        return naming().with(60, "4354" + DETAILS.substring(4)).as(420);
    }

    Fields reversedInPart(long fen) {
        return reversed().with(60, "4352" + DETAILS.substring(4)).withFen(fen);
    }

    private Fields naming() {
        return with(90, "%04d%s%s000%s000%s".formatted(type, get(11), get(7), get(32), get(33)));
    }

    Fields withFen(long fen) {
        return with(4, "%012d".formatted(fen));
    }

    Fields with(int field, String value) {
        Map<Integer, String> changed = new HashMap<>(values);
        changed.put(field, value);
        return new Fields(type, changed);
    }

    Fields as(int otherType) {
        return new Fields(otherType, values);
    }

    boolean has(int field) {
        return values.containsKey(field);
    }

    String get(int field) {
        return values.get(field);
    }
}
