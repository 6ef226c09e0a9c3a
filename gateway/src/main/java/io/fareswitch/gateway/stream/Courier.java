package io.fareswitch.gateway.stream;

import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.exchange.Code;
import io.fareswitch.gateway.exchange.Inbox;
import io.fareswitch.gateway.exchange.Outbox;
import io.fareswitch.gateway.exchange.Packing;
import io.fareswitch.gateway.exchange.TransferException;
import io.fareswitch.gateway.exchange.UploadName;
import io.fareswitch.gateway.exchange.Wire;
import io.fareswitch.gateway.pipeline.Daemons;
import io.fareswitch.replay.examination.Receipt;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.agrona.CloseHelper;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a member's published files to its own server, each once, and tries again until it has them. */
public final class Courier implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
    private static final String WAY = "stream";
    private static final long RETRY_S = 30;

    private final FileAccess member;
    private final InetSocketAddress server;
    private final StreamClient client;
    private final Inbox inbox;
    private final Outbox outbox;
    private final ScheduledExecutorService threads;
    private volatile boolean due = true;
    private String lastFailure = "";

    /** It begins with whatever has not been delivered. */
    @SuppressWarnings("FutureReturnValueIgnored") // Neither task throws.
    public Courier(FileAccess member, InetSocketAddress server, Inbox inbox, Outbox outbox) {
        this.member = member;
        this.server = server;
        this.inbox = inbox;
        this.outbox = outbox;
        client = new StreamClient(server, member.id(), member.pace());
        threads = Executors.newScheduledThreadPool(2, Daemons.named("fareswitch-courier-" + member.id()));
        threads.scheduleWithFixedDelay(this::deliver, 0, RETRY_S, TimeUnit.SECONDS);
        threads.scheduleWithFixedDelay(
                () -> client.current().ifPresent(Wire::closeIfStalled), RETRY_S, RETRY_S, TimeUnit.SECONDS);
    }

    public boolean serves(String id) {
        return member.id().equals(id);
    }

    /** There are new files. */
    public void wake() {
        due = true;
        if (!threads.isShutdown()) {
            threads.execute(this::deliver);
        }
    }

    /** Fetches an upload from the member's server, and delivers it as if the member had sent it. */
    public Receipt fetch(String name, String date) throws IOException {
        UploadName upload = inbox.admit(member, name, 0);
        Path part = Files.createTempFile(inbox.folderOf(member), ".fetched-", "");
        try {
            Files.delete(part);
            new StreamClient(server, member.id(), member.pace())
                    .get(name, date, member.compressed(), part, Packing.MAX_BYTES);
            return inbox.deliver(member, upload, part, member.compressed());
        } finally {
            Files.deleteIfExists(part);
        }
    }

    /** A file that is refused does not hold up those behind it. */
    private synchronized void deliver() {
        if (!due) {
            return;
        }
        due = false;
        try {
            for (Path file : outbox.undelivered(member, WAY, name -> true)) {
                try {
                    send(file);
                } catch (TransferException e) {
                    onFailure(e);
                }
            }
        } catch (IOException | RuntimeException e) {
            onFailure(e);
        }
    }

    private void send(Path file) throws IOException {
        String name = String.valueOf(file.getFileName());
        String date = Outbox.dateOf(file);
        try {
            client.put(
                    member.compressed() ? outbox.find(member, date, name + ".Z") : file,
                    name,
                    date,
                    member.compressed(),
                    Files.getLastModifiedTime(file).toInstant());
        } catch (TransferException e) {
            if (e.code() != Code.TAKEN) {
                throw e;
            }
        }
        outbox.markDelivered(member, WAY, file);
    }

    private void onFailure(Exception failure) {
        String why = String.valueOf(failure.getMessage());
        if (!due && !why.equals(lastFailure) && !threads.isShutdown()) {
            LOG.warn(
                    "member {}: its files are not all delivered, and are tried every {} s: {}",
                    member.id(),
                    RETRY_S,
                    why);
            lastFailure = why;
        }
        due = true;
    }

    @Override
    public void close() {
        threads.shutdownNow();
        client.current().ifPresent(CloseHelper::quietClose);
    }
}
