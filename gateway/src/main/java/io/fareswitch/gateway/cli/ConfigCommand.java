package io.fareswitch.gateway.cli;

import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "config", description = "Check a configuration file.", subcommands = ConfigCommand.Check.class)
final class ConfigCommand {
    @Command(
            name = "check",
            description = "Read a configuration and its key store as a start would, and start nothing.")
    static final class Check extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Override
        public Integer call() {
            Configuration configuration = ConfigurationFile.read(config.file);
            Settings settings = configuration.settings();
            out().printf(
                            "%s is valid: centre %s, %s, data in %s%n%n",
                            config.file,
                            settings.centre(),
                            settings.production() ? "production" : "test",
                            configuration.data().root());
            Table members = new Table("<<<").row("Member", "Name", "BINs").rule();
            for (MemberSettings member : settings.members()) {
                members.row(member.id(), member.name(), String.join(" ", member.bins()));
            }
            out().println(members);
            return 0;
        }
    }
}
