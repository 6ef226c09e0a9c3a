package io.fareswitch.gateway.stream;

import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.exchange.Arrival;
import io.fareswitch.gateway.exchange.Code;
import io.fareswitch.gateway.exchange.Inbox;
import io.fareswitch.gateway.exchange.Outbox;
import io.fareswitch.gateway.exchange.Ports;
import io.fareswitch.gateway.exchange.TransferException;
import io.fareswitch.gateway.exchange.Wire;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.layout.Mismatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The centre's side, on one member's port: it takes files, gives them, and lists them. */
public final class StreamServer implements Ports.Service {
    private static final Logger LOG = LoggerFactory.getLogger(StreamServer.class);
    private static final int MAX_LISTED = 30;
    private static final Pattern QUERY = Pattern.compile("(?s)8400(.{11})(.{8}).");

    private final FileAccess member;
    private final Inbox inbox;
    private final Outbox outbox;

    public StreamServer(FileAccess member, Inbox inbox, Outbox outbox) {
        this.member = member;
        this.inbox = inbox;
        this.outbox = outbox;
    }

    @Override
    public void serve(Wire wire) throws IOException {
        StreamLink link = new StreamLink(wire);
        while (wire.hasMore()) {
            String message = link.receiveOrProbe();
            Matcher query = QUERY.matcher(message);
            if (query.matches()) {
                list(link, query.group(1), query.group(2));
            } else if (!message.isEmpty()) {
                Control request = Control.parse(message, Control.SEND, Control.FETCH);
                try {
                    transfer(link, request);
                } catch (TransferException e) {
                    link.send(request.answer(refusal(e)));
                }
            }
        }
    }

    /** It throws a {@link TransferException} only before the request has been answered. */
    private void transfer(StreamLink link, Control request) throws IOException {
        boolean sending = request.type().equals(Control.SEND);
        if (!isOwn(request.institution())) {
            throw new TransferException(
                    Code.INSTITUTION, Mismatch.of("institution", request.institution(), member.id()));
        } else if (DataDirectory.day(request.date()).isEmpty()) {
            throw new TransferException(Code.DATE, Mismatch.of("date", request.date(), "YYYYMMDD"));
        } else if (!request.compressed().matches("[YyNn]")) {
            throw new TransferException(
                    sending ? Code.UNSUPPORTED : Code.FAILED,
                    Mismatch.of("compression", request.compressed(), "Y or N"));
        } else if (sending) {
            take(link, request);
        } else {
            give(link, request);
        }
    }

    /** JT/T table 51, note 1: a file that is older than our part of it has not changed since. */
    private void take(StreamLink link, Control request) throws IOException {
        Control answer;
        try (Arrival arrival = inbox.begin(member, request.name(), request.length(), request.isCompressed())) {
            OptionalLong ageS = arrival.earlierAgeS();
            long position = arrival.start(request.isStamped() && ageS.isPresent() && request.ageS() > ageS.getAsLong());
            Control ready = request.answer(Code.DONE);
            link.send(position > 0 ? ready.resuming(position, ageS.orElse(0)) : ready);
            Control end = link.receiveFile(arrival::write, request.length());
            Code result = Code.DONE;
            try {
                if (end.length() != request.length()) {
                    throw arrival.discard(
                            Code.LENGTH, "8000 said " + request.length() + " bytes, and 8300 says " + end.length());
                }
                arrival.finish();
            } catch (TransferException e) {
                result = refusal(e);
            }
            answer = end.answer(result);
        }
        link.send(answer);
    }

    private void give(StreamLink link, Control request) throws IOException {
        Path file = outbox.find(member, request.date(), request.name() + (request.isCompressed() ? ".Z" : ""));
        long length = Files.size(file);
        if (length > Control.MAX_LENGTH) {
            throw new TransferException(
                    Code.FAILED, file.getFileName() + " is too long for this protocol; ask for it compressed");
        }
        // A compressed copy is always the same, but a ZIP is salted afresh.
        Path source = request.name().toUpperCase(Locale.ROOT).endsWith(".ZIP")
                ? file
                : outbox.find(member, request.date(), request.name());
        long ageS = Duration.between(Files.getLastModifiedTime(source).toInstant(), Instant.now())
                .toSeconds();
        boolean unchanged = request.isStamped() && ageS >= request.ageS() && request.position() <= length;
        Control ready = request.answer(Code.DONE).of("8110", length);
        link.send(unchanged ? ready.resuming(request.position(), ageS) : ready);
        link.sendFile(request, file, unchanged ? request.position() : 0, member.pace());
        Code result = Code.of(Control.parse(link.receive(), "8310").code());
        if (result != Code.DONE) {
            LOG.warn("member {} answered {} with {}", member.id(), file.getFileName(), result);
        }
    }

    /** The answer has no room for a code, so a wrong question gets an empty list. */
    private void list(StreamLink link, String institution, String date) throws IOException {
        List<Path> files = isOwn(institution.strip()) && DataDirectory.day(date).isPresent()
                ? outbox.files(member, date)
                : List.of();
        int from = 0;
        do {
            List<Path> page = files.subList(from, Math.min(files.size(), from + MAX_LISTED));
            from += page.size();
            StringBuilder answer = new StringBuilder(String.format(
                    Locale.ROOT, "8410%s%s%02d", institution, from == files.size() ? "Y" : "N", page.size()));
            for (Path file : page) {
                answer.append(String.format(
                        Locale.ROOT, "%-40s%010d", file.getFileName(), Math.min(Files.size(file), Control.MAX_LENGTH)));
            }
            link.send(answer.toString());
        } while (from < files.size());
    }

    private boolean isOwn(String institution) {
        return institution.equals(member.id()) || institution.equals(member.centreCode());
    }

    private Code refusal(TransferException e) {
        LOG.warn("member {}: {}: {}", member.id(), e.code().text(), e.getMessage());
        return e.code();
    }
}
