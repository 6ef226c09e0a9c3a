package io.fareswitch.gateway.config;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Every value that a file sets, as it is written there. It may hold a test's clear keys, so it shows no value. */
public final class Outline {
    /** The keys that tell the tables of a list apart. */
    private static final List<String> NAMING = List.of("id", "transaction", "type");

    private final Path file;
    private final Map<Owner, Map<String, String>> values = new LinkedHashMap<>();

    /**
     * One table.
     *
     * @param table its dotted name
     * @param name which of a list of tables it is; otherwise empty
     */
    record Owner(String table, String name) {
        @Override
        public String toString() {
            return name.isEmpty() ? "[" + table + "]" : table.replace('.', ' ') + " " + name;
        }
    }

    Outline(Path file, TomlTable root) {
        this.file = file.toAbsolutePath().normalize();
        add(new Owner("", ""), root);
    }

    public Path file() {
        return file;
    }

    Set<Owner> owners() {
        return values.keySet();
    }

    Map<String, String> valuesOf(Owner owner) {
        return values.getOrDefault(owner, Map.of());
    }

    private void add(Owner owner, TomlTable table) {
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            String name = (owner.table.isEmpty() ? "" : owner.table + ".") + entry.getKey();
            boolean hasChildren = owner.name.isEmpty();
            if (hasChildren && entry.getValue() instanceof TomlTable child) {
                add(new Owner(name, ""), child);
            } else if (hasChildren && entry.getValue() instanceof TomlArray list && areNamed(list)) {
                for (int i = 0; i < list.size(); i++) {
                    add(new Owner(name, nameOf(list.get(i))), list.getTable(i));
                }
            } else {
                values.computeIfAbsent(owner, unused -> new TreeMap<>()).put(entry.getKey(), text(entry.getValue()));
            }
        }
    }

    private static boolean areNamed(TomlArray list) {
        return list.toList().stream().noneMatch(each -> nameOf(each).isEmpty());
    }

    private static String nameOf(Object value) {
        return value instanceof TomlTable table
                ? NAMING.stream()
                        .filter(table::isString)
                        .map(key -> Typing.halfWidth(Typing.trimmed(String.valueOf(table.getString(key)))))
                        .findFirst()
                        .orElse("")
                : "";
    }

    private static String text(Object value) {
        if (value instanceof TomlArray list) {
            return list.toJson();
        }
        return value instanceof TomlTable table ? table.toJson() : value.toString();
    }
}
