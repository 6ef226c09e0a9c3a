package io.fareswitch.replay.statistics;

import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.statistics.Pisa.Element;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What JR/T 0217 §4 and §7 ask of a message's elements. */
public final class PisaRules {
    /** The X character set of §4.4. */
    private static final String X = "[A-Za-z0-9.,\\-_()/=+?!&*;@#:%\\[\\]\n\r\t ]";

    private static final String INSTITUTION = X + "{1,14}";
    private static final String AREA = Classification.AREA + "|" + Classification.NATION + "|" + Classification.ABROAD;
    private static final String VALUE = ValueFormat.NOT_APPLICABLE + "|-?[0-9]{1,19}(\\.[0-9]{1,6})?";
    private static final String A_CODE = "1 to 14 characters of the X set";
    private static final String AN_AREA = "an area code of GB/T 2260";
    private static final String A_VALUE = "NAP, or a number of up to 19 digits and 6 decimals";

    private static final Map<String, Rule> RULES = Stream.of(
                    new Rule("SubCode", "reporter", INSTITUTION, A_CODE),
                    new Rule("Freq", "frequency", "[DTMSY]", "D, T, M, S or Y"),
                    new Rule("SubNo", "period", "[0-9]{4,8}", "4 to 8 digits"),
                    new Rule("MT", "message type", "[12]", "1 or 2"),
                    new Rule("BankCode", "institution", INSTITUTION, A_CODE),
                    new Rule("AT", "area type", "CITY|PROV|NATI|OFFS", "CITY, PROV, NATI or OFFS"),
                    new Rule("AC", "area", AREA, AN_AREA),
                    new Rule("NbOfTxS", "rows", "[0-9]{1,6}", "1 to 6 digits"),
                    new Rule("IN", "indicator", X + "{10}", "10 characters of the X set"),
                    new Rule("DN", "dimension", X + "{2}", "2 characters of the X set"),
                    new Rule("ONOut", "from institution", INSTITUTION, A_CODE),
                    new Rule("ONIn", "to institution", INSTITUTION, A_CODE),
                    new Rule("ACOut", "from area", AREA, AN_AREA),
                    new Rule("ACIn", "to area", AREA, AN_AREA),
                    new Rule("INOut", "from industry", Classification.INDUSTRY, "a letter from A to U"),
                    new Rule("INIn", "to industry", Classification.INDUSTRY, "a letter from A to U"),
                    new Rule("VV", "value 1", VALUE, A_VALUE),
                    new Rule("VV2", "value 2", VALUE, A_VALUE))
            .collect(Collectors.toUnmodifiableMap(Rule::element, rule -> rule));

    private static final Set<String> OPTIONAL = Set.of("AC", "VV2");

    private record Rule(String element, String title, Pattern pattern, String wanted) {
        Rule(String element, String title, String pattern, String wanted) {
            this(element, title, Pattern.compile(pattern), wanted);
        }
    }

    private PisaRules() {}

    /** An element's name in words; empty if the standard has no such element. */
    public static String titleOf(String element) {
        Rule rule = RULES.get(element);
        return rule == null ? "" : rule.title;
    }

    /**
     * Checks all but the signature.
     *
     * @throws ReplayException at the first thing wrong
     */
    public static void check(Pisa message) {
        if (message.value("MT").equals(Pisa.FLOW)) {
            check(message.head(), "the head", "SubCode", "Freq", "SubNo", "MT", "IN", "DN", "NbOfTxS");
        } else {
            check(message.head(), "the head", "SubCode", "Freq", "SubNo", "MT", "BankCode", "AT", "AC", "NbOfTxS");
            checkArea(message.value("AT"), message.area());
        }
        require(
                Period.numbered(message.value("SubNo"))
                        .filter(period -> period.frequency().equals(message.value("Freq")))
                        .isPresent(),
                "SubNo " + message.value("SubNo") + " is no period of the frequency " + message.value("Freq"));
        int count = message.rows().size();
        require(count > 0, "it has no RW");
        require(
                Integer.parseInt(message.value("NbOfTxS")) == count,
                "NbOfTxS is " + message.value("NbOfTxS") + ", but it has " + count + " RW");
        checkRows(message);
    }

    private static void checkRows(Pisa message) {
        boolean basic = message.isBasic();
        require(basic || !message.between().isEmpty(), "row 1 has none of ONOut, ACOut and INOut");
        String first = basic ? "IN" : message.between() + "Out";
        String second = basic ? "DN" : message.between() + "In";
        Set<List<String>> seen = new HashSet<>();
        for (List<Element> row : message.rows()) {
            String place = "row " + (seen.size() + 1);
            check(row, place, first, second, "VV", "VV2");
            require(
                    seen.add(List.of(Pisa.valueIn(row, first), Pisa.valueIn(row, second))),
                    place + " has the " + first + " and " + second + " of an earlier one");
        }
    }

    private static void checkArea(String type, String area) {
        boolean fits = switch (type) {
            case "NATI" -> area.equals(Classification.NATION);
            case "OFFS" -> area.equals(Classification.ABROAD);
            case "PROV" -> area.matches(Classification.AREA) && area.equals(Classification.provinceOf(area));
            default -> area.matches(Classification.AREA);
        };
        require(fits, "AC is not the code of an area of the type " + type);
    }

    /** An empty element is as good as none (§5.2.2). */
    private static void check(List<Element> elements, String place, String... order) {
        int next = 0;
        for (Element element : elements) {
            Rule rule = RULES.get(element.name());
            String at = "line " + element.line() + ": ";
            if (rule == null) {
                throw new ReplayException(at + place + " has an element that the standard does not");
            }
            if (element.value().isEmpty()) {
                continue;
            }
            while (next < order.length && OPTIONAL.contains(order[next]) && !order[next].equals(element.name())) {
                next++;
            }
            require(
                    next < order.length && order[next].equals(element.name()),
                    at + place + " has " + element.name()
                            + (next < order.length ? " where " + order[next] + " belongs" : " after its end"));
            require(rule.pattern.matcher(element.value()).matches(), at + element.name() + " must be " + rule.wanted);
            next++;
        }
        for (; next < order.length; next++) {
            require(OPTIONAL.contains(order[next]), place + " lacks " + order[next]);
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new ReplayException(otherwise);
        }
    }
}
