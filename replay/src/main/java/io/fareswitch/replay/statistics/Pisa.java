package io.fareswitch.replay.statistics;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A pisa.101 or pisa.102 (JR/T 0217 tables 8 and 9), with its elements in their order.
 *
 * @param head those before the rows
 * @param signature in Base64; empty until it is signed
 */
public record Pisa(List<Element> head, List<List<Element>> rows, String signature) {
    static final String BASIC = "1";
    static final String FLOW = "2";

    /**
     * The value is unescaped, and has no white space at its ends.
     *
     * @param line in the file that it was read from; else 0
     */
    public record Element(String name, String value, int line) {
        Element(String name, String value) {
            this(name, value, 0);
        }
    }

    public Pisa signed(String base64) {
        return new Pisa(head, rows, base64);
    }

    /** §5.2.2: each value that is not empty, in order, and a bar after each. */
    public byte[] signingString() {
        return Stream.concat(head.stream(), rows.stream().flatMap(List::stream))
                .filter(element -> !element.value.isEmpty())
                .map(element -> element.value + "|")
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8);
    }

    /** §7.1.3 k and §7.2.3 r. */
    public String fileName() {
        List<String> rest = isBasic()
                ? List.of(value("AT"), area(), value("BankCode"))
                : List.of(value("IN"), value("DN"), between());
        return value("SubCode") + "_" + value("SubNo") + "_" + String.join("_", rest) + ".xml";
    }

    /** §5.3.3: a province's files go together, and all others with the nation's. */
    public String zipName() {
        boolean local = value("AT").equals("CITY") || value("AT").equals("PROV");
        return value("SubNo") + "_" + value("SubCode") + "_" + (local ? Classification.provinceOf(area()) : "NATI")
                + ".zip";
    }

    public boolean isBasic() {
        return value("MT").equals(BASIC);
    }

    /** Of the head; empty if it is absent. */
    String value(String name) {
        return valueIn(head, name);
    }

    /** AC may be left out where the type of area implies it. */
    String area() {
        return switch (value("AC").isEmpty() ? value("AT") : "") {
            case "NATI" -> Classification.NATION;
            case "OFFS" -> Classification.ABROAD;
            default -> value("AC");
        };
    }

    /** ON, AC or IN, by the first row. */
    String between() {
        return Stream.of(Scheme.Between.values())
                .map(between -> between.letters)
                .filter(letters -> !valueIn(rows.get(0), letters + "Out").isEmpty())
                .findFirst()
                .orElse("");
    }

    static String valueIn(List<Element> elements, String name) {
        return elements.stream()
                .filter(element -> element.name.equals(name))
                .map(Element::value)
                .findFirst()
                .orElse("");
    }
}
