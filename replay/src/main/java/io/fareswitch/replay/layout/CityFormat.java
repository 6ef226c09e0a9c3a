package io.fareswitch.replay.layout;

import java.util.Optional;

/** A city file: a line with its version and type, a line with its count, then its records (JT/T §9.2). */
public enum CityFormat {
    FH("2000", Fh.LAYOUT, 5, Head.FLAGGED_LENGTH),
    DF("2100", Df.LAYOUT, 5, Head.LENGTH),
    DT("2101", Dt.LAYOUT, 5, Head.LENGTH),
    DE("2102", Df.RETURNED, 5, Head.LENGTH),
    SA("3006", Df.LAYOUT, 8, Head.LENGTH),
    DR("3002", Dr.LAYOUT, 8, Head.CENTRE),
    BR("3002", Br.LAYOUT, 8, Head.CENTRE),
    BL("3010", Lists.BL, 8, Head.INCREMENTAL),
    UB("3011", Lists.UB, 8, Head.CENTRE),
    EC("3005", Lists.EC, 8, Head.COUNT),
    WL("3020", Lists.WL, 4, Head.COUNT);

    /** In one file (JT/T §9.3.2). */
    public static final int MAX_RECORDS = 499;

    public static final String RECORDS = "records";
    public static final String CENTRE = "centre code";
    public static final String LENGTH = "length of a record";
    public static final String EXTENDED = "extended records";
    public static final String INCREMENTAL = "incremental";

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // A layout does not change once it is declared.
    private final Layout head;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Layout line;

    /** What the second line has beside the count. */
    private enum Head {
        COUNT,
        INCREMENTAL,
        CENTRE,
        LENGTH,
        FLAGGED_LENGTH
    }

    CityFormat(String type, Layout line, int countDigits, Head more) {
        title = "01" + type;
        this.line = line;
        head = Layout.cityLine(name() + " head");
        head.number(RECORDS, countDigits);
        if (more == Head.INCREMENTAL) {
            head.number(INCREMENTAL, 1);
        } else if (more != Head.COUNT) {
            head.number(CENTRE, 8);
        }
        if (more == Head.LENGTH || more == Head.FLAGGED_LENGTH) {
            head.number(LENGTH, 4);
            if (more == Head.FLAGGED_LENGTH) {
                head.number(EXTENDED, 1);
            }
            head.preset("reserved", "00000000");
        }
    }

    /** The first line. */
    public String title() {
        return title;
    }

    /** The second. */
    public Layout head() {
        return head;
    }

    public Layout line() {
        return line;
    }

    /** A column of the second line, if this format has it. */
    public Optional<Column> inHead(String name) {
        return head.columns().stream()
                .filter(column -> column.name().equals(name))
                .findAny();
    }
}
