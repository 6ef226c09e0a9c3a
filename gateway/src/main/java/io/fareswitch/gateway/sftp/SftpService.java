package io.fareswitch.gateway.sftp;

import io.fareswitch.engine.record.Event;
import io.fareswitch.gateway.config.FolderAccess;
import io.fareswitch.gateway.folders.Accounts;
import io.fareswitch.gateway.folders.Door;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.file.nonefs.NoneFileSystemFactory;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.common.session.SessionListener;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.auth.password.UserAuthPasswordFactory;
import org.apache.sshd.server.auth.pubkey.UserAuthPublicKeyFactory;
import org.apache.sshd.server.channel.ChannelSession;
import org.apache.sshd.server.channel.ChannelSessionFactory;
import org.apache.sshd.server.command.Command;
import org.apache.sshd.server.forward.RejectAllForwardingFilter;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An SSH server that offers SFTP and nothing else. */
public final class SftpService implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SftpService.class);

    /** A client offers each key that it has, and each offer counts. */
    private static final int MAX_LOGIN_REQUESTS = 10;

    private static final int MAX_CHANNELS = 2;

    private final SshServer server;

    /** Listens at once. */
    public SftpService(InetSocketAddress address, FolderAccess access, Path hostKeys, Accounts accounts)
            throws IOException {
        // The JDK's own use the processor's instructions.
        System.setProperty("org.apache.sshd.security.provider.BC.Cipher", "none");
        System.setProperty("org.apache.sshd.security.provider.BC.Mac", "none");
        server = SshServer.setUpDefaultServer();
        server.setHost(address.getAddress().getHostAddress());
        server.setPort(address.getPort());
        server.setKeyPairProvider(KeyPairProvider.wrap(HostKeys.in(hostKeys, access.oldAlgorithms())));
        Algorithms.choose(server, access.oldAlgorithms());
        server.setUserAuthFactories(List.of(UserAuthPublicKeyFactory.INSTANCE, UserAuthPasswordFactory.INSTANCE));
        server.setPublickeyAuthenticator(
                (user, key, session) -> accounts.hasKey(user, peerOf(session), PublicKeyEntry.toString(key)));
        server.setPasswordAuthenticator(
                (user, password, session) -> accounts.hasPassword(user, peerOf(session), password));
        server.setChannelFactories(List.of(ChannelSessionFactory.INSTANCE));
        server.setForwardingFilter(RejectAllForwardingFilter.INSTANCE);
        server.setFileSystemFactory(NoneFileSystemFactory.INSTANCE);
        server.setSubsystemFactories(List.of(new SftpSubsystemFactory() {
            @Override
            public Command createSubsystem(ChannelSession channel) {
                return new SftpRequests(
                        channel, this, accounts.foldersOf(channel.getSession().getUsername()));
            }
        }));
        server.addSessionListener(new Admission(accounts));
        CoreModuleProperties.SERVER_IDENTIFICATION.set(server, "fareswitch");
        CoreModuleProperties.AUTH_TIMEOUT.set(server, Door.TIME_TO_LOG_IN);
        CoreModuleProperties.MAX_AUTH_REQUESTS.set(server, MAX_LOGIN_REQUESTS);
        CoreModuleProperties.MAX_CONCURRENT_CHANNELS.set(server, MAX_CHANNELS);
        CoreModuleProperties.IDLE_TIMEOUT.set(server, access.idle());
        CoreModuleProperties.NIO2_READ_TIMEOUT.set(server, Duration.ZERO);
        CoreModuleProperties.TCP_NODELAY.set(server, true);
        try {
            server.start();
        } catch (IOException e) {
            server.stop(true);
            throw new IOException(
                    "cannot listen on " + address.getHostString() + ":" + address.getPort() + " for SFTP: "
                            + e.getMessage(),
                    e);
        }
        LOG.info("SFTP listens on {}:{}", address.getHostString(), server.getPort());
    }

    private static InetAddress peerOf(Session session) {
        return ((InetSocketAddress) session.getIoSession().getRemoteAddress()).getAddress();
    }

    @Override
    public void close() throws IOException {
        server.stop(true);
    }

    private static final class Admission implements SessionListener {
        private final Accounts accounts;
        private final Door door;

        Admission(Accounts accounts) {
            this.accounts = accounts;
            door = new Door("SFTP", accounts);
        }

        @Override
        public void sessionCreated(Session session) {
            if (door.enter(session, peerOf(session))) {
                session.addCloseFutureListener(closed -> door.leave(session));
            } else {
                session.close(true);
            }
        }

        @Override
        public void sessionEvent(Session session, Event event) {
            if (event == Event.Authenticated
                    && !door.logIn(
                            session, accounts.foldersOf(session.getUsername()).member())) {
                try {
                    session.disconnect(SshConstants.SSH2_DISCONNECT_TOO_MANY_CONNECTIONS, "too many connections");
                } catch (IOException e) {
                    session.close(true);
                }
            }
        }
    }
}
