package io.fareswitch.replay.clearing;

import io.fareswitch.engine.wire.Kind;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One member's single-message transactions and disputes as the report SUM, with every row of Q/CUP 006.3 §7.2.1. */
final class SumReport {
    private static final String ROW = "%-24s %10s %20s %10s %20s %20s %20s";

    private static final String INQUIRY = "QUERING";
    private static final String COMPLETION = "PREAUTH COMPLETE";
    private static final String COMPLETION_VOID = "AUTHCOMPLETE CANCEL";
    private static final String PURCHASE = "RETAIL PURCHASE";
    private static final String PURCHASE_VOID = "CONSUME CANCEL";
    private static final String COMPLETION_ADVICE = "STLM ADVICE";
    private static final String REFUND = "MERCHANDISE RETURN";
    private static final String LOAD = "IC PBOC LOAD";
    private static final String CASH_LOAD_VOID = "IC PBOC CASH CANCEL";
    private static final String CASH_LOAD = "IC PBOC CASH";
    private static final String TRANSFER = "IC TRANS";
    private static final String TRANSFER_OUT = "IC TRANS OUT";
    private static final String TRANSFER_IN = "IC TRANS IN";

    private static final String DISPUTES =
            "DEBIT ADJUST,CREDIT ADJUST,CHARGEBACK,REPRESENTMENT,RE-CHARGEBACK,RETURN REPRESENTMENT,"
                    + "RETURN RE-CHARGEBACK";
    private static final String OTHER_ADJUSTMENTS =
            "MANUAL RETURN,DEBIT FCP,CREDIT FCP,EXCEPTION,VOUCHER RETRIAL REPLY,ELSE GET FEE";
    private static final List<String> CASH = rows("CASH WITHDRAWAL", INQUIRY);
    private static final List<String> PAYMENTS = rows(
            COMPLETION,
            COMPLETION_VOID,
            PURCHASE,
            PURCHASE_VOID,
            COMPLETION_ADVICE,
            REFUND,
            "COLLECTION PAYMENT,PAYMENT,PAYMENT CANCEL");
    private static final List<String> DEPOSITS = rows("DEPOSIT,DEPOSIT CANCEL");
    private static final List<Group> BANK_CARD = List.of(
            new Group(1, CASH, CASH),
            new Group(2, PAYMENTS, PAYMENTS),
            new Group(3, DEPOSITS, DEPOSITS),
            new Group(4, rows("TRANSFER"), rows("TRANSFER OUT,TRANSFER IN")),
            new Group(
                    5,
                    rows(DISPUTES, "TRANSFER CAD,TRANSFER DAD", OTHER_ADJUSTMENTS),
                    rows(
                            DISPUTES,
                            "TRANSFER CAD OUT,TRANSFER CAD IN,TRANSFER DAD OUT,TRANSFER DAD IN",
                            OTHER_ADJUSTMENTS)));
    private static final Group E_CASH = new Group(
            6,
            rows(
                    LOAD,
                    CASH_LOAD_VOID,
                    CASH_LOAD,
                    TRANSFER,
                    "IC ACC ADJUST,IC CASH ADJUST,IC TRANS ADJUST,IC PUR ADJUST,IC PUR CHAREGEBACK,IC EXCEPTION"),
            rows(
                    LOAD,
                    CASH_LOAD_VOID,
                    CASH_LOAD,
                    TRANSFER_OUT,
                    TRANSFER_IN,
                    "IC ACC ADJUST,IC CASH ADJUST,IC TRANS ADJUST IN,IC TRANS ADJUST OUT"));

    private final Map<String, Figures> forwarding = new HashMap<>();
    private final Map<String, Figures> receiving = new HashMap<>();

    private record Group(int number, List<String> forwarding, List<String> receiving) {}

    void add(Posting posting) {
        boolean dispute = posting.channel() == Posting.Channel.DISPUTE;
        Figures figures = (posting.side == Side.ACQUIRER ? forwarding : receiving)
                .computeIfAbsent(
                        dispute ? disputeLabel(posting.recordCode()) : label(posting.item.kind, posting.side),
                        label -> new Figures());
        if (posting.item.isReversal() && !dispute) {
            figures.reversals++;
            figures.reversedFen += posting.amountFen;
        } else {
            figures.count++;
            figures.amountFen += posting.amountFen;
        }
        figures.feesFen += posting.interchangeFen + posting.serviceFeeFen;
    }

