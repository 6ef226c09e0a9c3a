package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where key components and passwords come from: the terminal with its echo off, or else standard input, one to a line.
 */
@SuppressWarnings("SystemConsoleNull") // terminal() allows for it.
final class ComponentInput {
    private static final int MAX_CHARACTERS = 64 * 1024;

    private final @Nullable Console console = terminal();
    private final BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    private int characters;

    ComponentInput() throws IOException {
        if (console == null && isTerminal(Path.of("/dev/stdin"))) {
            throw new RefusedException("typing cannot be hidden while the output is redirected; run it without");
        }
    }

    /** The next component, without the spaces that group its digits. */
    String next(String which) throws IOException {
        String text = console == null ? nextLine() : typed(console, which);
        if (text == null) {
            throw new RefusedException("the input ended before " + which + "; nothing was stored");
        }
        return text;
    }

    /** A password, typed twice; or the first line of the input, as it is. */
    String password() throws IOException {
        String password = console == null ? firstLine() : typedExactly(console, "Type the password: ");
        if (console != null && !password.equals(typedExactly(console, "Type it again: "))) {
            throw new RefusedException("the two passwords differ");
        }
        if (!password.matches("[!-~]([ -~]{0,98}[!-~])?")) {
            throw new RefusedException("a password is 1 to 100 ASCII characters, with no space at either end");
        }
        return password;
    }

    private static String typedExactly(Console console, String prompt) {
        char[] typed = console.readPassword(prompt);
        return typed == null ? "" : new String(typed);
    }

    private String firstLine() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = lines.read();
                next >= 0 && next != '\n' && next != '\r' && line.length() < MAX_CHARACTERS;
                next = lines.read()) {
            line.append((char) next);
        }
        return line.toString().replace("\uFEFF", "");
    }

    /** A component left unread would have made another key. */
    void expectEnd() throws IOException {
        if (console == null && nextLine() != null) {
            throw new RefusedException("the input has more components than --components says; nothing was stored");
        }
    }

    /** Java 22 to 24 give a console even for a pipe, and tell the two apart by a method that Java 17 lacks. */
    private static @Nullable Console terminal() {
        Console given = System.console();
        try {
            boolean real = Runtime.version().feature() < 22
                    || (given != null
                            && (boolean) Console.class.getMethod("isTerminal").invoke(given));
            return real ? given : null;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Java 22 has Console.isTerminal", e);
        }
    }

    private static @Nullable String typed(Console console, String which) {
        char[] typed = console.readPassword("Type %s: ", which);
        return typed == null ? null : squeezed(new String(typed));
    }

    /** Skips blank lines and comments. */
    private @Nullable String nextLine() throws IOException {
        StringBuilder line = new StringBuilder();
        while (true) {
            int character = lines.read();
            if (++characters > MAX_CHARACTERS) {
                throw new RefusedException("the input is over " + MAX_CHARACTERS + " characters; nothing was stored");
            }
            if (character >= 0 && character != '\n' && character != '\r') {
                line.append((char) character);
                continue;
            }
            String text = squeezed(line.toString().replaceFirst("#.*", ""));
            if (!text.isEmpty() || character < 0) {
                return text.isEmpty() ? null : text;
            }
            line.setLength(0);
        }
    }

    private static String squeezed(String text) {
        return text.replaceAll("[\\h\\uFEFF]", "");
    }

    private static boolean isTerminal(Path device) throws IOException {
        Path link = device;
        for (int hops = 0; hops < 4 && Files.isSymbolicLink(link); hops++) {
            link = link.resolveSibling(Files.readSymbolicLink(link));
        }
        return link.toString().matches("/dev/(pts/|tty).*");
    }
}
