package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.ConfigurationException;
import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.TokenPlan;
import io.fareswitch.gateway.crypto.TokenShelf;
import io.fareswitch.gateway.crypto.TokenShelf.Description;
import io.fareswitch.gateway.keystore.KeyLabel;
import io.fareswitch.gateway.token.Token;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "move", description = "Move members' MAC, PIN and master keys from the store into the token, for good.")
final class KeysMoveCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Option(names = "--replace", description = "Overwrite keys that the token has with other values.")
    private boolean replace;

    @Override
    public Integer call() throws IOException {
        KeySettings settings = KeySettings.of(config.file);
        TokenPlan plan = settings.token()
                .orElseThrow(() -> new ConfigurationException(config.file + " has no [keys.token] table"));
        List<String> moved = new ArrayList<>();
        try (Token token = plan.connect()) {
            // The store changes only once every key is proved to be in the token, so a crash loses none.
            settings.store().update(stored -> {
                List<Map.Entry<KeyLabel, ClearKey>> due = stored.entrySet().stream()
                        .filter(entry -> plan.covers(
                                entry.getKey().member(), entry.getKey().name()))
                        .map(entry -> Map.entry(entry.getKey(), entry.getValue()))
                        .toList();
                due.forEach(entry -> token.callPatiently(
                        session -> check(new TokenShelf(plan, session), entry.getKey(), entry.getValue())));
                for (Map.Entry<KeyLabel, ClearKey> entry : due) {
                    moved.add(token.callPatiently(
                            session -> put(new TokenShelf(plan, session), entry.getKey(), entry.getValue())));
                }
                // Putting one key in may have displaced another.
                for (Map.Entry<KeyLabel, ClearKey> entry : due) {
                    token.callPatiently(session -> {
                        new TokenShelf(plan, session)
                                .prove(entry.getKey().member(), entry.getKey().name(), entry.getValue());
                        return true;
                    });
                    stored.remove(entry.getKey());
                }
            });
        }
        moved.forEach(out()::println);
        out().println(
                        moved.isEmpty()
                                ? "The store has no key that belongs in the token."
                                : "Earlier copies of the store still hold these keys. " + KeysCommand.TAKES_EFFECT);
        return 0;
    }

    /** Whatever would stop the switch from starting is refused while the store still has the key. */
    private boolean check(TokenShelf shelf, KeyLabel label, ClearKey key) {
        if (key.algorithm().cipher() != Cipher.DES) {
            throw refusal("the " + label + " is " + key.algorithm() + ", for which PKCS#11 has no mechanism");
        }
        Optional<Description> held = replace ? Optional.empty() : shelf.describe(label.member(), label.name());
        if (held.isPresent() && !held.get().equals(Description.of(key))) {
            throw refusal("the token has another " + label + ", with check value "
                    + KeysCommand.checkValue(held.get().checkValue()) + "; --replace overwrites it");
        }
        if (label.name() == KeyName.MMK) {
            shelf.requireWrapping();
        }
        return true;
    }

    private static String put(TokenShelf shelf, KeyLabel label, ClearKey key) {
        shelf.put(label.member(), label.name(), key);
        return "Moved the " + label + " into the token: " + key + ".";
    }

    private static RefusedException refusal(String why) {
        return new RefusedException(why + ". Nothing was moved");
    }
}
