package io.fareswitch.engine.wire;

/** The parts of field 60 that the centre reads, by offset and length. The field may end before any of them. */
public enum Detail {
    REASON(0, 4),
    READ_CAPABILITY(5, 1),
    CHIP_CONDITION(6, 1),
    TERMINAL_TYPE(8, 2),
    E_COMMERCE(12, 2),
    FEE_TYPE(15, 2),
    FEE_TIER(17, 1),
    PARTIAL_APPROVAL(21, 1),
    INITIATION(22, 1),
    SETTLEMENT_TYPE(25, 2),
    ACCOUNT_LEVEL(27, 1),
    PRODUCT(28, 2);

    private final int offset;
    private final int length;

    Detail(int offset, int length) {
        this.offset = offset;
        this.length = length;
    }

    public boolean isIn(Message message) {
        return message.length(Field.DETAILS) >= offset + length;
    }

    /** Whether it is there, and no part of a wider character. */
    public boolean isAsciiIn(Message message) {
        return isIn(message) && (Words.get(message.buffer(), offsetIn(message), length, 0) & Words.HIGH_BITS) == 0;
    }

    /** Where it starts in field 60. */
    public int position() {
        return offset;
    }

    public int offsetIn(Message message) {
        return message.offset(Field.DETAILS) + offset;
    }

    public int length() {
        return length;
    }

    /** Its value, or {@link Digits#NOT_DIGITS} if it is absent or not a number. */
    public int numberIn(Message message) {
        return isIn(message) ? (int) Digits.parse(message.buffer(), offsetIn(message), length) : Digits.NOT_DIGITS;
    }
}
