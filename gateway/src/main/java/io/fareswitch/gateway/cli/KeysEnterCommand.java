package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.ConfigurationException;
import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "enter", description = "Enter a key by components, unseen on a terminal or from standard input.")
final class KeysEnterCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Mixin
    private KeysCommand.KeyOption target;

    @Mixin
    private KeysCommand.ComponentsOption components;

    @Mixin
    private KeysCommand.ReplaceOption storing;

    @Option(names = "--check", paramLabel = "HEX", description = "Store the key only if its check value begins so.")
    private @Nullable String check;

    @Override
    public Integer call() throws IOException {
        if (check != null && !check.matches("\\p{XDigit}{4,8}")) {
            throw new ConfigurationException("--check must be 4 to 8 hex digits");
        }
        KeySettings settings = KeySettings.of(config.file);
        Cipher cipher = settings.cipherOf(target.label().member());
        storing.check(settings, target.label(), settings.store().readIfMade());

        ClearKey key = read(cipher).stream().reduce(ClearKey::xor).orElseThrow();
        if (key.isWeak()) {
            throw new RefusedException(
                    "that is a weak key: zeros, a weak DES key, or two equal halves; nothing was stored");
        }
        String found = KeysCommand.checkValue(key.checkValue());
        if (check != null && !found.startsWith(check.toUpperCase(Locale.ROOT))) {
            throw new RefusedException("the key's check value is " + found + ", not " + check + "; nothing was stored");
        }
        out().println(storing.put(settings, target.label(), key));
        return 0;
    }

    private List<ClearKey> read(Cipher cipher) throws IOException {
        ComponentInput input = new ComponentInput();
        List<ClearKey> read = new ArrayList<>();
        for (int number = 1; number <= components.count; number++) {
            String which = "component " + number + " of " + components.count;
            try {
                read.add(unlike(read, ClearKey.parse(cipher, input.next(which))));
            } catch (IllegalArgumentException e) {
                throw new RefusedException(which + " " + e.getMessage() + "; nothing was stored", e);
            }
            out().println("Component " + number + ": " + read.get(number - 1));
        }
        input.expectEnd();
        return read;
    }

    private static ClearKey unlike(List<ClearKey> earlier, ClearKey component) {
        for (ClearKey other : earlier) {
            if (other.algorithm() != component.algorithm()) {
                throw new IllegalArgumentException("must be as long as the first");
            }
            if (other.hex().equals(component.hex())) {
                throw new IllegalArgumentException("repeats an earlier one, and would cancel it");
            }
        }
        return component;
    }
}
