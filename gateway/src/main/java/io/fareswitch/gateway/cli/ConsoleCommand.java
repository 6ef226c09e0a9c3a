package io.fareswitch.gateway.cli;

import picocli.CommandLine.Command;

@Command(name = "console", description = "Let people sign in to the console.", subcommands = ConsoleCommand.Hash.class)
final class ConsoleCommand {
    @Command(
            name = "password",
            description = "Hash a user's password, typed or read from standard input, for a [[console.user]] table.")
    static final class Hash extends PasswordCommand {}
}
