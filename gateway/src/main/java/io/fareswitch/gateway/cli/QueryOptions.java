package io.fareswitch.gateway.cli;

import io.fareswitch.replay.entry.Query;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that name a transaction. All that are given must fit. */
final class QueryOptions {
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
        return new Query(
                typed("--rrn", reference, "[0-9A-Za-z]{1,12}", "up to 12 letters and digits"),
                typed(
                        "--card",
                        card == null ? null : card.replaceAll("[\\h-]", ""),
                        "[0-9]{1,19}",
                        "up to 19 digits, with none masked"),
                typed("--trace", trace, "[0-9]{1,6}", "up to 6 digits"),
                typed("--terminal", terminal, ".{1,15}", "up to 15 characters"));
    }

    /** It may have been copied from a spreadsheet, or typed with a Chinese keyboard. */
    private String typed(String option, @Nullable String given, String pattern, String wanted) {
        if (given == null) {
            return "";
        }
        String text = Normalizer.normalize(given, Normalizer.Form.NFKC).strip().replaceFirst("^'", "");
        if (!text.matches(pattern)) {
            throw new ParameterException(spec.commandLine(), option + " takes " + wanted);
        }
        return text;
    }
}
