package io.fareswitch.engine.settings;

/** The files to which a member can subscribe. The configuration and the journal use these names. */
public enum ClearingFile {
    ACOM("IND@01ACOM"),
    ICOM("IND@01ICOM"),
    ACOMN("IND@01ACOMN"),
    ICOMN("IND@01ICOMN"),
    ALOD("IND@01ALOD"),
    ILOD("IND@01ILOD"),
    ALTR("IND@01ALTR"),
    OLTR("IND@01OLTR"),
    ILTR("IND@01ILTR"),
    F99C("INF@99C"),
    F99S("INF@99S"),
    C99C("INC@99C"),
    C99S("INC@99S"),
    SUM("INO@99SUM"),
    SUMN("INO@99SUMN"),
    F51B("INF@51B"),
    F51C("INF@51C"),
    F51R("INF@51R"),
    F51S("INF@51S"),
    INI("INI@51E"),
    AERR("IND@99AERR"),
    IERR("IND@99IERR"),
    AERRN("IND@99AERRN"),
    IERRN("IND@99IERRN"),
    RCPT("INO@99RCPT"),
    DF("DF@#000001"),
    DT("DT@#000001"),
    SA("SA@#000001"),
    DR("DR@#000001"),
    BR("BR@#000001"),
    BL("BL@000001"),
    BL_FULL("BL@500001"),
    WL("WL@01"),
    EC("EC@000001");

    private final String pattern;

    /** In the pattern, @ is the date and # the centre code. */
    ClearingFile(String pattern) {
        this.pattern = pattern;
    }

    /** By JT/T table 54 and Q/CUP 006.3 annex A, or JT/T §9.2. Of a city file, the name of its first part. */
    public String nameOn(String yymmdd, String centreCode) {
        return pattern.replace("@", yymmdd).replace("#", centreCode);
    }

    /** Whether it is one of JT/T §9. */
    public boolean isCityFile() {
        return !pattern.startsWith("IN");
    }
}
