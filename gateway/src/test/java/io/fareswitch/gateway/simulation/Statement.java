package io.fareswitch.gateway.simulation;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One member's files for one day, read by the layouts of Q/CUP 006.3 and not by the switch's. */
final class Statement {
    private static final Pattern NET = Pattern.compile("TROL02TL NETA31([CD ]\\d{30})");

    /** §5.2.6.1, §5.2.6.2 and §5.2.7.3: the segments of a sequential file's record. */
    private static final int[] SEGMENTS = {269, 107, 257};

    final List<Line> lines = new ArrayList<>();
    final String member;
    final int day;
    long netFen;

    Statement(String member, int day, SortedMap<String, String> files) {
        this.member = member;
        this.day = day;
        String date = DateTimeFormatter.BASIC_ISO_DATE.format(LocalDate.ofEpochDay(day));
        Function<String, String> file = name -> files.getOrDefault(
                member + "/" + date + "/IN" + name.charAt(0) + date.substring(2) + name.substring(1), "");
        file.apply("D01ACOM").lines().forEach(line -> com(Line.Side.ACQUIRER, line));
        file.apply("D01ICOM").lines().forEach(line -> com(Line.Side.ISSUER, line));
        file.apply("D01ALOD").lines().forEach(line -> lod(Line.Side.ACQUIRER, line));
        file.apply("D01ILOD").lines().forEach(line -> lod(Line.Side.ISSUER, line));
        file.apply("D01ALTR").lines().forEach(line -> ltr(Line.Side.ACQUIRER, line));
        file.apply("D01OLTR").lines().forEach(line -> ltr(Line.Side.ISSUER, line));
        file.apply("D01ILTR").lines().forEach(line -> ltr(Line.Side.PAYEE, line));
        sequential(file.apply("F99C"));
        sequential(file.apply("C99C"));
        Matcher net = NET.matcher(file.apply("O99SUMN"));
        Check.ZERO_SUM.require(net.find(), () -> member + " has no net for " + date);
        netFen = signed(net.group(1));
    }

    /** Table 20. */
    private void com(Line.Side side, String line) {
        String[] column = columns(
                line, 11, 11, 6, 10, 19, 12, 12, 12, 4, 6, 4, 8, 15, 12, 2, 6, 11, 6, 2, 3, 12, 12, 12, 1, 3, 1, 1, 10,
                11, 1, 2, 2, 12, 14);
        add(
                side,
                column[9],
                column[14],
                column[3] + column[4],
                column[18] + column[28],
                column[5],
                column[6],
                Long.parseLong(column[21]) - Long.parseLong(column[22]),
                signed(column[23]));
    }

    /** Table 25. */
    private void lod(Line.Side side, String line) {
        String[] column =
                columns(line, 11, 11, 6, 10, 19, 12, 4, 6, 4, 8, 15, 12, 2, 6, 11, 6, 10, 11, 12, 3, 1, 2, 7, 2, 10);
        add(
                side,
                column[7],
                column[12],
                column[3] + column[4],
                column[16] + column[17],
                column[5],
                column[6],
                signed(column[19]),
                signed(column[23]));
    }

    /** Table 26. */
    private void ltr(Line.Side side, String line) {
        String[] column = columns(
                line, 11, 6, 10, 19, 12, 4, 6, 4, 8, 15, 12, 2, 6, 11, 6, 10, 11, 12, 11, 19, 11, 19, 3, 1, 11, 1, 2,
                7);
        add(
                side,
                column[6],
                column[11],
                column[2] + column[3],
                column[15] + column[16],
                column[4],
                column[5],
                signed(column[18]),
                signed(column[28]));
    }

    /** Tables 31 and 36: a header, records whose bitmap names their segments, then a trailer. */
    private void sequential(String file) {
        for (int at = 46; at < file.length() && !file.startsWith("0", at); ) {
            String record = file.substring(at, at + SEGMENTS[0]);
            add(
                    Line.Side.ISSUER,
                    "",
                    record.substring(67, 79),
                    record.substring(51, 57) + record.substring(41, 51),
                    "",
                    record.substring(7, 26),
                    record.substring(26, 38),
                    signed(record.substring(241, 253)),
                    signed(record.substring(260, 267)));
            int bitmap = Integer.parseInt(record.substring(3, 7), 16);
            for (int segment = 0; segment < SEGMENTS.length; segment++) {
                at += (bitmap & 0x8000 >> segment) == 0 ? 0 : SEGMENTS[segment];
            }
        }
    }

    private void add(
            Line.Side side,
            String type,
            String reference,
            String stamp,
            String originalStamp,
            String card,
            String amount,
            long interchangeFen,
            long serviceFen) {
        boolean reversal = type.equals("0420");
        long amountFen = Long.parseLong(amount) * (reversal ? -1 : 1);
        lines.add(new Line(
                member,
                day,
                side,
                reference,
                reversal ? originalStamp : stamp,
                card.trim(),
                amountFen,
                interchangeFen,
                serviceFen));
    }

    /** Numbered from 1, as in the tables. A space parts each from the next. */
    static String[] columns(String line, int... widths) {
        int length = Arrays.stream(widths).sum() + widths.length - 1;
        Check.FILES.require(line.length() == length, () -> "a line is not " + length + " bytes: " + line);
        String[] columns = new String[widths.length + 1];
        for (int i = 0, at = 0; i < widths.length; at += widths[i++] + 1) {
            columns[i + 1] = line.substring(at, at + widths[i]);
        }
        return columns;
    }

    static long signed(String amount) {
        return Long.parseLong(amount.substring(1)) * (amount.charAt(0) == 'D' ? -1 : 1);
    }
}
