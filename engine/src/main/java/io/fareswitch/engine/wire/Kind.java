package io.fareswitch.engine.wire;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The transactions of the member link, told apart by message type and fields 3 and 25 (JT/T §6.5.2). */
public enum Kind {
    /** Undoes a transaction of another kind, and carries that one's fields 3 and 25. */
    REVERSAL(0, MessageType.REVERSAL, Codes.NONE, Codes.NONE),
    PURCHASE(1, MessageType.FINANCIAL, 0, 0),
    PURCHASE_VOID(2, MessageType.FINANCIAL, 20, 0),
    BALANCE_INQUIRY(3, MessageType.FINANCIAL, 30, Codes.ANY),
    ACCOUNT_VERIFICATION(4, MessageType.AUTHORISATION, 33, 0),
    PRE_AUTHORISATION(5, MessageType.AUTHORISATION, 3, 6),
    PRE_AUTHORISATION_VOID(6, MessageType.AUTHORISATION, 20, 6),
    COMPLETION(7, MessageType.FINANCIAL, 0, 6),
    /** Also the settlement advice, which completes an {@link #AUTHORISATION}. */
    COMPLETION_ADVICE(8, MessageType.FINANCIAL_ADVICE, 0, 6),
    COMPLETION_VOID(9, MessageType.FINANCIAL, 20, 6),
    /** Of a dual-message acquirer, as are the next two. */
    AUTHORISATION(10, MessageType.AUTHORISATION, 0, 0),
    AUTHORISATION_VOID(11, MessageType.AUTHORISATION, 20, 0),
    DUAL_MESSAGE_INQUIRY(12, MessageType.AUTHORISATION, 30, Codes.ANY),
    REFUND(13, MessageType.FINANCIAL_ADVICE, 20, 0),
    OFFLINE_PURCHASE(14, MessageType.FINANCIAL_ADVICE, 0, 0),
    OFFLINE_REFUND(15, MessageType.FINANCIAL_ADVICE, 20, 69),
    /** From the holder's own account. */
    LOAD(16, MessageType.FINANCIAL, 60, 91),
    CASH_LOAD(17, MessageType.FINANCIAL, 63, 91),
    CASH_LOAD_VOID(18, MessageType.FINANCIAL, 17, 91),
    /** From another account, in two {@link Leg legs}. */
    TRANSFER_LOAD(19, MessageType.FINANCIAL, 62, 91),
    FRAUD_ADVICE(20, MessageType.ADMINISTRATIVE_ADVICE, Codes.ANY, Codes.ANY);

    /** Field 3 is the transaction's two digits, then four about the accounts. */
    static final int ACCOUNT_DIGITS = 10_000;

    private static final Kind[] ALL = values();

    private final byte code;
    private final int type;
    private final int processing;
    private final int condition;

    private static final class Codes {
        static final int ANY = -1;
        static final int NONE = -2;
    }

    Kind(int code, int type, int processing, int condition) {
        this.code = (byte) code;
        this.type = type;
        this.processing = processing;
        this.condition = condition;
    }

    /** What a request or advice is, or null if it is no transaction that the centre knows. */
    public static @Nullable Kind of(Message message) {
        boolean reversal = message.type() == MessageType.REVERSAL;
        for (Kind kind : ALL) {
            if ((reversal ? kind.isReversible() || kind.isOffline() : kind.type == message.type())
                    && kind.hasCodesOf(message)) {
                return reversal ? REVERSAL : kind;
            }
        }
        return null;
    }

    /** As {@link #of}, for what the centre has stored. It may reverse a {@link Leg}, which no member does. */
    public static @Nullable Kind ofStored(Message message) {
        return message.type() == MessageType.REVERSAL ? REVERSAL : of(message);
    }

    public static Kind coded(byte code) {
        for (Kind kind : ALL) {
            if (kind.code == code) {
                return kind;
            }
        }
        throw new IllegalArgumentException("transaction kind " + code + " is from a newer release");
    }

    public boolean hasCodesOf(Message message) {
        return (processing == Codes.ANY || processing == message.number(Field.PROCESSING_CODE) / ACCOUNT_DIGITS)
                && (condition == Codes.ANY || condition == message.number(Field.CONDITION));
    }

    /** Names it in the journal, and so never changes. */
    public byte code() {
        return code;
    }

    public int type() {
        return type;
    }

    /** Field 3, with no accounts named. */
    public int processingCode() {
        return processing * ACCOUNT_DIGITS;
    }

    /** Field 25. */
    public int condition() {
        return condition;
    }

    /** The kind whose money and fees this one moves: back again, if it is a void. */
    public Kind base() {
        return switch (this) {
            case PURCHASE_VOID -> PURCHASE;
            case COMPLETION_ADVICE, COMPLETION_VOID -> COMPLETION;
            case CASH_LOAD_VOID -> CASH_LOAD;
            default -> this;
        };
    }

    /** How the fee table names it. */
    public String feeName() {
        return base().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether it gives back the money of a transaction that it names in field 90. */
    public boolean isVoid() {
        return this == PURCHASE_VOID || this == COMPLETION_VOID || this == CASH_LOAD_VOID;
    }

    public boolean isRefund() {
        return this == REFUND || this == OFFLINE_REFUND;
    }

    /** Whether it has no amount. */
    public boolean isInquiry() {
        return this == BALANCE_INQUIRY || this == DUAL_MESSAGE_INQUIRY || this == ACCOUNT_VERIFICATION;
    }

    /** Whether the card paid without asking its issuer. */
    public boolean isOffline() {
        return this == OFFLINE_PURCHASE || this == OFFLINE_REFUND;
    }

    /** Whether its approval sets money aside for a completion. */
    public boolean opensHold() {
        return this == PRE_AUTHORISATION || this == AUTHORISATION;
    }

    /** Whether it completes or cancels a hold, which it names by fields 2, 38 and 42 (JT/T table 18). */
    public boolean takesHold() {
        return this == COMPLETION
                || this == COMPLETION_ADVICE
                || this == PRE_AUTHORISATION_VOID
                || this == AUTHORISATION_VOID;
    }

    public boolean isReversible() {
        return type <= MessageType.FINANCIAL ? !isInquiry() : this == COMPLETION_ADVICE;
    }

    /** Whether it may be approved, or reversed, in part. */
    public boolean isDivisible() {
        return this == PURCHASE || this == COMPLETION || opensHold();
    }

    /** Whether its approval is a line in the clearing files (JT/T tables 59 and 60). */
    public boolean clears() {
        return type == MessageType.FINANCIAL || type == MessageType.FINANCIAL_ADVICE;
    }
}
