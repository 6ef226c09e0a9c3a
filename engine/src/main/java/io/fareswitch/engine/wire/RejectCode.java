package io.fareswitch.engine.wire;

/** The five digits of a reject header (JT/T annex A.3), as a number. */
public final class RejectCode {
    public static final int NONE = 0;
    public static final int HEADER_LENGTH = 15;
    public static final int VERSION = 25;
    public static final int TOTAL_LENGTH = 35;
    public static final int DESTINATION = 45;
    public static final int SOURCE = 55;
    public static final int RESERVED = 65;
    public static final int BATCH = 75;
    public static final int TRANSACTION_INFORMATION = 85;
    public static final int UNRECOGNISED = 9990;
    public static final int MESSAGE_TYPE = 10_005;
    public static final int BUSY = 20_000;

    private static final int BODY = 10_000;

    private RejectCode() {}

    /** What can be wrong with a field (table A.2). */
    public enum Fault {
        CUT_SHORT(1),
        UNDEFINED(2),
        BAD_PREFIX(3),
        TOO_LONG(4),
        BAD_CONTENT(5),
        MISSING(6);

        private final int digit;

        Fault(int digit) {
            this.digit = digit;
        }

        public int in(int fieldNumber) {
            return BODY + fieldNumber * 10 + digit;
        }

        public int in(Field field) {
            return in(field.number());
        }
    }
}
