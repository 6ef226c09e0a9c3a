package io.fareswitch.gateway.simulator;

import io.fareswitch.gateway.tls.Contexts;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * How the two ends of a link find each other.
 *
 * @param online where the centre listens
 * @param dialBack where the member listens, if its links are simplex
 * @param tls this end's, if they are under TLS
 */
public record Route(
        InetSocketAddress online,
        @Nullable InetSocketAddress dialBack,
        @Nullable SSLContext tls) {
    private static final int PATIENCE_MS = 10_000;

    /** As the member. */
    public Line dial() throws IOException {
        if (dialBack == null) {
            Socket socket = secure(connect(online), true);
            return new Line(socket, socket);
        }
        try (ServerSocket back = listen(dialBack)) {
            back.setSoTimeout(PATIENCE_MS);
            Socket to = secure(connect(online), true);
            try {
                return new Line(secure(back.accept(), false), to);
            } catch (IOException e) {
                to.close();
                throw e;
            }
        }
    }

    /** As the centre, to a member that has connected. */
    public Line answer(Socket accepted) throws IOException {
        Socket from = secure(accepted, false);
        try {
            return new Line(from, dialBack == null ? from : secure(connect(dialBack), true));
        } catch (IOException e) {
            from.close();
            throw e;
        }
    }

    public static ServerSocket listen(InetSocketAddress address) throws IOException {
        ServerSocket server = new ServerSocket();
        try {
            server.setReuseAddress(true);
            server.bind(address);
            return server;
        } catch (IOException e) {
            server.close();
            throw new IOException("cannot listen on " + text(address) + ": " + e.getMessage(), e);
        }
    }

    public static Socket connect(InetSocketAddress address) throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        try {
            InetAddress host =
                    address.getAddress().isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address.getAddress();
            socket.connect(new InetSocketAddress(host, address.getPort()), PATIENCE_MS);
            return socket;
        } catch (IOException e) {
            socket.close();
            throw new IOException("cannot connect to " + text(address) + ": " + e.getMessage(), e);
        }
    }

    public static String text(InetSocketAddress address) {
        return address.getHostString() + ":" + address.getPort();
    }

    private Socket secure(Socket plain, boolean dialled) throws IOException {
        if (tls == null) {
            return plain;
        }
        SSLSocket socket = (SSLSocket) tls.getSocketFactory()
                .createSocket(plain, plain.getInetAddress().getHostAddress(), plain.getPort(), true);
        try {
            socket.setUseClientMode(dialled);
            socket.setSSLParameters(Contexts.parameters(tls));
            socket.setNeedClientAuth(true);
            socket.setSoTimeout(PATIENCE_MS);
            socket.startHandshake();
            socket.setSoTimeout(0);
            return socket;
        } catch (IOException e) {
            socket.close();
            throw new IOException("the TLS handshake failed: " + e.getMessage(), e);
        }
    }
}
