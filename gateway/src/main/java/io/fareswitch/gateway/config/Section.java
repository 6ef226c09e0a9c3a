package io.fareswitch.gateway.config;

import java.nio.file.InvalidPathException;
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
    private static final int MAX_TEXT = 4096;

    private final Path file;
    /** The tables above this one and its own name, each followed by a dot. */
    private final String path;

    private final String title;
    private final TomlTable table;
    private final int line;

    /** The whole file. */
    Section(Path file, TomlTable table) {
        this(file, "", "", table, 1);
    }

    private Section(Path file, String path, String title, TomlTable table, int line) {
        this.file = file;
        this.path = path;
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
            String shown = Typing.shown(key);
            String nearest =
                    Collections.min(keys, Comparator.comparingDouble(candidate -> unlikeness(shown, candidate)));
            throw errorAt(
                    lineOf(key), "unknown key \"" + shown + "\"" + place() + "; the nearest is \"" + nearest + "\"");
        }
        return this;
    }

    /** Of the whole file. */
    Outline outline() {
        return new Outline(file, table);
    }

    boolean has(String key) {
        return value(key) != null;
    }

    /** An absent table reads as an empty one. */
    Section table(String key) {
        Object value = has(key) ? value(key) : Toml.parse("");
        if (value instanceof TomlTable child) {
            return new Section(file, path + key + ".", "[" + path + key + "]", child, lineOf(key));
        }
        throw error(key, "must be a table, written [" + path + key + "]");
    }

    List<Section> tables(String key) {
        List<Section> sections = new ArrayList<>();
        String each = "[[" + path + key + "]]";
        String otherwise = "must be a list of tables, each written " + each;
        TomlArray array = array(key, otherwise);
        for (int i = 0; i < array.size(); i++) {
            if (!(array.get(i) instanceof TomlTable child)) {
                throw error(key, otherwise);
            }
            sections.add(new Section(
                    file,
                    path + key + ".",
                    each,
                    child,
                    array.inputPositionOf(i).line()));
        }
        return sections;
    }

    <T> T required(String key, Function<String, T> parser) {
        Object value = value(key);
        if (value == null) {
            throw errorAt(line, title + " needs \"" + key + "\"");
        }
        return parse(key, value, parser, "");
    }

    <T> T optional(String key, String fallback, Function<String, T> parser) {
        return has(key) ? required(key, parser) : parser.apply(fallback);
    }

    <T> List<T> list(String key, Function<String, T> parser) {
        TomlArray array = array(key, "must be a list, such as [\"one\", \"two\"]");
        return IntStream.range(0, array.size())
                .mapToObj(i -> parse(key, array.get(i), parser, array.size() > 1 ? " (item " + (i + 1) + ")" : ""))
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

    private <T> T parse(String key, Object value, Function<String, T> parser, String item) {
        if (!(value instanceof String written)) {
            throw error(key, "must be text in quotes" + item);
        }
        if (written.length() > MAX_TEXT) {
            throw error(key, "is over the limit of " + MAX_TEXT + " characters" + item);
        }
        if (written.indexOf(Typing.UNDECODED) >= 0) {
            throw error(key, Typing.NOT_UTF_8 + item);
        }
        String text = Typing.trimmed(written);
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw error(key, "has a line break, tab or other control character; " + Typing.BACKSLASH + item);
        }
        try {
            return parseAsTypedOrHalfWidth(text, parser);
        } catch (InvalidPathException e) {
            throw error(key, "cannot be a path in this system's locale; set LANG=C.UTF-8, or keep to ASCII" + item);
        } catch (IllegalArgumentException e) {
            throw error(key, e.getMessage() + item);
        }
    }

    /** A name or a path stays as it was typed. A time or a number means the same in full-width characters. */
    private static <T> T parseAsTypedOrHalfWidth(String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (InvalidPathException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            return parser.apply(Typing.halfWidth(text));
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

    /** Edits for each letter, so that a short key is not the nearest to everything. */
    private static double unlikeness(String typed, String known) {
        return (double) distance(typed, known) / Math.max(typed.length(), known.length());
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
