package io.fareswitch.engine.wire;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The transactions of the member link, told apart by message type and fields 3 and 25. */
public enum Kind {
    /** Undoes a transaction of another kind, and carries that one's fields 3 and 25. */
    REVERSAL(0, MessageType.REVERSAL, -1, -1),
    PURCHASE(1, MessageType.FINANCIAL, 0, 0);

    private static final Kind[] ALL = values();
    private static final int ACCOUNT_DIGITS = 10_000;

    private final byte code;
    private final int type;
    private final int processing;
    private final int condition;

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
            if ((reversal || kind.type == message.type()) && kind.hasCodesOf(message)) {
                return reversal ? REVERSAL : kind;
            }
        }
        return null;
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
        return processing == message.number(Field.PROCESSING_CODE) / ACCOUNT_DIGITS
                && condition == message.number(Field.CONDITION);
    }

    /** Names it in the journal, and so never changes. */
    public byte code() {
        return code;
    }

    /** How the fee table names it. */
    public String feeName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public int type() {
        return type;
    }
}
