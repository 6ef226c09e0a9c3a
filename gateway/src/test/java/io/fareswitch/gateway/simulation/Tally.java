package io.fareswitch.gateway.simulation;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** How often each thing happened. */
public final class Tally {
    private final Map<String, Long> counts = new HashMap<>();

    void count(Fault fault) {
        count("fault", fault);
    }

    public void count(String group, Object what) {
        counts.merge(group + " " + what, 1L, Long::sum);
    }

    public void add(Tally other) {
        other.counts.forEach((name, count) -> counts.merge(name, count, Long::sum));
    }

    /** Such as "fault LINK_CUT" and "reason 4361". */
    public Set<String> names() {
        return new TreeSet<>(counts.keySet());
    }

    @Override
    public String toString() {
        return names().stream()
                .map(name -> String.format(Locale.ROOT, "%,12d  %s%n", counts.get(name), name))
                .collect(Collectors.joining());
    }
}
