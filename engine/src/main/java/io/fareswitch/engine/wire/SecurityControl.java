package io.fareswitch.engine.wire;

/**
 * Field 53. Its first digit is a PIN's format, or in a key reset the {@link KeyUse}. Its second is the algorithm: 0 for
 * single DES, 6 for double, 4 for SM4. Fourteen zeros follow.
 */
public final class SecurityControl {
    /** The first digit for ISO 9564 format 0, which binds the PIN to the card number. */
    public static final int PIN_WITH_CARD = 2;

    public static final int SINGLE_DES = 0;
    public static final int DOUBLE_DES = 6;
    public static final int SM4 = 4;

    private static final long FOURTEEN_ZEROS = 100_000_000_000_000L;

    private SecurityControl() {}

    public static long of(int kind, int algorithm) {
        return (kind * 10L + algorithm) * FOURTEEN_ZEROS;
    }

    /** The first digit; 0 if the field is absent. */
    public static int kind(Message message) {
        return (int) (message.number(Field.SECURITY_CONTROL) / FOURTEEN_ZEROS / 10);
    }

    /** The second digit; 0 if the field is absent. */
    public static int algorithm(Message message) {
        return (int) (message.number(Field.SECURITY_CONTROL) / FOURTEEN_ZEROS % 10);
    }
}
