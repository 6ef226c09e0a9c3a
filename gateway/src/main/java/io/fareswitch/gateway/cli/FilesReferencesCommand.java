package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.inspect.References;
import io.fareswitch.replay.layout.MalformedFileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "references",
        description = "List the system reference of each transaction in a clearing file, for a dispute.")
final class FilesReferencesCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A file of details, such as INF26122151C, IND26122101ICOM or a DF.")
    private Path file;

    @Override
    public Integer call() throws IOException {
        requireFile(file);
        try (InputStream in = Files.newInputStream(file)) {
            References.read(String.valueOf(file.getFileName()), in, line -> out().println(line));
        } catch (MalformedFileException e) {
            throw new RefusedException(file + ": " + e.getMessage(), e);
        }
        return 0;
    }
}
