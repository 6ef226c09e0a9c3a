package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.admin.SwitchStatus;
import io.fareswitch.gateway.config.ConfigurationFile;
import java.io.IOException;
import java.net.InetSocketAddress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "run", description = "Recover, listen, and switch until SIGTERM.")
final class RunCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Override
    public Integer call() throws IOException {
        Switch running = Switch.start(ConfigurationFile.read(config.file));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(running), "fareswitch-stop"));
        SwitchStatus status = running.status();
        InetSocketAddress admin = running.adminAddress();
        out().printf(
                        "fareswitch is ready: centre %s, settlement day %s, %d members, admin port %s:%d%n",
                        status.centre(),
                        status.settlementDay(),
                        status.members().size(),
                        admin.getHostString(),
                        admin.getPort());
        return running.awaitEnd() ? 0 : Main.FAILED;
    }

    /** The JVM would exit with 143 after SIGTERM, but a clean stop is a success. */
    private void stop(Switch running) {
        int exitCode = Main.FAILED;
        try {
            running.close();
            exitCode = running.awaitEnd() ? 0 : Main.FAILED;
        } catch (RuntimeException e) {
            err().println("fareswitch: could not stop cleanly: " + e);
        } finally {
            Runtime.getRuntime().halt(exitCode);
        }
    }
}
