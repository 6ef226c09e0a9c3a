package io.fareswitch.gateway.reconcile;

import io.fareswitch.engine.wire.MessageType;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The kinds of transaction that members' records tell apart. A completion counts as a purchase. */
final class Natures {
    static final String PURCHASE = "purchase";
    static final String REVERSAL = "reversal";
    static final String VOID = "void";
    static final String REFUND = "refund";
    static final String LOAD = "load";
    static final String INQUIRY = "inquiry";
    static final String AUTHORISATION = "authorisation";

    /** In order: the reversal of a purchase's void is a reversal. */
    private static final List<Map.Entry<String, Pattern>> WORDS = List.of(
            words(REVERSAL, "revers|冲正|^0?4[23]0$"),
            words(VOID, "void|cancel|撤销"),
            words(REFUND, "refund|退货|退款"),
            words(LOAD, "load|top.?up|圈存|充值"),
            words(INQUIRY, "inquiry|enquiry|查询"),
            words(PURCHASE, "purchase|completion|sale|fare|ride|消费|完成|乘车"));

    private Natures() {}

    /** Of a message type and field 3. */
    static String of(long type, long processingCode) {
        if (type == MessageType.REVERSAL) {
            return REVERSAL;
        }
        return switch ((int) (processingCode / 10_000)) {
            case 17, 20 -> type == MessageType.FINANCIAL_ADVICE ? REFUND : VOID;
            case 30, 33 -> INQUIRY;
            case 60, 62, 63, 64, 65 -> LOAD;
            default -> type == MessageType.AUTHORISATION ? AUTHORISATION : PURCHASE;
        };
    }

    /** Empty if the words are not known. */
    static String named(String cell) {
        return WORDS.stream()
                .filter(words -> words.getValue().matcher(cell).find())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
    }

    private static Map.Entry<String, Pattern> words(String nature, String pattern) {
        return Map.entry(nature, Pattern.compile(pattern, Pattern.CASE_INSENSITIVE));
    }
}
