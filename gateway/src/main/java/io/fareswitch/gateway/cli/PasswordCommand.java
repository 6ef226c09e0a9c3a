package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.PasswordHash;
import java.io.Console;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Prints the line of the settings that holds a password's hash. */
abstract class PasswordCommand extends Subcommand {
    private static final int SHORTEST = 8;
    private static final int LONGEST = 128;

    @Override
    public Integer call() throws IOException {
        String password = ask("Password: ");
        if (password.length() < SHORTEST || password.length() > LONGEST || !password.matches("[!-~]([ -~]*[!-~])?")) {
            throw new RefusedException("a password is one line of " + SHORTEST + " to " + LONGEST
                    + " ASCII characters, with no space at either end");
        }
        if (console().isPresent() && !password.equals(ask("Again: "))) {
            throw new RefusedException("the two passwords differ");
        }
        out().println("password_hash = \"" + PasswordHash.of(password).text() + "\"");
        return 0;
    }

    /** Typed without being shown, or read from standard input. */
    static String ask(String prompt) throws IOException {
        Optional<Console> console = console();
        return console.isPresent() ? typed(console.get(), prompt) : piped();
    }

    /** Where Java gives one for a pipe, it reads the pipe. */
    private static Optional<Console> console() {
        return Optional.ofNullable(System.console());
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
