package io.fareswitch.engine.wire;

import java.nio.ByteOrder;

/** Values of field 39 (JT/T table A.1), as two characters in a {@code short}. */
public final class ResponseCode {
    /** No answer yet: two spaces, as a clearing file shows it. */
    public static final short NONE = of("  ");

    public static final short APPROVED = of("00");
    public static final short APPROVED_IN_PART = of("10");
    public static final short APPROVED_VIP = of("11");
    public static final short INVALID_RELATED_TRANSACTION = of("12");
    public static final short INVALID_AMOUNT = of("13");
    public static final short OTHER_CARD = of("14");
    public static final short NO_SUCH_ISSUER = of("15");
    public static final short ALREADY_UNDONE = of("22");
    public static final short ORIGINAL_NOT_FOUND = of("25");
    public static final short RESTRICTED_CARD = of("62");
    public static final short OTHER_AMOUNT = of("64");
    public static final short ISSUER_UNAVAILABLE = of("91");
    public static final short DUPLICATE = of("94");
    public static final short CENTRE_UNAVAILABLE = of("96");
    public static final short OTHER_TERMINAL = of("97");
    public static final short ISSUER_TIMED_OUT = of("98");
    public static final short BAD_PIN_FORMAT = of("99");
    public static final short BAD_MAC = of("A0");
    public static final short SECURITY_FAILURE = of("A7");
    public static final short NOT_SIGNED_ON = of("C1");

    private static final short FLAWED_SUCCESS = of("A2");
    private static final short FIRST_FLAWED_CONFIRMATION = of("A4");
    private static final short LAST_FLAWED_CONFIRMATION = of("A6");

    private ResponseCode() {}

    public static short of(String code) {
        return (short) (code.charAt(0) << 8 | code.charAt(1));
    }

    public static short of(Message answer) {
        return answer.buffer().getShort(answer.offset(Field.RESPONSE), ByteOrder.BIG_ENDIAN);
    }

    /** Whether table A.1 has the terminal treat the code as success, so that the holder has paid. */
    public static boolean isApproval(short code) {
        return code == APPROVED
                || code == APPROVED_IN_PART
                || code == APPROVED_VIP
                || code == FLAWED_SUCCESS
                || (code >= FIRST_FLAWED_CONFIRMATION && code <= LAST_FLAWED_CONFIRMATION);
    }

    public static String text(short code) {
        return new String(new char[] {(char) (code >> 8), (char) (code & 0xFF)});
    }
}
