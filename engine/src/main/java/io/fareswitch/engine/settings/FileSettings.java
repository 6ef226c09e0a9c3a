package io.fareswitch.engine.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What shapes one member's clearing files.
 *
 * @param city four digits
 * @param subscriptions in a fixed order, and always with SUMN, which says what the member owes
 */
public record FileSettings(String city, Dialect dialect, List<ClearingFile> subscriptions) {
    private static final int CITY_DIGITS = 4;

    public FileSettings {
        subscriptions = Stream.concat(subscriptions.stream(), Stream.of(ClearingFile.SUMN))
                .distinct()
                .sorted()
                .toList();
    }

    /** How the city files name the member: its city, then four zeros (JT/T table 65). */
    public String centreCode() {
        return city + "0000";
    }

    /** Every file in which the member can have a line. An institution's code ends in its city's. */
    public static FileSettings usual(String id, boolean dualMessage) {
        List<ClearingFile> files = new ArrayList<>(List.of(
                ClearingFile.ACOM,
                ClearingFile.ICOM,
                ClearingFile.ALOD,
                ClearingFile.ILOD,
                ClearingFile.ALTR,
                ClearingFile.OLTR,
                ClearingFile.ILTR,
                ClearingFile.F99C,
                ClearingFile.F99S,
                ClearingFile.F51B,
                ClearingFile.F51C,
                ClearingFile.F51R,
                ClearingFile.F51S,
                ClearingFile.INI,
                ClearingFile.AERR,
                ClearingFile.IERR,
                ClearingFile.AERRN,
                ClearingFile.IERRN,
                ClearingFile.RCPT,
                ClearingFile.DF,
                ClearingFile.DT,
                ClearingFile.SA,
                ClearingFile.DR,
                ClearingFile.BR,
                ClearingFile.BL,
                ClearingFile.BL_FULL,
                ClearingFile.WL,
                ClearingFile.EC));
        if (dualMessage) {
            files.addAll(List.of(ClearingFile.C99C, ClearingFile.C99S));
        }
        return new FileSettings(id.substring(id.length() - CITY_DIGITS), Dialect.JTT, files);
    }
}
