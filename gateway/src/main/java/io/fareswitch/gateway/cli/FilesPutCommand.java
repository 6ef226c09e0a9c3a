package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.exchange.Code;
import io.fareswitch.gateway.exchange.Packing;
import io.fareswitch.gateway.exchange.TransferException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "put", description = "Upload files, resuming any that was cut off.")
final class FilesPutCommand extends Subcommand {
    @Mixin
    private FilesCommand.ServerOption server;

    @Option(names = "--compress", description = "Send them as compress would pack them.")
    private boolean compress;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Each goes under its own name. One that ends in .Z is packed already.")
    private List<Path> files;

    @Override
    public Integer call() throws IOException {
        files.forEach(this::requireFile);
        int exitCode = 0;
        for (Path file : files) {
            try {
                long from = put(file);
                out().println(file + " is accepted" + (from == 0 ? "" : ", resumed at byte " + from)
                        + ". Any record that is rejected will be in the day's receipts.");
            } catch (TransferException e) {
                err().println("fareswitch: " + e.getMessage()
                        + (e.code() == Code.TAKEN ? "" : "; \"fareswitch files check\" may say why"));
                exitCode = Main.FAILED;
            }
        }
        return exitCode;
    }

    private long put(Path file) throws IOException {
        String given = String.valueOf(file.getFileName());
        String name = given.replaceFirst("\\.[Zz]$", "");
        boolean packed = !name.equals(given);
        try (Scratch scratch = new Scratch()) {
            Path sent = file;
            if (compress && !packed) {
                sent = scratch.folder().resolve("packed");
                Packing.compress(file, sent);
            }
            return server.client()
                    .put(
                            sent,
                            name,
                            FilesCommand.dateIn(name),
                            compress || packed,
                            Files.getLastModifiedTime(file).toInstant());
        }
    }
}
