package io.fareswitch.gateway.cli;

import picocli.CommandLine.Command;

@Command(
        name = "password",
        description = "Hash a member's SFTP and FTP password, typed or read from standard input, for the settings.")
final class FilesPasswordCommand extends PasswordCommand {}
