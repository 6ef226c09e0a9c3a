package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.AdminClient;
import io.fareswitch.gateway.admin.Operations;
import io.fareswitch.gateway.config.ConfigurationFile;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option of every command that runs a switch or talks to one. */
final class ConfigOption {
    @Option(names = "--config", required = true, paramLabel = "FILE", description = "The switch's configuration.")
    Path file;

    Operations runningSwitch() {
        return new AdminClient(ConfigurationFile.dataDirectory(file));
    }
}
