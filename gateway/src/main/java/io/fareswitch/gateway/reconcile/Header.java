package io.fareswitch.gateway.reconcile;

import io.fareswitch.gateway.register.Cells;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The line of a CSV that names its columns. */
final class Header {
    private final List<String> cells;
    private final int[] columns = new int[Heading.values().length];
    private final List<Heading> twice = new ArrayList<>();

    /** The user's own names for columns come before the known ones. An empty name leaves its column out. */
    Header(List<String> line, Map<Heading, String> chosen) {
        cells = line.stream().map(Cells::tidy).toList();
        List<String> plain = cells.stream().map(Heading::plain).toList();
        Set<String> taken = chosen.values().stream().map(Heading::plain).collect(Collectors.toSet());
        for (Heading heading : Heading.values()) {
            String own = chosen.get(heading);
            Optional<String> name = own != null
                    ? Optional.of(Heading.plain(own)).filter(given -> !given.isEmpty())
                    : plain.stream()
                            .filter(each -> heading.rankOf(each) >= 0 && !taken.contains(each))
                            .min(Comparator.comparingInt(heading::rankOf));
            int exact = own == null || own.isEmpty() ? -1 : cells.indexOf(Cells.tidy(own));
            columns[heading.ordinal()] =
                    exact >= 0 ? exact : name.map(plain::indexOf).orElse(-1);
            if (exact < 0
                    && name.filter(each -> Collections.frequency(plain, each) > 1)
                            .isPresent()) {
                twice.add(heading);
            }
        }
    }

    int known() {
        return (int) IntStream.of(columns).filter(column -> column >= 0).count();
    }

    int width() {
        return cells.size();
    }

    boolean has(Heading heading) {
        return columns[heading.ordinal()] >= 0;
    }

    List<Heading> namedTwice() {
        return twice;
    }

    /** What its records are matched by; null if it has nothing that would do. */
    @Nullable
    Part key() {
        if (has(Heading.TRACE)) {
            return Part.TRACE;
        }
        if (has(Heading.REFERENCE)) {
            return Part.REFERENCE;
        }
        return has(Heading.CARD) && (has(Heading.TIME) || has(Heading.DATE)) ? Part.CARD : null;
    }

    /** As it is written. */
    String name(Heading heading) {
        return cell(cells, heading);
    }

    /** Tidied; empty if there is none. */
    String cell(List<String> line, Heading heading) {
        int column = columns[heading.ordinal()];
        return column >= 0 && column < line.size() ? Cells.tidy(line.get(column)) : "";
    }

    /** Whether the line reaches every column that is read. */
    boolean isCoveredBy(List<String> line) {
        return IntStream.of(columns).allMatch(column -> column < line.size());
    }

    /** Whether a line is this one again, as at the top of a printed page. */
    boolean isRepeatedIn(List<String> line) {
        return cell(line, Heading.AMOUNT).equals(name(Heading.AMOUNT));
    }

    List<String> unread() {
        return IntStream.range(0, cells.size())
                .filter(column -> IntStream.of(columns).noneMatch(read -> read == column))
                .mapToObj(cells::get)
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
