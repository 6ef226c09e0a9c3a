package io.fareswitch.gateway.ftp;

import io.fareswitch.gateway.config.FolderAccess;
import io.fareswitch.gateway.folders.Accounts;
import io.fareswitch.gateway.folders.Door;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.ftpserver.ConnectionConfigFactory;
import org.apache.ftpserver.DataConnectionConfigurationFactory;
import org.apache.ftpserver.FtpServer;
import org.apache.ftpserver.FtpServerConfigurationException;
import org.apache.ftpserver.FtpServerFactory;
import org.apache.ftpserver.ftplet.FtpException;
import org.apache.ftpserver.listener.Listener;
import org.apache.ftpserver.listener.ListenerFactory;
import org.apache.mina.core.session.IoSession;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An FTP server on members' folders. Passwords and files cross it in the clear. */
public final class FtpService implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FtpService.class);

    private final Set<Visit> visits = ConcurrentHashMap.newKeySet();
    private final Door door;
    private final FtpServer server;
    private final Thread watch;

    /** Listens at once. */
    public FtpService(InetSocketAddress address, FolderAccess access, Accounts accounts) throws IOException {
        door = new Door("FTP", accounts);
        DataConnectionConfigurationFactory data = new DataConnectionConfigurationFactory();
        data.setActiveIpCheck(true);
        data.setPassiveIpCheck(true);
        data.setPassivePorts(access.passivePorts());
        data.setIdleTime((int) access.idle().toSeconds());
        ListenerFactory listening = new ListenerFactory();
        listening.setServerAddress(address.getAddress().getHostAddress());
        listening.setPort(address.getPort());
        listening.setIdleTimeout(0);
        listening.setSessionFilter(this::admit);
        listening.setDataConnectionConfiguration(data.createDataConnectionConfiguration());
        Listener listener = listening.createListener();
        ConnectionConfigFactory connections = new ConnectionConfigFactory();
        connections.setMaxThreads(Door.MAX_CONNECTIONS);
        FtpServerFactory factory = new FtpServerFactory();
        factory.addListener("default", listener);
        factory.setConnectionConfig(connections.createConnectionConfig());
        factory.setCommandFactory(new FtpCommands(accounts, door));
        server = factory.createServer();
        try {
            server.start();
        } catch (FtpException | FtpServerConfigurationException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new IOException(
                    "cannot listen on " + address.getHostString() + ":" + address.getPort() + " for FTP: "
                            + cause.getMessage(),
                    e);
        }
        watch = new Thread(() -> watch(access.idle()), "fareswitch-ftp-watch");
        watch.setDaemon(true);
        watch.start();
        LOG.info("FTP listens on {}:{}", address.getHostString(), listener.getPort());
    }

    private boolean admit(IoSession connection) {
        Visit visit = Visit.begin(connection);
        if (!(connection.getRemoteAddress() instanceof InetSocketAddress peer)
                || !door.enter(visit, peer.getAddress())) {
            return false;
        }
        visits.add(visit);
        connection.getCloseFuture().addListener(closed -> {
            door.leave(visit);
            visits.remove(visit);
            visit.closeData();
        });
        return true;
    }

    private void watch(Duration idle) {
        while (!Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            visits.forEach(visit -> visit.check(idle));
        }
    }

    @Override
    public void close() {
        watch.interrupt();
        visits.forEach(Visit::closeData);
        server.stop();
    }
}
