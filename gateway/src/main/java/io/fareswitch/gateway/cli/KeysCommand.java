package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.keystore.KeyLabel;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "keys",
        description = "Enter, generate, list, hand over and reset members' keys, and the centre's signing key.",
        subcommands = {
            KeysListCommand.class,
            KeysEnterCommand.class,
            KeysGenerateCommand.class,
            KeysExportCommand.class,
            KeysMoveCommand.class,
            KeysRemoveCommand.class,
            KeysPassphraseCommand.class,
            KeysStatusCommand.class,
            KeysResetCommand.class,
            KeysSigningCommand.class,
            KeysTerminalCommand.class,
            KeysPasswordCommand.class
        })
final class KeysCommand {
    static final String TAKES_EFFECT = "A running switch needs \"reload\", which says if only a restart will do.";

    static String checkValue(int value) {
        return String.format("%08X", value);
    }

    /** The options of every command that is about one key. */
    static final class KeyOption {
        @Option(names = "--member", required = true, paramLabel = "ID", description = "The member's institution code.")
        private String member;

        @Option(
                names = "--key",
                required = true,
                paramLabel = "NAME",
                converter = Name.class,
                description = "mmk, mak (or mac), pik (or pin), card_load_key, card_tac_key, card_old_load_key,"
                        + " or zip_key_0 to 9.")
        private KeyName name;

        KeyLabel label() {
            return new KeyLabel(member, name);
        }
    }

    /** The option of every command that puts a key in the store. */
    static final class ReplaceOption {
        @Option(names = "--replace", description = "Overwrite the key if the store has it already.")
        private boolean replace;

        /** Lets a command fail before anyone has typed a component. */
        void check(KeySettings settings, KeyLabel label, Map<KeyLabel, ClearKey> stored) {
            if (settings.clearKeys().containsKey(label)) {
                throw new RefusedException("the " + label + " is in the configuration file; take it out first");
            }
            if (stored.containsKey(label) && !replace) {
                throw new RefusedException(
                        "the store has the " + label + " (" + stored.get(label) + "); --replace overwrites it");
            }
        }

        /** Returns what to tell the operator. */
        String put(KeySettings settings, KeyLabel label, ClearKey key) throws IOException {
            boolean moving = settings.token()
                    .filter(plan -> plan.covers(label.member(), label.name()))
                    .isPresent();
            settings.store().update(stored -> {
                check(settings, label, stored);
                stored.put(label, key);
            });
            return "Stored the " + label + ": " + key + ". "
                    + (moving ? "Export it if need be, then put it in the token with \"keys move\"." : TAKES_EFFECT);
        }
    }

    /** The option of every command that takes a key apart or puts one together. */
    static final class ComponentsOption {
        @Option(
                names = "--components",
                paramLabel = "N",
                defaultValue = "2",
                converter = Count.class,
                description = "How many components the key has, from 1 to 9; 2 unless given.")
        int count;
    }

    static final class Name implements ITypeConverter<KeyName> {
        @Override
        public KeyName convert(String text) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "mac" -> KeyName.MAK;
                case "pin" -> KeyName.PIK;
                default ->
                    Stream.of(KeyName.values())
                            .filter(name -> name.toString().equalsIgnoreCase(text))
                            .findAny()
                            .orElseThrow(() -> new TypeConversionException(
                                    "it takes a key's name, one of " + Arrays.toString(KeyName.values())));
            };
        }
    }

    static final class Count implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("[1-9]")) {
                throw new TypeConversionException("it takes a number from 1 to 9");
            }
            return Integer.valueOf(text);
        }
    }
}
