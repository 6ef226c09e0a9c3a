package io.fareswitch.bench.micro;

import io.fareswitch.bench.stack.SwitchFile;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The benchmark's members, read as a running switch reads them. */
final class Network {
    private Network() {}

    static Configuration configuration() {
        try {
            Path directory = Files.createTempDirectory("fareswitch-network-");
            try {
                return ConfigurationFile.read(SwitchFile.write(directory, member -> 0, Map.of()));
            } finally {
                Workspace.delete(directory);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
