package io.fareswitch.engine.wire;

/** Message types of JT/T §6.5.2, as numbers: 0200 is 200. */
public final class MessageType {
    public static final int AUTHORISATION = 100;
    public static final int FINANCIAL = 200;
    public static final int FINANCIAL_ADVICE = 220;
    public static final int REVERSAL = 420;
    public static final int ADMINISTRATIVE_ADVICE = 620;
    public static final int KEY_RESET = 800;
    public static final int NETWORK_ADVICE = 820;

    static final int LENGTH = 4;

    private static final int ANSWER = 10;

    private MessageType() {}

    public static int answerTo(int type) {
        return type + ANSWER;
    }

    /** A type that the standard does not have answers nothing, whatever its third digit. */
    public static boolean isAnswer(int type) {
        return isRequest(type - ANSWER);
    }

    /** The type that an answer answers; any other type is its own. */
    public static int requestOf(int type) {
        return isAnswer(type) ? type - ANSWER : type;
    }

    /** Whether field 128 is checked and made. Sign-on, echo and the cutoff notices go without. */
    public static boolean carriesMac(int type) {
        return requestOf(type) != NETWORK_ADVICE;
    }

    static boolean isKnown(int type) {
        return isRequest(type) || isAnswer(type);
    }

    private static boolean isRequest(int type) {
        return switch (type) {
            case AUTHORISATION,
                    FINANCIAL,
                    FINANCIAL_ADVICE,
                    REVERSAL,
                    ADMINISTRATIVE_ADVICE,
                    KEY_RESET,
                    NETWORK_ADVICE -> true;
            default -> false;
        };
    }
}
