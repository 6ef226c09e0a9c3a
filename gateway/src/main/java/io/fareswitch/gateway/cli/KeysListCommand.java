package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.TokenPlan;
import io.fareswitch.gateway.crypto.TokenShelf;
import io.fareswitch.gateway.crypto.TokenShelf.Description;
import io.fareswitch.gateway.keystore.KeyLabel;
import io.fareswitch.gateway.token.Token;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "list", description = "Show the check value of every configured key.")
final class KeysListCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Override
    public Integer call() {
        KeySettings settings = KeySettings.of(config.file);
        List<String> members = settings.members();
        Map<KeyLabel, ClearKey> clear = settings.clearKeys();
        Map<KeyLabel, ClearKey> stored = settings.hasStore() ? settings.store().readIfMade() : Map.of();
        SortedSet<KeyLabel> labels = new TreeSet<>(stored.keySet());
        Map<KeyLabel, Description> held =
                settings.token().map(KeysListCommand::inToken).orElse(Map.of());
        labels.addAll(clear.keySet());
        labels.addAll(held.keySet());
        members.forEach(member -> labels.add(new KeyLabel(member, KeyName.MAK)));

        Table table = new Table("<<<<<")
                .row("Member", "Key", "Algorithm", "Check value", "Kept in")
                .rule();
        for (KeyLabel label : labels) {
            if (stored.containsKey(label)) {
                add(
                        table,
                        label,
                        Description.of(stored.get(label)),
                        members.contains(label.member()) ? "store" : "store (no member)");
            }
            if (held.containsKey(label)) {
                add(table, label, held.get(label), "token");
            }
            if (clear.containsKey(label)) {
                add(table, label, Description.of(clear.get(label)), "configuration");
            } else if (!stored.containsKey(label) && !held.containsKey(label)) {
                table.row(label.member(), label.name(), "", "missing", "");
            }
        }
        out().println(table);
        return 0;
    }

    private static Map<KeyLabel, Description> inToken(TokenPlan plan) {
        Map<KeyLabel, Description> held = new HashMap<>();
        try (Token token = plan.connect()) {
            for (String member : plan.members()) {
                for (KeyName name : TokenPlan.NAMES) {
                    token.callPatiently(session -> new TokenShelf(plan, session).describe(member, name))
                            .ifPresent(key -> held.put(new KeyLabel(member, name), key));
                }
            }
        }
        return held;
    }

    private static void add(Table table, KeyLabel label, Description key, String place) {
        table.row(label.member(), label.name(), key.algorithm(), KeysCommand.checkValue(key.checkValue()), place);
    }
}
