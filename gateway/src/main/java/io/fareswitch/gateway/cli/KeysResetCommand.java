package io.fareswitch.gateway.cli;

import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.gateway.admin.WorkingKey;
import io.fareswitch.gateway.config.ConfigurationException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "reset", description = "Have the running switch send a member a new MAC or PIN key.")
final class KeysResetCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Mixin
    private KeysCommand.KeyOption target;

    @Override
    public Integer call() {
        KeyUse use = switch (target.label().name()) {
            case MAK -> KeyUse.MAC;
            case PIK -> KeyUse.PIN;
            default -> throw new ConfigurationException("only --key mac and --key pin can be reset over a link");
        };
        WorkingKey key = config.runningSwitch().resetKey(target.label().member(), use);
        out().printf(
                        "Member %s has a new %s key: %s, check value %s.%n",
                        key.member(), use, key.algorithm(), key.checkValue());
        return 0;
    }
}
