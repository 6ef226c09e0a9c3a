package io.fareswitch.replay.layout;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A record of fixed width: its columns in order, and the bytes of an empty one. */
public final class Layout {
    private final List<Column> columns = new ArrayList<>();
    private final List<Column> view = Collections.unmodifiableList(columns);
    private final StringBuilder blank = new StringBuilder();
    private final String name;
    private final String separator;
    private final String ending;
    private final int segment;

    private Layout(String name, String separator, String ending, int segment) {
        this.segment = segment;
        this.name = name;
        this.separator = separator;
        this.ending = ending;
    }

    /** A line of a detail file: columns parted by one space, then CR LF (JT/T §8.2.3.1). */
    static Layout line(String name) {
        return new Layout(name, " ", "\r\n", 0);
    }

    /** A segment of a record in a sequential file, with nothing between or after its columns (JT/T §8.2.3.2). */
    static Layout segment(String name, int number) {
        return new Layout(name, "", "", number);
    }

    /** A line of a city file, with nothing between its columns, then CR LF (JT/T §9.2). */
    static Layout cityLine(String name) {
        return new Layout(name, "", "\r\n", 0);
    }

    /** A layout that begins with this one's columns so far. */
    Layout continued(String as) {
        Layout longer = new Layout(as, separator, ending, segment);
        longer.columns.addAll(columns);
        longer.blank.append(blank);
        return longer;
    }

    Column card(String name, int width) {
        return add(name, Column.Type.CARD, " ".repeat(width));
    }

    Column text(String name, int width) {
        return add(name, Column.Type.TEXT, " ".repeat(width));
    }

    /** Text that holds something other than spaces unless it is filled in. */
    Column preset(String name, String text) {
        return add(name, Column.Type.TEXT, text);
    }

    Column hex(String name, int width) {
        return add(name, Column.Type.HEX, " ".repeat(width));
    }

    Column presetHex(String name, String digits) {
        return add(name, Column.Type.HEX, digits);
    }

    Column number(String name, int width) {
        return add(name, Column.Type.NUMBER, "0".repeat(width));
    }

    /** The width includes the sign. */
    Column signed(String name, int width) {
        return add(name, Column.Type.SIGNED, " " + "0".repeat(width - 1));
    }

    /** A column such as another layout has. */
    Column like(Column other) {
        return add(other.name(), other.type(), (other.type() == Column.Type.NUMBER ? "0" : " ").repeat(other.width()));
    }

    /** A part of the last column, counted from 1 as the standards do. */
    Column part(String name, int position, int width) {
        return new Column(
                name, Column.Type.TEXT, columns.get(columns.size() - 1).offset() + position - 1, width);
    }

    private Column add(String name, Column.Type type, String empty) {
        blank.append(columns.isEmpty() ? "" : separator);
        Column column = new Column(name, type, blank.length(), empty.length());
        columns.add(column);
        blank.append(empty);
        return column;
    }

    public List<Column> columns() {
        return view;
    }

    public String name() {
        return name;
    }

    /** In bytes, without a line's CR LF. */
    public int width() {
        return blank.length();
    }

    /** Which segment of a sequential file's record it is. */
    public int number() {
        return segment;
    }

    /** Its bit in a record's segment bitmap. */
    int bit() {
        return SegmentZero.bit(segment);
    }

    byte[] blank() {
        return (blank + ending).getBytes(StandardCharsets.US_ASCII);
    }
}
