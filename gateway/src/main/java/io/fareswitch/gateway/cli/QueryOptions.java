package io.fareswitch.gateway.cli;

import io.fareswitch.replay.entry.Query;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that name a transaction. All that are given must fit. */
final class QueryOptions {
    private static final List<String> OPTIONS = List.of("--rrn", "--card", "--trace", "--terminal");

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--rrn",
            paramLabel = "X",
            description = "The retrieval reference; of a city file's ride, its local serial number.")
    private @Nullable String reference;

    @Option(names = "--card", paramLabel = "NUMBER", description = "The card number, whole or its last 16 digits.")
    private @Nullable String card;

    @Option(names = "--trace", paramLabel = "N", description = "The trace number.")
    private @Nullable String trace;

    @Option(names = "--terminal", paramLabel = "ID", description = "The terminal.")
    private @Nullable String terminal;

    @Option(names = "--show-cards", description = "Show card numbers whole.")
    boolean showCards;

    boolean isGiven() {
        return reference != null || card != null || trace != null || terminal != null;
    }

    Query query() {
        List<@Nullable String> given = Arrays.asList(reference, card, trace, terminal);
        List<String> parts =
                given.stream().map(part -> Objects.requireNonNullElse(part, "")).toList();
        try {
            Query query = Query.typed(parts.get(0), parts.get(1), parts.get(2), parts.get(3));
            for (int part = 0; part < given.size(); part++) {
                if (given.get(part) != null && query.terms().get(part).isEmpty()) {
                    throw new ParameterException(spec.commandLine(), OPTIONS.get(part) + " is empty");
                }
            }
            return query;
        } catch (Query.MistypedException e) {
            throw new ParameterException(
                    spec.commandLine(), "--" + e.part().replace("reference", "rrn") + " takes " + e.getMessage(), e);
        }
    }
}
