package io.fareswitch.gateway.story;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.replay.clearing.ClearedDay;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A day's files, read at the offsets of Q/CUP 006.3 tables 20, 25, 26 and 36. A story says what each file lists, and
 * ends by saying who owes what, which also checks that no other detail file lists anything.
 */
final class ClosedDay {
    private static final Map<String, Columns> LINE_FORMATS =
            Map.of("COM", new Columns(24, 101), "LOD", new Columns(24, 75), "LTR", new Columns(12, 63));
    private static final int COM_RESPONSE = 185;
    private static final Pattern SEQUENTIAL_RECORD =
            Pattern.compile("([13]\\d\\d)\\p{XDigit}{4}([\\d ]{19})(\\d{12})156(\\d{10})(\\d{6})");

    private final Map<String, Long> nets = new TreeMap<>();
    private final Map<String, String> texts = new TreeMap<>();
    private final Map<String, String> whole = new TreeMap<>();
    private final Map<String, List<Item>> unclaimed = new TreeMap<>();

    /** The kind is a message type and field 3, or a sequential file's transaction code. */
    private record Item(String kind, String time, String trace, String card, long fen) {
        Item(String kind, Frame frame) {
            this(kind, frame.get(7), frame.get(11), frame.get(2), frame.fen());
        }
    }

    /** In every format the time, card and amount follow the trace number, and field 3 follows the type. */
    private record Columns(int trace, int type) {
        Item read(String line) {
            return new Item(
                    line.substring(type, type + 11),
                    line.substring(trace + 7, trace + 17),
                    line.substring(trace, trace + 6),
                    line.substring(trace + 18, trace + 37).strip(),
                    Long.parseLong(line.substring(trace + 38, trace + 50)));
        }
    }

    ClosedDay(ClearedDay cleared, Map<String, ByteArrayOutputStream> files) {
        cleared.positions().forEach(position -> nets.put(position.member(), position.netFen()));
        files.forEach((path, bytes) -> {
            String name = path.substring(path.lastIndexOf('/') + 1);
            whole.put(
                    path.replaceFirst("/.*/", " ").replaceFirst("(?<= [A-Z]{2,3})[0-9]{6}", ""),
                    bytes.toString(ISO_8859_1));
            if (!name.startsWith("IN")) {
                return;
            }
            String ending = name.substring(name.startsWith("INF") ? 9 : 11);
            String key = path.substring(0, path.indexOf('/')) + " " + ending;
            String text = bytes.toString(ISO_8859_1);
            texts.merge(key, text, String::concat);
            unclaimed.computeIfAbsent(key, k -> new ArrayList<>()).addAll(items(ending, text));
        });
        unclaimed.values().removeIf(List::isEmpty);
    }

    /** The file, such as "ACOM", has a line for each of these messages, in this order, and no other. */
    ClosedDay lists(City city, String file, Frame... messages) {
        return claim(city, file, Stream.of(messages).map(m -> new Item(m.type() + " " + m.get(3), m)));
    }

    /** The sequential file, "C" or "99C", has a record with each of these codes for each of these messages. */
    ClosedDay records(City city, String file, List<String> codes, Frame... messages) {
        return claim(city, file, IntStream.range(0, codes.size()).mapToObj(i -> new Item(codes.get(i), messages[i])));
    }

    /** The response codes of a COM file, line by line. */
    ClosedDay responds(City city, String file, String... codes) {
        assertThat(texts.get(city.id() + " " + file).lines().map(l -> l.substring(COM_RESPONSE, COM_RESPONSE + 2)))
                .containsExactly(codes);
        return this;
    }

    /** By its name without the date, such as INF51C. Each character is a byte. */
    String file(City city, String name) {
        assertThat(whole).containsKey(city.id() + " " + name);
        return whole.get(city.id() + " " + name);
    }

    /** Each part of a city file whose name begins so, such as DF. */
    List<String> parts(City city, String name) {
        return whole.entrySet().stream()
                .filter(file -> file.getKey().startsWith(city.id() + " " + name))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Their records. */
    List<String> cityRecords(City city, String name) {
        return parts(city, name).stream().flatMap(part -> part.lines().skip(2)).toList();
    }

    /** What is between a sequential file's header and its trailer. */
    String body(City city, String name) {
        String file = file(city, name);
        return file.substring(46, file.length() - (city.party().sm4() ? 81 : 49));
    }

    long netOf(City city) {
        return nets.get(city.id());
    }

    void andOwes(City debtor, City creditor, long fen) {
        andNets(Map.of(debtor, -fen, creditor, fen));
    }

    void andNobodyOwes() {
        andNets(Map.of());
    }

    void isEmpty() {
        andNobodyOwes();
    }

    /** A positive net is owed to the member. Those not named have none. */
    void andNets(Map<City, Long> fenByCity) {
        assertThat(unclaimed).as("other files").isEmpty();
        Map<String, Long> expected = new TreeMap<>();
        nets.keySet().forEach(member -> expected.put(member, 0L));
        fenByCity.forEach((city, fen) -> expected.put(city.id(), fen));
        assertThat(nets).as("nets").isEqualTo(expected);
    }

    private ClosedDay claim(City city, String file, Stream<Item> items) {
        String key = city.id() + " " + file;
        assertThat(unclaimed.getOrDefault(key, List.of()))
                .as("%s, among %s", key, unclaimed.keySet())
                .containsExactlyElementsOf(items.toList());
        unclaimed.remove(key);
        return this;
    }

    private static List<Item> items(String ending, String text) {
        if (ending.equals("C") || ending.equals("99C")) {
            return SEQUENTIAL_RECORD
                    .matcher(text)
                    .results()
                    .map(r -> new Item(
                            r.group(1), r.group(4), r.group(5), r.group(2).strip(), Long.parseLong(r.group(3))))
                    .toList();
        }
        Columns columns = LINE_FORMATS.get(ending.substring(1));
        return columns == null ? List.of() : text.lines().map(columns::read).toList();
    }
}
