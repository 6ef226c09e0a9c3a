package io.fareswitch.engine.settings;

/** The files to which a member can subscribe. The configuration and the journal use these names. */
public enum ClearingFile {
    ACOM("D", "01ACOM"),
    ICOM("D", "01ICOM"),
    ACOMN("D", "01ACOMN"),
    ICOMN("D", "01ICOMN"),
    ALOD("D", "01ALOD"),
    ILOD("D", "01ILOD"),
    ALTR("D", "01ALTR"),
    OLTR("D", "01OLTR"),
    ILTR("D", "01ILTR"),
    /** An issuer's offline purchases and refunds that came as advices. */
    F99C("F", "99C"),
    /** Their statistics. */
    F99S("F", "99S"),
    /** What a dual-message issuer is charged. */
    C99C("C", "99C"),
    /** Its statistics. */
    C99S("C", "99S"),
    SUM("O", "99SUM"),
    SUMN("O", "99SUMN");

    private final String letter;
    private final String suffix;

    ClearingFile(String letter, String suffix) {
        this.letter = letter;
        this.suffix = suffix;
    }

    /** Its class letter, the date, then its batch number and kind (JT/T table 54, Q/CUP 006.3 annex A). */
    public String nameOn(String yymmdd) {
        return "IN" + letter + yymmdd + suffix;
    }
}
