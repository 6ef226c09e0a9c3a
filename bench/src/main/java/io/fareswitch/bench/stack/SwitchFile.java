package io.fareswitch.bench.stack;

import io.fareswitch.bench.traffic.Member;
import io.fareswitch.bench.traffic.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/** The {@code fareswitch.toml} of the benchmark's network. */
public final class SwitchFile {
    public static final Duration CUTOFF_WINDOW = Duration.ofSeconds(3);

    /** With settings that begin so, the members on DES have their MAC keys in that token, and no master keys. */
    public static final String TOKEN = "keys.token.";

    private static final Map<String, String> DEFAULTS = Map.of(
            "centre.id", '"' + Member.CENTRE + '"',
            "centre.environment", "test",
            "centre.data", "data",
            "timing.cutoff", "manual",
            "timing.cutoff_window", CUTOFF_WINDOW.toSeconds() + "s",
            // Links are silent while other stacks have their turn.
            "timing.idle_probe", "60m",
            "timing.idle_drop", "120m",
            "limits.transactions_per_day", Integer.toString(Traffic.LIMIT));

    private SwitchFile() {}

    /**
     * Writes the file in a directory. Settings are named {@code table.key}, and a string needs no quotes.
     *
     * @param portOfMember by a member's number; for its files, by that number plus one more than there are members
     */
    public static Path write(Path directory, IntUnaryOperator portOfMember, Map<String, String> settings)
            throws IOException {
        Map<String, String> all = new TreeMap<>(DEFAULTS);
        all.putAll(settings);
        StringBuilder text = new StringBuilder();
        all.forEach((key, value) -> text.append(key + " = " + toml(value) + "\n"));
        for (Member member : Member.ALL) {
            boolean inToken =
                    all.containsKey(TOKEN + "library") && member.cipher().equals("des");
            List<String> lines = List.of(
                    "\n[[member]]",
                    "id = \"" + member.id() + '"',
                    "online = \"127.0.0.1:" + portOfMember.applyAsInt(member.number()) + '"',
                    "files = \"127.0.0.1:" + portOfMember.applyAsInt(Member.COUNT + 1 + member.number()) + '"',
                    inToken ? "" : "mmk = \"" + member.fileKey() + '"',
                    "card_tac_key = \"" + member.fileKey() + '"',
                    "card_load_key = \"" + member.fileKey() + '"',
                    "bins = [\"" + member.bin() + "\"]",
                    "cipher = \"" + member.cipher() + '"',
                    inToken ? "" : "mak = \"" + member.macKey() + "\"\n");
            text.append(String.join("\n", lines));
        }
        text.append("""

                [[fee]]
                transaction = "purchase"
                interchange = "0.75%"
                acquirer_service = "0.05%"
                issuer_service = "0.05%"
                """);
        return Files.writeString(directory.resolve("fareswitch.toml"), text);
    }

    private static String toml(String value) {
        return value.matches("true|false|[0-9_]+|[\"'\\[].*") ? value : '"' + value + '"';
    }
}
