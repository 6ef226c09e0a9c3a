package io.fareswitch.gateway;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.city.CityServer;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.config.FolderAccess;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.exchange.Examinations;
import io.fareswitch.gateway.exchange.Inbox;
import io.fareswitch.gateway.exchange.ModuleCryptograms;
import io.fareswitch.gateway.exchange.Outbox;
import io.fareswitch.gateway.exchange.Ports;
import io.fareswitch.gateway.folders.Accounts;
import io.fareswitch.gateway.ftp.FtpService;
import io.fareswitch.gateway.pipeline.Courtesy;
import io.fareswitch.gateway.sftp.SftpService;
import io.fareswitch.gateway.stream.Courier;
import io.fareswitch.gateway.stream.StreamServer;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.archive.MappedBlocks;
import io.fareswitch.replay.examination.Cryptograms;
import io.fareswitch.replay.examination.Desk;
import io.fareswitch.replay.examination.Examiner;
import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.examination.Sight;
import io.fareswitch.replay.layout.Mismatch;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.agrona.CloseHelper;

/** The examiner, the inbox and the outbox, and the transports that lead to them. */
final class FileServices implements AutoCloseable {
    final Examinations examinations;

    private final Configuration configuration;
    final Inbox inbox;
    final Outbox outbox;
    private final Accounts accounts;
    private final Deque<AutoCloseable> transports = new ArrayDeque<>();
    private final Ports ports = new Ports();
    private final List<Courier> couriers = new CopyOnWriteArrayList<>();

    /** Listens to nobody yet. */
    FileServices(Configuration configuration, SecurityModule module, Desk desk) throws IOException {
        this.configuration = configuration;
        DataDirectory data = configuration.data();
        Cryptograms keys = new ModuleCryptograms(module);
        examinations = new Examinations(
                new Examiner(
                        new Courtesy().reading(data.storage()),
                        new MappedBlocks(data.index()),
                        desk,
                        keys,
                        Sight.HISTORY),
                desk);
        inbox = new Inbox(configuration, examinations);
        outbox = new Outbox(data, configuration.keys());
        accounts = new Accounts(configuration, inbox, outbox);
        transports.push(ports);
    }

    /** Once the loop runs. */
    void start() throws IOException {
        listen(configuration.fileAccess());
        serve(configuration.fileAccess());
        FolderAccess folders = configuration.folders();
        if (folders.sftp() != null) {
            transports.push(new SftpService(
                    folders.sftp(), folders, configuration.data().sftpHostKeys(), accounts));
        }
        if (folders.ftp() != null) {
            transports.push(new FtpService(folders.ftp(), folders, accounts));
        }
    }

    /** Takes their ports, to be either served or withdrawn. */
    void listen(List<FileAccess> members) throws IOException {
        for (FileAccess member : members) {
            if (member.stream() != null) {
                ports.listen(member, member.stream(), new StreamServer(member, inbox, outbox));
            }
            if (member.city() != null) {
                ports.listen(member, member.city(), new CityServer(member, inbox, outbox, configuration.zone()));
            }
        }
    }

    void withdraw() {
        ports.withdraw();
    }

    void reconfigure(Configuration reloaded) {
        inbox.reconfigure(reloaded);
        outbox.reconfigure(reloaded.keys());
        accounts.reconfigure(reloaded);
    }

    synchronized void serve(List<FileAccess> members) throws IOException {
        for (FileAccess member : members) {
            if (member.server() != null) {
                Courier courier = new Courier(member, member.server(), inbox, outbox);
                couriers.add(courier);
                transports.push(courier);
            }
        }
        ports.start();
    }

    /** A day's files have appeared. */
    void onPublished() {
        couriers.forEach(Courier::wake);
    }

    InetSocketAddress streamAddressOf(String member) {
        return ports.addressOf(member, StreamServer.class);
    }

    InetSocketAddress cityAddressOf(String member) {
        return ports.addressOf(member, CityServer.class);
    }

    /** Asks a member's own server for a file that it failed to send (JT/T §8.1.1.2.4). */
    Receipt fetch(String member, String name, String date) throws IOException {
        return couriers.stream()
                .filter(courier -> courier.serves(member))
                .findAny()
                .orElseThrow(
                        () -> new RefusedException("member " + Mismatch.quoted(member) + " has no \"files_server\""))
                .fetch(name, date);
    }

    /** The transports only: the examiner is stopped after the loop. */
    @Override
    public synchronized void close() {
        CloseHelper.closeAll(transports);
    }
}
