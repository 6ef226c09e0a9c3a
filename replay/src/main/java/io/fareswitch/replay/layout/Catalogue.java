package io.fareswitch.replay.layout;

import io.fareswitch.engine.settings.ClearingFile;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every file that the centre takes or gives, with its layouts. */
public final class Catalogue {
    /** How a file's records lie in it. */
    public enum Structure {
        /** One on each line, with a space between columns. */
        LINES,
        SEQUENTIAL,
        CITY,
        DISPUTES,
        /** Meant to be read as it is. */
        TEXT
    }

    /**
     * One kind of file.
     *
     * @param id of one that the centre gives, its subscription
     * @param name with YYMMDD for the date and CCCCCCCC for the centre code; in an upload's, NN is any number
     * @param layouts but for a sequential file's header and trailer
     */
    public record Entry(
            String id,
            String name,
            boolean upload,
            Structure structure,
            @Nullable CityFormat city,
            List<Layout> layouts,
            String holds) {}

    /** What begins and ends a sequential file. */
    public static final List<Layout> ENDS = List.of(Ends.HEADER, Ends.DES_TRAILER, Ends.SM4_TRAILER);

    private static final List<Layout> BASIC = List.of(Basic.JTT, Basic.CUP);
    private static final List<Layout> ADVISED = with(BASIC, Chip.LAYOUT, Transit.LAYOUT);
    private static final List<Layout> FILED = with(ADVISED, Purse.LAYOUT);
    private static final List<Layout> RISKS = with(FILED, OtherSegments.DEBIT_CHIP, OtherSegments.NOTICE_CHIP);
    private static final List<Layout> TOTALS = List.of(Funds.LAYOUT, Counts.LAYOUT);

    private Catalogue() {}

    /** Uploads first. */
    public static List<Entry> all() {
        Layout[] read = {OtherSegments.EXCHANGE, OtherSegments.PROVIDERS};
        Stream<Entry> uploads = Stream.of(
                new Entry(
                        "ONF",
                        "ONFYYMMDDNN",
                        true,
                        Structure.SEQUENTIAL,
                        null,
                        with(FILED, read),
                        "Offline purchases and refunds: TC300, TC301, TC362"),
                new Entry("ONI", "ONIYYMMDDNNE", true, Structure.SEQUENTIAL, null, with(RISKS, read), "Risk notices"),
                upload(CityFormat.FH, "A city's rides"),
                upload(CityFormat.UB, "Changes to the blacklist"),
                upload(CityFormat.DE, "Rides that their card's city sends back"),
                new Entry("EIF", "AOTSYYMMDDNNISDALLEIF", true, Structure.DISPUTES, null, List.of(), "Disputes"));
        return Stream.concat(uploads, Stream.of(ClearingFile.values()).map(Catalogue::of))
                .toList();
    }

    public static Entry of(ClearingFile file) {
        return switch (file) {
            case ACOM -> lines(file, Com.LAYOUT, "Online transactions, as acquirer");
            case ICOM -> lines(file, Com.LAYOUT, "Online transactions, as issuer");
            case ACOMN -> lines(file, Comn.ACQUIRER, "ACOM with more columns");
            case ICOMN -> lines(file, Comn.ISSUER, "ICOM with more columns");
            case ALOD -> lines(file, Lod.LAYOUT, "Loads from the holder's account or in cash, as acquirer");
            case ILOD -> lines(file, Lod.LAYOUT, "The same, as issuer");
            case ALTR -> lines(file, Ltr.LAYOUT, "Loads from another account, as acquirer");
            case OLTR -> lines(file, Ltr.LAYOUT, "The same, as the payer's issuer");
            case ILTR -> lines(file, Ltr.LAYOUT, "The same, as the payee's issuer");
            case F99C -> sequential(file, ADVISED, "Offline purchases and refunds that came as advices, as issuer");
            case F99S -> sequential(file, TOTALS, "Statistics of F99C");
            case C99C -> sequential(file, BASIC, "A dual-message issuer's settlements and refunds");
            case C99S -> sequential(file, TOTALS, "Statistics of C99C");
            case SUM -> text(file, "A report of online transactions and disputes");
            case SUMN -> text(file, "Totals of everything, and the net");
            case F51B -> sequential(file, FILED, "Rides of ONF that cleared, as acquirer");
            case F51C -> sequential(file, FILED, "The same, as issuer");
            case F51R ->
                sequential(file, List.of(Rejections.RECORD, Rejections.FILE), "Records and files that were rejected");
            case F51S -> sequential(file, TOTALS, "Statistics of F51B and F51C");
            case INI -> sequential(file, RISKS, "Risk notices about the member's cards");
            case AERR -> lines(file, Err.LAYOUT, "Disputes, as the original's acquirer");
            case IERR -> lines(file, Err.LAYOUT, "Disputes, as the original's issuer");
            case AERRN -> lines(file, Err.LONGER, "AERR with more columns");
            case IERRN -> lines(file, Err.LONGER, "IERR with more columns");
            case RCPT -> text(file, "In words, what became of each upload, each flawed record and each ruling");
            case DF -> city(file, CityFormat.DF, "Rides of FH, for the card's city");
            case DT -> city(file, CityFormat.DT, "What became of each ride of FH, for its sender");
            case SA -> city(file, CityFormat.SA, "Suspects on which an operator has ruled");
            case DR -> city(file, CityFormat.DR, "Totals of the rides of FH");
            case BR -> city(file, CityFormat.BR, "The balance of DR");
            case BL -> city(file, CityFormat.BL, "The day's changes to the blacklist");
            case BL_FULL -> city(file, CityFormat.BL, "The whole blacklist");
            case WL -> city(file, CityFormat.WL, "The cities whose cards are good");
            case EC -> city(file, CityFormat.EC, "The error codes");
        };
    }

    private static Entry upload(CityFormat format, String holds) {
        return new Entry(
                format.name(),
                format + "YYMMDDCCCCCCCCNNNNNN",
                true,
                Structure.CITY,
                format,
                List.of(format.head(), format.line()),
                holds);
    }

    private static Entry lines(ClearingFile file, Layout layout, String holds) {
        return entry(file, Structure.LINES, null, List.of(layout), holds);
    }

    private static Entry sequential(ClearingFile file, List<Layout> layouts, String holds) {
        return entry(file, Structure.SEQUENTIAL, null, layouts, holds);
    }

    private static Entry text(ClearingFile file, String holds) {
        return entry(file, Structure.TEXT, null, List.of(), holds);
    }

    private static Entry city(ClearingFile file, CityFormat format, String holds) {
        return entry(file, Structure.CITY, format, List.of(format.head(), format.line()), holds);
    }

    private static Entry entry(
            ClearingFile file, Structure structure, @Nullable CityFormat city, List<Layout> layouts, String holds) {
        return new Entry(file.name(), file.nameOn("YYMMDD", "CCCCCCCC"), false, structure, city, layouts, holds);
    }

    private static List<Layout> with(List<Layout> first, Layout... more) {
        return Stream.concat(first.stream(), Stream.of(more)).toList();
    }
}
