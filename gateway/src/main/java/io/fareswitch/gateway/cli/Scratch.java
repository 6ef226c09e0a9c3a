package io.fareswitch.gateway.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.agrona.IoUtil;

/** A temporary folder, which goes when the command ends. */
record Scratch(Path folder) implements AutoCloseable {
    Scratch() throws IOException {
        this(Files.createTempDirectory("fareswitch-"));
    }

    @Override
    public void close() {
        IoUtil.delete(folder.toFile(), true);
    }
}
