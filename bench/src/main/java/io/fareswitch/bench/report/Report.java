package io.fareswitch.bench.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** All that a benchmark found: the keys, the raw figures by experiment and subject, and the conditions. */
public final class Report {
    private static final int FORMAT = 1;

    private final List<Key> keys;
    private final Map<Key, Spread> results = new EnumMap<>(Key.class);
    private final Map<String, Map<String, Map<String, Spread>>> raw = new LinkedHashMap<>();
    private final Map<String, String> conditions = new LinkedHashMap<>();
    private final List<String> problems = new ArrayList<>();

    /** A key that is given no result is reported as null. */
    public Report(List<Key> keys) {
        this.keys = keys;
    }

    /** Adds one round of a raw figure. */
    public void add(String experiment, String subject, String figure, double value) {
        raw.computeIfAbsent(experiment, name -> new LinkedHashMap<>())
                .computeIfAbsent(subject, name -> new LinkedHashMap<>())
                .merge(figure, Spread.of(List.of(value)), (earlier, latest) -> {
                    List<Double> rounds = new ArrayList<>(earlier.rounds());
                    rounds.addAll(latest.rounds());
                    return Spread.of(rounds);
                });
    }

    public Spread get(String experiment, String subject, String figure) {
        return Objects.requireNonNull(
                subjects(experiment).getOrDefault(subject, Map.of()).get(figure), figure);
    }

    /** The figures of an experiment, by subject and name. */
    public Map<String, Map<String, Spread>> subjects(String experiment) {
        return raw.getOrDefault(experiment, Map.of());
    }

    public void put(Key key, Spread result) {
        results.put(key, result);
    }

    public void condition(String name, String value) {
        conditions.put(name, value);
    }

    /** Says why something was not measured. */
    public void problem(String why) {
        problems.add(why);
    }

    public String json() {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode root = mapper.createObjectNode();
        for (Key key : keys) {
            Spread result = results.get(key);
            root.put(key.toString(), result == null ? null : result.median());
        }
        root.put("format", FORMAT);
        ObjectNode spread = root.putObject("spread");
        results.forEach((key, result) -> spread.set(key.toString(), mapper.valueToTree(result)));
        root.set("raw", mapper.valueToTree(raw));
        root.set("conditions", mapper.valueToTree(conditions));
        root.set("problems", mapper.valueToTree(problems));
        return root.toPrettyString();
    }

    public String text() {
        StringBuilder text = new StringBuilder();
        conditions.forEach((name, value) -> text.append(name + ": " + value + "\n"));
        raw.forEach((experiment, subjects) -> text.append('\n').append(table(experiment, subjects)));
        if (!keys.isEmpty()) {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("key", "median", "spread", "target", "")));
            keys.forEach(key -> rows.add(row(key, results.get(key))));
            text.append('\n').append(Text.table(rows));
        }
        problems.forEach(problem -> text.append('\n').append(problem).append('\n'));
        return text.toString().stripTrailing();
    }

    private static List<String> row(Key key, @Nullable Spread result) {
        if (result == null) {
            return List.of(key.toString(), "", "", key.target(), "not measured");
        }
        String verdict = key.isMetBy(result.median()) ? "met" : "missed";
        return List.of(key.toString(), Text.number(result.median()), Text.range(result), key.target(), verdict);
    }

    /** Medians. The first figure, which is the one that the experiment is for, has its spread beside it. */
    private static String table(String experiment, Map<String, Map<String, Spread>> subjects) {
        List<String> figures = subjects.values().stream()
                .flatMap(subject -> subject.keySet().stream())
                .distinct()
                .toList();
        List<String> heading = new ArrayList<>(List.of(experiment));
        heading.addAll(figures);
        List<List<String>> rows = new ArrayList<>(List.of(heading));
        subjects.forEach((subject, values) -> {
            List<String> row = new ArrayList<>(List.of(subject));
            for (String figure : figures) {
                Spread value = values.get(figure);
                String range = value == null || row.size() > 1 ? "" : Text.range(value);
                row.add((value == null ? "" : Text.number(value.median()))
                        + (range.isEmpty() ? "" : " (" + range + ")"));
            }
            rows.add(row);
        });
        return Text.table(rows);
    }
}
