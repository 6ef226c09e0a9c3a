package io.fareswitch.gateway.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of the file, which knows where its keys are written. No error repeats a value, since it may be a key. */
final class Section {
    private final Path file;
    private final String title;
    private final TomlTable table;
    private final int line;

    Section(Path file, String title, TomlTable table, int line) {
        this.file = file;
        this.title = title;
        this.table = table;
        this.line = line;
    }

    /** Refuses any key but these, naming the nearest. */
    Section allowing(String... known) {
        List<String> keys = List.of(known);
        Optional<String> unknown =
                table.keySet().stream().filter(key -> !keys.contains(key)).min(Comparator.comparingInt(this::lineOf));
        if (unknown.isPresent()) {
            String key = unknown.get();
            String nearest = Collections.min(keys, Comparator.comparingInt(candidate -> distance(key, candidate)));
            throw errorAt(
                    lineOf(key), "unknown key \"" + key + "\"" + place() + "; the nearest is \"" + nearest + "\"");
        }
        return this;
    }

    boolean has(String key) {
        return value(key) != null;
    }

    /** An absent table reads as an empty one. */
    Section table(String key) {
        Object value = has(key) ? value(key) : Toml.parse("");
        if (value instanceof TomlTable child) {
            return new Section(file, "[" + key + "]", child, lineOf(key));
        }
        throw error(key, "must be a table, written [" + key + "]");
    }

    List<Section> tables(String key) {
        List<Section> sections = new ArrayList<>();
        TomlArray array = array(key, "must be a list of tables, each written [[" + key + "]]");
        for (int i = 0; i < array.size(); i++) {
            if (!(array.get(i) instanceof TomlTable child)) {
                throw error(key, "must be a list of tables, each written [[" + key + "]]");
            }
            sections.add(new Section(
                    file, "[[" + key + "]]", child, array.inputPositionOf(i).line()));
        }
        return sections;
    }

    <T> T required(String key, Function<String, T> parser) {
        Object value = value(key);
        if (value == null) {
            throw errorAt(line, title + " needs \"" + key + "\"");
        }
        return parse(key, value, parser);
    }

    <T> T optional(String key, String fallback, Function<String, T> parser) {
        return has(key) ? required(key, parser) : parser.apply(fallback);
    }

    <T> List<T> list(String key, Function<String, T> parser) {
        return array(key, "must be a list, such as [\"one\", \"two\"]").toList().stream()
                .map(value -> parse(key, value, parser))
                .toList();
    }

    int count(String key, int fallback, int most) {
        Object value = has(key) ? value(key) : Long.valueOf(fallback);
        if (value instanceof Long count && count >= 1 && count <= most) {
            return count.intValue();
        }
        throw error(key, "must be a whole number from 1 to " + most + ", without quotes");
    }

    ConfigurationException error(String key, String cause) {
        return errorAt(lineOf(key), "\"" + key + "\"" + place() + " " + cause);
    }

    int lineOf(String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? line : position.line();
    }

    private <T> T parse(String key, Object value, Function<String, T> parser) {
        if (!(value instanceof String text)) {
            throw error(key, "must be text in quotes");
        }
        try {
            return parser.apply(text.strip());
        } catch (IllegalArgumentException e) {
            throw error(key, String.valueOf(e.getMessage()));
        }
    }

    private TomlArray array(String key, String otherwise) {
        if ((has(key) ? value(key) : table.getArrayOrEmpty(List.of(key))) instanceof TomlArray array) {
            return array;
        }
        throw error(key, otherwise);
    }

    private @Nullable Object value(String key) {
        return table.get(List.of(key));
    }

    private String place() {
        return title.isEmpty() ? "" : " in " + title;
    }

    private ConfigurationException errorAt(int at, String cause) {
        return new ConfigurationException(file + ", line " + at + ": " + cause);
    }

    /** Levenshtein's. */
    private static int distance(String typed, String known) {
        int[] row = IntStream.rangeClosed(0, known.length()).toArray();
        for (int i = 0; i < typed.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= known.length(); j++) {
                int replaced = diagonal + (Character.toLowerCase(typed.charAt(i)) == known.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[known.length()];
    }
}
