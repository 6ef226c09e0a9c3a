package io.fareswitch.gateway.stream;

import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.exchange.Code;
import io.fareswitch.gateway.exchange.TransferException;
import io.fareswitch.gateway.exchange.Wire;
import io.fareswitch.replay.layout.Mismatch;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The side that connects: a member's tool, or the centre when it calls a member. Each call has a connection of its own.
 */
public final class StreamClient {
    /** The answer to 8300 comes once the file is examined, and others may be ahead of it. */
    private static final Duration EXAMINING = Duration.ofMinutes(15);

    private static final int NAME = 40;
    private static final int LISTED = NAME + 10;
    private static final int LIST_START = 18;

    private final InetSocketAddress server;
    private final String institution;
    private final FileAccess.Pace pace;
    private volatile @Nullable Wire current;

    /** The institution is always the member's. */
    public StreamClient(InetSocketAddress server, String institution, FileAccess.Pace pace) {
        this.server = server;
        this.institution = institution;
        this.pace = pace;
    }

    /**
     * Sends a file, from where an earlier attempt stopped if the server agrees. Returns that position.
     *
     * @param file already compressed, if it is to be
     * @param written when its content last changed
     * @throws TransferException if it is refused
     */
    public long put(Path file, String name, String date, boolean compressed, Instant written) throws IOException {
        Control request = opening(Control.SEND, name, date, compressed, Files.size(file))
                .resuming(0, Duration.between(written, Instant.now()).toSeconds());
        try (Wire wire = dial()) {
            StreamLink link = new StreamLink(wire);
            link.send(request);
            long position = Control.parse(link.receive(), "8010").requireDone().position();
            link.sendFile(request, file, position, pace);
            Control.parse(link.receive(), "8310").requireDone();
            return position;
        }
    }

    /**
     * Fetches a file into another, which may hold its beginning from an earlier attempt.
     *
     * @throws TransferException if it is refused, or is not as long as was announced
     */
    public void get(String name, String date, boolean compressed, Path part, long mostBytes) throws IOException {
        Control request = opening(Control.FETCH, name, date, compressed, 0);
        if (Files.exists(part)) {
            request = request.resuming(
                    Files.size(part),
                    Duration.between(Files.getLastModifiedTime(part).toInstant(), Instant.now())
                            .toSeconds());
        }
        try (Wire wire = dial()) {
            StreamLink link = new StreamLink(wire);
            link.send(request);
            Control ready = Control.parse(link.receive(), "8110").requireDone();
            if (ready.length() > mostBytes || (ready.position() != 0 && ready.position() != request.position())) {
                throw new TransferException(
                        Code.NO_ROOM,
                        name + " has " + ready.length() + " bytes from " + ready.position()
                                + ", which cannot be taken");
            }
            Control end;
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(
                    part,
                    StandardOpenOption.CREATE,
                    ready.position() == 0 ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND))) {
                end = link.receiveFile(out::write, ready.length());
            }
            boolean whole = Files.size(part) == end.length() && end.length() == ready.length();
            link.send(end.answer(whole ? Code.DONE : Code.LENGTH));
            if (!whole) {
                Files.delete(part);
                throw new TransferException(Code.LENGTH, name + " is not as long as was announced");
            }
        }
    }

    /** The names of a day's files, with their lengths. */
    public SortedMap<String, Long> list(String date) throws IOException {
        SortedMap<String, Long> files = new TreeMap<>();
        try (Wire wire = dial()) {
            StreamLink link = new StreamLink(wire);
            link.send(String.format(Locale.ROOT, "8400%-11s%s0", institution, date));
            for (boolean last = false; !last; ) {
                String answer = link.receive();
                if (!answer.matches("8410.{11}[YN][0-9]{2}([ -~]{40}[0-9]{10})*")) {
                    throw new IOException("the answer to 8400 is not a well-formed 8410");
                }
                for (int at = LIST_START; at < answer.length(); at += LISTED) {
                    files.put(
                            answer.substring(at, at + NAME).strip(),
                            Long.valueOf(answer.substring(at + NAME, at + LISTED)));
                }
                last = answer.charAt(LIST_START - 3) == 'Y';
            }
        }
        return files;
    }

    /** The connection in use, for another thread to watch or to break. */
    Optional<Wire> current() {
        return Optional.ofNullable(current);
    }

    private Control opening(String type, String name, String date, boolean compressed, long length)
            throws TransferException {
        if (!name.matches("[!-~]{1," + NAME + "}")) {
            throw new TransferException(Code.NAME, Mismatch.of("file name", name, "up to 40 letters and digits"));
        }
        return Control.opening(type, name, institution, date, compressed, length);
    }

    private Wire dial() throws IOException {
        Wire wire = Wire.dial(server);
        wire.waitUpTo(EXAMINING);
        current = wire;
        return wire;
    }
}
