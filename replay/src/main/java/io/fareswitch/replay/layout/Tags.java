package io.fareswitch.replay.layout;

import java.util.List;

/** The tags that may follow segment 3 (JT/T tables 105 and 106). Each is four digits, a length of four, and a value. */
public final class Tags {
    public static final int DIGITS = 4;

    /** All of a record's, with the mark and the count before them. */
    public static final int MAX_BYTES = 4096;

    public static final int FIRST = 2001;

    /** From {@link #FIRST} on. A # marks one that holds a number. */
    private static final List<String> NAMES =
            List.of(("vehicle type,vehicle number,#entry time,#exit time,entry line,exit line,"
                            + "entry station,exit station,entry gate,exit gate,city of departure,city of arrival,"
                            + "entry shift,exit shift,entry clerk,exit clerk,attraction,driver,inspector,"
                            + "licence number,employee's document type,employee's document,outlet,collection point,"
                            + "#minutes waited,#distance in 100 m,#empty distance in 100 m,#empty time,"
                            + "#flag fall in fen,#yuan for each km,#exit number,#entrance number,"
                            + "first connecting line,second connecting line,#connecting fare,"
                            + "#flag-fall distance in 100 m")
                    .split(",", -1));

    public static final int LAST = FIRST + NAMES.size() - 1;

    private Tags() {}

    /** A member may have agreed others with the centre, which go by their numbers. */
    public static String name(int tag) {
        return tag < FIRST || tag > LAST ? "tag " + tag : NAMES.get(tag - FIRST).replace("#", "");
    }

    public static boolean isNumber(int tag) {
        return tag >= FIRST && tag <= LAST && NAMES.get(tag - FIRST).charAt(0) == '#';
    }

    /** One column, for a value of this length. */
    public static Layout layout(int tag, int length) {
        Layout layout = Layout.segment("tag", Transit.LAYOUT.number());
        layout.text(name(tag), length);
        return layout;
    }
}
