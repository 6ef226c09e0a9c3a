package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.crypto.Password;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(name = "password", description = "Hash the password of a terminal's operator, for the configuration.")
final class KeysPasswordCommand extends Subcommand {
    @Override
    public Integer call() throws IOException {
        out().println("password_hash = \"" + Password.hash(new ComponentInput().password()) + "\"");
        return 0;
    }
}
