package io.fareswitch.engine.wire;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.arbitraries.StringArbitrary;

/** Messages with any of the profile's fields, each holding something that it may. */
final class Frames {
    private static final Map<Integer, String> DATES =
            Map.of(7, "MMddHHmmss", 12, "HHmmss", 13, "MMdd", 14, "yyMM", 15, "MMdd", 16, "MMdd");

    private Frames() {}

    static Arbitrary<Frame> any() {
        List<Integer> numbers = List.copyOf(Frame.SHAPES.keySet());
        List<Arbitrary<String>> values = new ArrayList<>();
        numbers.forEach(number -> values.add(valueOf(number)));
        return Combinators.combine(
                        Arbitraries.of("0100", "0200", "0210", "0220", "0420", "0430", "0620", "0820"),
                        Arbitraries.subsetOf(numbers).ofMinSize(1).withSizeDistribution(RandomDistribution.uniform()),
                        Combinators.combine(values).as(List::copyOf))
                .as((type, chosen, all) -> {
                    TreeMap<Integer, String> fields = new TreeMap<>();
                    chosen.forEach(number -> fields.put(number, all.get(numbers.indexOf(number))));
                    return new Frame(type, fields);
                });
    }

    /** Well-formed purchases, with optional fields of every format. */
    static Arbitrary<Frame> purchases() {
        return any().map(extra -> {
                    TreeMap<Integer, String> fields = new TreeMap<>(extra.fields());
                    fields.remove(54);
                    fields.putAll(Frame.purchase().fields());
                    return new Frame("0200", fields);
                })
                .filter(frame -> frame.whole().length() <= 1846);
    }

    private static Arbitrary<String> valueOf(int number) {
        if (DATES.containsKey(number)) {
            return Arbitraries.longs()
                    .between(0, 4 * 366 * 86_400L)
                    .map(seconds -> LocalDateTime.of(2026, 1, 1, 0, 0)
                            .plusSeconds(seconds)
                            .format(DateTimeFormatter.ofPattern(DATES.get(number))));
        }
        Frame.Shape shape = Frame.SHAPES.get(number);
        StringArbitrary any = Arbitraries.strings();
        if (shape.content().equals("x")) {
            return Combinators.combine(Arbitraries.of("C", "D"), any.numeric().ofLength(8))
                    .as(String::concat);
        }
        StringArbitrary content = switch (shape.content()) {
            case "n" -> any.numeric();
            case "z" -> any.numeric().withChars('=');
            case "an" -> any.alpha().numeric().withChars(' ');
            case "ans" -> any.withCharRange(' ', '~').withCharRange((char) 0x80, (char) 0xFE);
            default -> any.withCharRange((char) 0, (char) 0xFF);
        };
        return content.ofMinLength(shape.prefix() == 0 ? shape.limit() : 0).ofMaxLength(shape.limit());
    }
}
