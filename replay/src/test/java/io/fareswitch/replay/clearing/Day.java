package io.fareswitch.replay.clearing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.settings.MemberSettings;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A day's files, read with the widths of Q/CUP 006.3 tables 20, 25 and 26, and none of the layouts under test. */
record Day(ClearedDay cleared, Map<String, ByteArrayOutputStream> files) {
    private static final Map<String, int[]> WIDTHS = Map.of(
            "COM",
            widths("11 11 6 10 19 12 12 12 4 6 4 8 15 12 2 6 11 6 2 3 12 12 12 1 3 1 1 10 11 1 2 2 12 14"),
            "LOD",
            widths("11 11 6 10 19 12 4 6 4 8 15 12 2 6 11 6 10 11 12 3 1 2 7 2 10"),
            "LTR",
            widths("11 6 10 19 12 4 6 4 8 15 12 2 6 11 6 10 11 12 11 19 11 19 3 1 11 1 2 7"));
    private static final Pattern NET = Pattern.compile("TROL02TL NETA31([CD ])(\\d{30})");
    private static final Pattern SUMMED = Pattern.compile("(?:AMOT|TRAF|SERF)31([CD ])(\\d{30})");

    static FileSink into(Map<String, ByteArrayOutputStream> files) {
        return path -> files.computeIfAbsent(path, any -> new ByteArrayOutputStream());
    }

    /** By its name without the date, such as {@code D01ACOM}. */
    String text(MemberSettings member, String name) {
        List<String> paths = files.keySet().stream()
                .filter(path ->
                        path.matches(member.id() + "/\\d{8}/IN" + name.charAt(0) + "\\d{6}" + name.substring(1)))
                .toList();
        assertThat(paths).as("%s of %s", name, member.id()).hasSize(1);
        return files.get(paths.get(0)).toString(ISO_8859_1);
    }

    /** Of each line of a detail file such as ACOM, these columns, counted from 1, with no zeros in front. */
    List<String> columns(MemberSettings member, String name, int... numbers) {
        int[] widths = WIDTHS.get(name.substring(1));
        Pattern line = Pattern.compile(
                IntStream.of(widths).mapToObj(w -> "(.{" + w + "})").collect(Collectors.joining(" ", "", "\r\n")));
        String text = text(member, "D01" + name);
        assertThat(line.matcher(text).replaceAll("")).as("what is no line").isEmpty();
        List<String> lines = new ArrayList<>();
        for (Matcher found = line.matcher(text); found.find(); ) {
            lines.add(IntStream.of(numbers)
                    .mapToObj(number -> found.group(number).strip().replaceFirst("^([CD]?)0+(?=\\d)", "$1"))
                    .collect(Collectors.joining(" ")));
        }
        return lines;
    }

    /** As each SUMN gives it, having checked that it is the sum of the file's other amounts. */
    List<Long> nets(MemberSettings... members) {
        List<Long> nets = new ArrayList<>();
        for (MemberSettings member : members) {
            String summary = text(member, "O99SUMN");
            assertThat(sum(NET, summary)).as("net of %s", member.id()).isEqualTo(sum(SUMMED, summary));
            nets.add(sum(NET, summary));
        }
        return nets;
    }

    private static long sum(Pattern amounts, String text) {
        return amounts.matcher(text)
                .results()
                .mapToLong(found ->
                        Long.parseLong(found.group(2)) * (found.group(1).equals("D") ? -1 : 1))
                .sum();
    }

    private static int[] widths(String list) {
        return Pattern.compile(" ")
                .splitAsStream(list)
                .mapToInt(Integer::parseInt)
                .toArray();
    }
}
