package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.gateway.crypto.Algorithm;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.keystore.KeyLabel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "terminal",
        description = "Make a purse terminal's master key, under its member's, for the configuration.")
final class KeysTerminalCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Option(names = "--member", required = true, paramLabel = "ID", description = "Whose terminal it is.")
    private String member;

    @Override
    public Integer call() {
        KeySettings settings = KeySettings.of(config.file);
        settings.cipherOf(member);
        KeyLabel label = new KeyLabel(member, KeyName.MMK);
        ClearKey master = settings.clearKeys().get(label);
        master = master == null && settings.hasStore() ? settings.store().read().get(label) : master;
        if (master == null) {
            throw new RefusedException("there is no " + label + " in software to put it under");
        }
        ClearKey key = ClearKey.generate(Algorithm.DOUBLE_DES);
        out().println("tmk_under_mmk = \"" + master.wrapTerminalKey(key) + "\"");
        out().println("tmk_check = \"" + KeysCommand.checkValue(key.checkValue()) + "\"");
        return 0;
    }
}
