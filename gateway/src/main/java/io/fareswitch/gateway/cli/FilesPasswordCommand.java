package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.PasswordHash;
import java.io.Console;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine.Command;

@Command(
        name = "password",
        description = "Hash a member's SFTP and FTP password, typed or read from standard input, for the settings.")
final class FilesPasswordCommand extends Subcommand {
    private static final int SHORTEST = 8;
    private static final int LONGEST = 128;

    @Override
    @SuppressWarnings("SystemConsoleNull") // Where Java gives one for a pipe, it reads the pipe.
    public Integer call() throws IOException {
        Console console = System.console();
        String password = console == null ? piped() : typed(console, "Password: ");
        if (password.length() < SHORTEST || password.length() > LONGEST || !password.matches("[!-~]([ -~]*[!-~])?")) {
            throw new RefusedException("a password is one line of " + SHORTEST + " to " + LONGEST
                    + " ASCII characters, with no space at either end");
        }
        if (console != null && !password.equals(typed(console, "Again: "))) {
            throw new RefusedException("the two passwords differ");
        }
        out().println("password_hash = \"" + PasswordHash.of(password).text() + "\"");
        return 0;
    }

    private static String typed(Console console, String prompt) {
        char[] typed = console.readPassword("%s", prompt);
        return typed == null ? "" : new String(typed);
    }

    private static String piped() throws IOException {
        // This refuses a terminal that would show what is typed.
        new ComponentInput();
        return new String(System.in.readNBytes(2 * LONGEST), StandardCharsets.UTF_8)
                .replaceAll("^\\uFEFF|[\\r\\n]+$", "");
    }
}
