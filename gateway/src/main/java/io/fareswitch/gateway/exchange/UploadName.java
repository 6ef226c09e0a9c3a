package io.fareswitch.gateway.exchange;

import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.examination.Upload;
import io.fareswitch.replay.layout.Mismatch;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a file's name says of it (JT/T §8.2.1.2, §9.2, §11.2 and §11.3).
 *
 * @param text in upper case, without an ending that a computer added
 * @param institution the code in it; else empty
 * @param zipKey of a ZIP, the number of its key; else {@link #NO_ZIP}
 * @param compressed whether it ended in .Z
 */
public record UploadName(String text, Upload.Type type, String institution, int zipKey, boolean compressed) {
    public static final int NO_ZIP = -1;

    static final Pattern ZIP = Pattern.compile("(?<code>[0-9]{8,11})_[12]_0[0-4]_(?<key>[0-9])_[0-9]{13}\\.ZIP");

    private static final Pattern ENDING = Pattern.compile("\\.(TXT|CSV|TSV|DAT)$");
    private static final Pattern CITY = Pattern.compile("(FH|UB|DE)(?<date>[0-9]{6})(?<code>[0-9]{8})[0-9]{6}");
    private static final Pattern SEQUENTIAL =
            Pattern.compile("ON(?:F(?=.{8}$)|I(?=.{8}E$))(?<date>[0-9]{6})[0-9]{2}E?");
    private static final Pattern JOINING = Pattern.compile(
            "AO[NT][SH](?<date>[0-9]{6})[0-9]{2}[AIT]S(?<kind>DALL|HACL)(?<part>SUM|CAF|TIF|EIF)[A-Z0-9_]{0,13}");

    /** Uploads of the standards that the centre does not take. */
    private static final Pattern UNSERVED = Pattern.compile("O[NFO][A-Z][0-9]{8}[A-Z0-9]*");

    /**
     * Reads a name as people and their computers write it.
     *
     * @throws TransferException if it is not that of an upload
     */
    public static UploadName parse(String given) throws TransferException {
        String upper = given.strip().toUpperCase(Locale.ROOT);
        boolean compressed = upper.endsWith(".Z");
        String name = ENDING.matcher(upper.replaceFirst("\\.Z$", "")).replaceFirst("");
        Matcher zip = ZIP.matcher(name);
        Matcher city = CITY.matcher(name);
        Matcher sequential = SEQUENTIAL.matcher(name);
        Matcher joining = JOINING.matcher(name);
        if (zip.matches()) {
            return new UploadName(
                    name, Upload.Type.RIDES, zip.group("code"), Integer.parseInt(zip.group("key")), compressed);
        } else if (city.matches()) {
            Upload.Type type = name.startsWith("FH")
                    ? Upload.Type.CITY_RIDES
                    : name.startsWith("UB") ? Upload.Type.BLACKLIST : Upload.Type.RETURNS;
            return new UploadName(dated(city), type, city.group("code"), NO_ZIP, compressed);
        } else if (sequential.matches()) {
            return new UploadName(
                    dated(sequential),
                    name.startsWith("ONF") ? Upload.Type.RIDES : Upload.Type.RISKS,
                    "",
                    NO_ZIP,
                    compressed);
        } else if (joining.matches()
                && joining.group("kind").equals("DALL")
                && joining.group("part").endsWith("IF")) {
            return new UploadName(
                    dated(joining),
                    joining.group("part").equals("TIF") ? Upload.Type.RIDES : Upload.Type.DISPUTES,
                    "",
                    NO_ZIP,
                    compressed);
        } else if (joining.matches() || (UNSERVED.matcher(name).matches() && !name.matches("ON[FI].*"))) {
            throw new TransferException(Code.UNSUPPORTED, name + " is of a kind that this centre does not take");
        }
        boolean legal = name.matches("[A-Z][A-Z0-9_]{0,33}(\\.[A-Z0-9]{1,5})?");
        throw new TransferException(
                legal && !name.matches("(ONF|ONI|FH|UB|DE|AO[NT]).*") ? Code.TYPE : Code.NAME,
                Mismatch.of(
                                "file name",
                                given,
                                "one like ONF26122101, ONI26122101E, FH26122129000000000001 (or UB, DE), "
                                        + "AOTS26122101ISDALLEIF or 11002900_2_02_0_1797811200000.zip")
                        + (name.startsWith("0N") ? "; it begins with the letter O" : ""));
    }

    private static String dated(Matcher name) throws TransferException {
        if (DataDirectory.day("20" + name.group("date")).isEmpty()) {
            throw new TransferException(Code.DATE, name.group() + " has no date as YYMMDD");
        }
        return name.group();
    }
}
