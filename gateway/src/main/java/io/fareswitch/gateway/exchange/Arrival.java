package io.fareswitch.gateway.exchange;

import io.fareswitch.replay.examination.Receipt;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** An upload on its way in. What has come is kept if its connection breaks, under a name that says when it began. */
public final class Arrival implements Closeable {
    private static final int BUFFER_BYTES = 128 * 1024;

    private final Path folder;
    private final String prefix;
    private final long bytes;
    private final Delivery delivery;
    private final Runnable onClosed;
    private @Nullable Path file;
    private OutputStream out = OutputStream.nullOutputStream();
    private long received;

    interface Delivery {
        Receipt deliver(Path file) throws IOException;
    }

    Arrival(Path folder, String name, long bytes, Delivery delivery, Runnable onClosed) throws IOException {
        this.folder = folder;
        this.bytes = bytes;
        this.delivery = delivery;
        this.onClosed = onClosed;
        prefix = name + "-" + bytes + "-";
        try (DirectoryStream<Path> earlier = Files.newDirectoryStream(folder, prefix + "[0-9]*")) {
            earlier.forEach(part -> file = part);
        }
    }

    /** How many seconds ago an earlier attempt began; empty if there was none. */
    public OptionalLong earlierAgeS() {
        return file == null
                ? OptionalLong.empty()
                : OptionalLong.of(Instant.now().getEpochSecond()
                        - Long.parseLong(String.valueOf(file.getFileName()).substring(prefix.length())));
    }

    /** Returns the position from which the sender must send. */
    public long start(boolean resuming) throws IOException {
        if (file != null && !resuming) {
            Files.deleteIfExists(file);
        }
        Path part = file != null && resuming
                ? file
                : folder.resolve(prefix + Instant.now().getEpochSecond());
        file = part;
        out = new BufferedOutputStream(
                Files.newOutputStream(part, StandardOpenOption.CREATE, StandardOpenOption.APPEND), BUFFER_BYTES);
        received = Files.size(part);
        return received;
    }

    /** What goes past the announced length is counted, and not kept. */
    public void write(byte[] block, int offset, int length) throws IOException {
        received += length;
        if (received <= bytes) {
            out.write(block, offset, length);
        }
    }

    public long received() {
        return received;
    }

    /** All that has come. */
    public Path file() throws IOException {
        out.flush();
        return Objects.requireNonNull(file);
    }

    /** Gives up what has come, and returns the refusal to throw. */
    public TransferException discard(Code code, String why) throws IOException {
        out.close();
        Files.deleteIfExists(Objects.requireNonNull(file));
        return new TransferException(code, why);
    }

    /** As {@link Inbox#deliver}, if as much has come as was announced. */
    public Receipt finish() throws IOException {
        if (received != bytes) {
            throw discard(Code.LENGTH, "wanted the " + bytes + " bytes that were announced, found " + received);
        }
        out.close();
        return delivery.deliver(Objects.requireNonNull(file));
    }

    @Override
    public void close() throws IOException {
        try {
            out.close();
        } finally {
            onClosed.run();
        }
    }
}
