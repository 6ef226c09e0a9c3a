package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.keystore.KeyLabel;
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
        labels.addAll(clear.keySet());
        members.forEach(member -> labels.add(new KeyLabel(member, KeyName.MAK)));

        Table table = new Table("<<<<<")
                .row("Member", "Key", "Algorithm", "Check value", "Kept in")
                .rule();
        for (KeyLabel label : labels) {
            if (stored.containsKey(label)) {
                add(table, label, stored.get(label), members.contains(label.member()) ? "store" : "store (no member)");
            }
            if (clear.containsKey(label)) {
                add(table, label, clear.get(label), "configuration");
            } else if (!stored.containsKey(label)) {
                table.row(label.member(), label.name(), "", "missing", "");
            }
        }
        out().println(table);
        return 0;
    }

    private static void add(Table table, KeyLabel label, ClearKey key, String place) {
        table.row(label.member(), label.name(), key.algorithm(), KeysCommand.checkValue(key.checkValue()), place);
    }
}
