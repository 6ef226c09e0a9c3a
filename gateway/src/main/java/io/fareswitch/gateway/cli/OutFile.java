package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.config.ConfigurationException;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;

/** A file that {@code --out} names. It is written whole or not at all. */
record OutFile(Path path) {
    @FunctionalInterface
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** Checks it before the long work. */
    static OutFile beside(DataDirectory data, Path path) throws IOException {
        Path folder = Objects.requireNonNullElse(path.toAbsolutePath().getParent(), path);
        if (!Files.isDirectory(folder)) {
            throw new ConfigurationException(folder + ": no such directory");
        }
        for (Path kept : List.of(data.journal(), data.out(), data.manifests())) {
            if (Files.exists(kept) && folder.toRealPath().startsWith(kept.toRealPath())) {
                throw new ConfigurationException("--out may not be inside " + kept);
            }
        }
        if (Files.exists(path) && !Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
            throw new ConfigurationException(path + " is not an ordinary file");
        }
        return new OutFile(path);
    }

    void write(Content content) throws IOException {
        Path draft = path.resolveSibling(
                "." + path.getFileName() + "." + ProcessHandle.current().pid());
        draft.toFile().deleteOnExit();
        try {
            try (Writer out = new OutputStreamWriter(Files.newOutputStream(draft), StandardCharsets.UTF_8)) {
                content.writeTo(out);
            }
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
