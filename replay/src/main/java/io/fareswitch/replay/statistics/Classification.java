package io.fareswitch.replay.statistics;

/** How JR/T 0217 spells its codes, as regular expressions, and how its areas nest. */
public final class Classification {
    /** Those of GB/T 2260 begin with their province's two digits. */
    public static final String AREA = "(?:1[1-5]|2[1-3]|3[1-7]|4[1-6]|5[0-4]|6[1-5]|71|8[12])[0-9]{4}";

    public static final String ABROAD = "999999";
    /** Table 5. */
    public static final String INDUSTRY = "[A-U]";

    static final String NATION = "000000";
    static final String INDIVIDUALS = "U";

    private Classification() {}

    static String provinceOf(String area) {
        return area.substring(0, 2) + "0000";
    }
}
