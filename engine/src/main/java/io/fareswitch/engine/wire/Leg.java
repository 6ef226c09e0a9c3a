package io.fareswitch.engine.wire;

/** The two requests that the centre makes of a load from another account. */
public enum Leg {
    /** To the issuer of field 102. */
    DEBIT(64, 'A'),
    /** To the issuer of field 103. */
    CREDIT(65, 'B');

    private final int processing;
    private final char letter;

    Leg(int processing, char letter) {
        this.processing = processing;
        this.letter = letter;
    }

    /** Its field 3, given the load's. */
    public int processingCode(int ofLoad) {
        return processing * Kind.ACCOUNT_DIGITS + ofLoad % Kind.ACCOUNT_DIGITS;
    }

    /** Both legs have the load's identity, and may go to one member, so only field 3 tells their answers apart. */
    public boolean isAnsweredBy(Message answer) {
        return answer.number(Field.PROCESSING_CODE) / Kind.ACCOUNT_DIGITS == processing;
    }

    /** Field 121.1, when this leg could not be delivered (JT/T figures 22 and 27). */
    public char letter() {
        return letter;
    }
}
