package io.fareswitch.gateway.city;

import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.exchange.Arrival;
import io.fareswitch.gateway.exchange.Code;
import io.fareswitch.gateway.exchange.Inbox;
import io.fareswitch.gateway.exchange.Outbox;
import io.fareswitch.gateway.exchange.Ports;
import io.fareswitch.gateway.exchange.TransferException;
import io.fareswitch.gateway.exchange.Wire;
import io.fareswitch.replay.layout.Mismatch;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.jcajce.provider.digest.SHA1;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The centre's side, on one member's port. Nothing is framed: each message has a fixed length, or one that was
 * announced.
 */
public final class CityServer implements Ports.Service {
    private static final Logger LOG = LoggerFactory.getLogger(CityServer.class);
    private static final String WAY = "city";
    private static final int HEADER_BYTES = 138;
    private static final int NUMBER_DIGITS = 8;
    private static final int CLOCK_BYTES = 22;
    private static final int BLOCK_BYTES = 8192;
    private static final String END = "**TEOF**";
    private static final String DONE = "00";
    private static final String FAILED = "-1";

    /** Table 88. */
    private static final Pattern HEADER =
            Pattern.compile("(?s)(?<message>[01])(?<download>[01])(?<encrypted>[01])(?<compressed>[01])"
                    + "(?<name>.{40})(?<size>[0-9 ]{8})(?<centre>.{8}).{30}(?<digest>.{40}).{8}");

    private final FileAccess member;
    private final Inbox inbox;
    private final Outbox outbox;
    private final ZoneId zone;

    public CityServer(FileAccess member, Inbox inbox, Outbox outbox, ZoneId zone) {
        this.member = member;
        this.inbox = inbox;
        this.outbox = outbox;
        this.zone = zone;
    }

    /** A refusal takes the place of whatever the centre would have sent next, and ends the connection. */
    @Override
    public void serve(Wire wire) throws IOException {
        try {
            while (wire.hasMore()) {
                onHeader(wire, HEADER.matcher(wire.read(HEADER_BYTES)));
            }
        } catch (TransferException e) {
            LOG.warn("member {}: {}", member.id(), e.getMessage());
            wire.send(FAILED);
        }
    }

    private void onHeader(Wire wire, Matcher header) throws IOException {
        if (!header.matches()) {
            throw new TransferException(Code.FAILED, "a header is not that of JT/T table 88");
        }
        String centre = header.group("centre");
        if (!centre.equals(member.centreCode()) && !centre.equals(member.id())) {
            throw new TransferException(Code.INSTITUTION, Mismatch.of("centre code", centre, member.centreCode()));
        } else if (isSet(header, "encrypted")) {
            throw new TransferException(Code.UNSUPPORTED, "the standard gives no cipher for an encrypted transfer");
        } else if (isSet(header, "message")) {
            wire.read(CLOCK_BYTES);
            wire.send(centre + DateTimeFormatter.ofPattern("yyyyMMddHHmmss").format(LocalDateTime.now(zone)));
        } else if (isSet(header, "download")) {
            give(
                    wire,
                    header.group("name").replace("\0", "").strip().toUpperCase(Locale.ROOT),
                    isSet(header, "compressed"));
        } else {
            take(wire, header);
        }
    }

    /** The header has no time of writing, so a file of the same name and size is resumed. A digest guards that. */
    private void take(Wire wire, Matcher header) throws IOException {
        long size = Long.parseLong("0" + header.group("size").replace(" ", ""));
        try (Arrival arrival =
                inbox.begin(member, header.group("name").replace("\0", ""), size, isSet(header, "compressed"))) {
            wire.send(number(arrival.start(true)));
            byte[] block = new byte[BLOCK_BYTES];
            while (arrival.received() < size) {
                int length = wire.readSome(block, (int) Math.min(block.length, size - arrival.received()));
                arrival.write(block, 0, length);
            }
            if (!wire.read(END.length()).replace('0', 'O').equals(END)) {
                throw arrival.discard(Code.LENGTH, END + " does not follow the " + size + " bytes that were announced");
            }
            String digest = header.group("digest");
            if (!digest.matches("[0 ]*") && !digest.equalsIgnoreCase(sha1(arrival.file()))) {
                throw arrival.discard(Code.FAILED, "the file does not have the SHA-1 that its header gives");
            }
            arrival.finish();
        }
        wire.send(DONE);
    }

    /** With no name, every city file that has not been fetched yet; with one, that file, however often. */
    private void give(Wire wire, String name, boolean compressed) throws IOException {
        List<Path> files = name.isEmpty()
                ? outbox.undelivered(member, WAY, published -> !published.startsWith("IN"))
                : List.of(outbox.find(member, "20" + name.replaceFirst("^[A-Z]*([0-9]{6}).*", "$1"), name));
        wire.send(number(files.size()));
        for (Path file : files) {
            Path sent = compressed ? outbox.find(member, Outbox.dateOf(file), file.getFileName() + ".Z") : file;
            wire.send(String.format(Locale.ROOT, "%-40s", file.getFileName()) + number(Files.size(sent)));
            String position = wire.read(NUMBER_DIGITS);
            if (!position.matches("[0-9]+") || Long.parseLong(position) > Files.size(sent)) {
                throw new TransferException(
                        Code.LENGTH, Mismatch.of("bytes received", position, "at most " + Files.size(sent)));
            }
            send(wire, sent, Long.parseLong(position));
            if (wire.read(DONE.length()).equals(DONE)) {
                outbox.markDelivered(member, WAY, file);
            }
        }
    }

    private void send(Wire wire, Path file, long from) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(from);
            byte[] block = new byte[BLOCK_BYTES];
            int length;
            for (long blocks = 1; (length = in.readNBytes(block, 0, block.length)) > 0; blocks++) {
                wire.write(block, length);
                wire.keep(member.pace(), blocks);
            }
        }
        wire.send(END);
    }

    private static boolean isSet(Matcher header, String flag) {
        return header.group(flag).equals("1");
    }

    private static String number(long value) throws TransferException {
        String digits = String.format(Locale.ROOT, "%08d", value);
        if (digits.length() > NUMBER_DIGITS) {
            throw new TransferException(
                    Code.UNSUPPORTED, "a file of " + value + " bytes is too long for this protocol");
        }
        return digits;
    }

    private static String sha1(Path file) throws IOException {
        try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), new SHA1.Digest())) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        }
    }
}
