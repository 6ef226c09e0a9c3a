package io.fareswitch.gateway.admin;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.fareswitch.gateway.pipeline.Daemons;
import io.fareswitch.gateway.tls.Contexts;
import io.fareswitch.replay.ReplayException;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One listening port, with threads of its own, so that a crowd at one leaves the others free. */
final class HttpPort implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HttpPort.class);
    private static final int THREADS = 16;

    private final HttpServer server;
    private final ThreadPoolExecutor threads = new ThreadPoolExecutor(
            THREADS, THREADS, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), Daemons.named("fareswitch-admin"));

    /** Answers a request, or throws what says why not. */
    @FunctionalInterface
    interface Service {
        Reply serve(Request request) throws IOException;
    }

    static {
        // The JDK's server would otherwise take any number of connections, and wait for ever on each.
        System.setProperty("sun.net.httpserver.maxReqTime", "15");
        System.setProperty("jdk.httpserver.maxConnections", "1000");
    }

    /** With no context it is plain. */
    HttpPort(InetSocketAddress address, String purpose, @Nullable SSLContext tls, Service service) throws IOException {
        try {
            server = tls == null ? HttpServer.create(address, 0) : secure(address, tls);
        } catch (IOException e) {
            throw new IOException(
                    "cannot listen on " + address.getHostString() + ":" + address.getPort() + " for " + purpose + ": "
                            + e.getMessage(),
                    e);
        }
        threads.allowCoreThreadTimeOut(true);
        server.createContext("/", exchange -> {
            try (exchange) {
                answer(new Request(exchange), service).sendTo(exchange);
            }
        });
        server.setExecutor(threads);
        server.start();
    }

    InetSocketAddress address() {
        return server.getAddress();
    }

    private static HttpServer secure(InetSocketAddress address, SSLContext tls) throws IOException {
        HttpsServer server = HttpsServer.create(address, 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls) {
            @Override
            public void configure(HttpsParameters parameters) {
                parameters.setSSLParameters(Contexts.parameters(tls));
            }
        });
        return server;
    }

    private static Reply answer(Request request, Service service) {
        try {
            return service.serve(request);
        } catch (Denial e) {
            return e.reply();
        } catch (RefusedException | ReplayException e) {
            return Reply.text(HttpURLConnection.HTTP_UNAVAILABLE, String.valueOf(e.getMessage()));
        } catch (IOException | RuntimeException e) {
            LOG.error("the admin port failed a request", e);
            return Reply.text(HttpURLConnection.HTTP_INTERNAL_ERROR, "failed; see the switch's log");
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