    /** The date is YYYYMMDD. */
    byte[] file(String member, String date) {
        List<String> lines = new ArrayList<>();
        lines.add("SUMMARY REPORT");
        lines.add("INSTITUTION ID : " + member + "    WORK OF : " + date.replaceFirst("(....)(..)", "$1/$2/"));
        lines.add(String.format(
                Locale.ROOT, ROW, "", "NUMBER", "AMOUNT", "REV-NUMBER", "REV-AMOUNT", "FEE", "NET-AMOUNT"));
        Figures net = new Figures();
        BANK_CARD.forEach(group -> net.add(addGroup(lines, group)));
        lines.add(net.line("TOTAL NET AMOUNT"));
        addGroup(lines, E_CASH);
        return (String.join("\r\n", lines) + "\r\n").getBytes(StandardCharsets.US_ASCII);
    }

    private Figures addGroup(List<String> lines, Group group) {
        Figures total = new Figures();
        total.add(addRole(lines, "FORWARDING", group.number, group.forwarding, forwarding));
        total.add(addRole(lines, "RECEIVING", group.number, group.receiving, receiving));
        lines.add(total.line("TOTAL-" + group.number));
        return total;
    }

    private static Figures addRole(
            List<String> lines, String role, int group, List<String> labels, Map<String, Figures> byLabel) {
        Figures total = new Figures();
        lines.add(role + " INSTITUTION");
        for (String label : labels) {
            Figures figures = byLabel.getOrDefault(label, new Figures());
            lines.add(figures.line(label));
            total.add(figures);
        }
        lines.add(total.line(role + " SUB TOTAL-" + group));
        return total;
    }

    private static String label(Kind kind, Side side) {
        return switch (kind) {
            case BALANCE_INQUIRY -> INQUIRY;
            case COMPLETION -> COMPLETION;
            case COMPLETION_VOID -> COMPLETION_VOID;
            case PURCHASE, OFFLINE_PURCHASE -> PURCHASE;
            case PURCHASE_VOID -> PURCHASE_VOID;
            case COMPLETION_ADVICE -> COMPLETION_ADVICE;
            case REFUND, OFFLINE_REFUND -> REFUND;
            case LOAD -> LOAD;
            case CASH_LOAD_VOID -> CASH_LOAD_VOID;
            case CASH_LOAD -> CASH_LOAD;
            case TRANSFER_LOAD -> side == Side.ACQUIRER ? TRANSFER : side == Side.ISSUER ? TRANSFER_OUT : TRANSFER_IN;
            default -> throw new IllegalArgumentException(kind + " does not clear");
        };
    }

    /** By the number of its flag in ERR. */
    private static String disputeLabel(int flag) {
        return switch (flag) {
            case 5, 19, 29 -> "VOUCHER RETRIAL REPLY";
            case 22, 35, 36, 81 -> "DEBIT ADJUST";
            case 23, 67, 68, 82 -> "CHARGEBACK";
            case 24 -> "REPRESENTMENT";
            case 32, 63, 64, 65 -> "CREDIT ADJUST";
            default -> "EXCEPTION";
        };
    }

    private static List<String> rows(String... labels) {
        return List.of(String.join(",", labels).split(",", -1));
    }

    private static final class Figures {
        long count;
        long amountFen;
        long reversals;
        long reversedFen;
        long feesFen;

        void add(Figures other) {
            count += other.count;
            amountFen += other.amountFen;
            reversals += other.reversals;
            reversedFen += other.reversedFen;
            feesFen += other.feesFen;
        }

        String line(String label) {
            return String.format(
                    Locale.ROOT,
                    ROW,
                    label,
                    count,
                    yuan(amountFen),
                    reversals,
                    yuan(reversedFen),
                    yuan(feesFen),
                    yuan(amountFen + reversedFen + feesFen));
        }

        private static String yuan(long fen) {
            return BigDecimal.valueOf(fen, 2).toPlainString();
        }
    }
}
