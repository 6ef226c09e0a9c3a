package io.fareswitch.gateway.admin;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The admin port. {@code /health} is open to all; the rest needs the token of the {@link Contact}. */
public final class AdminServer implements AutoCloseable {
    private static final int THREADS = 4;

    private final Operations operations;
    private final Path contactFile;
    private final HttpServer server;
    private final Contact contact;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS, work -> {
        Thread thread = new Thread(work, "fareswitch-admin");
        thread.setDaemon(true);
        return thread;
    });

    static {
        // The JDK's server would otherwise wait for ever on a request that never ends.
        System.setProperty("sun.net.httpserver.maxReqTime", "5");
    }

    public AdminServer(InetSocketAddress address, DataDirectory data, Operations operations) throws IOException {
        this.operations = operations;
        contactFile = data.adminContact();
        try {
            server = HttpServer.create(address, 0);
        } catch (IOException e) {
            throw new IOException(
                    "cannot listen on " + address.getHostString() + ":" + address.getPort() + " for the admin port: "
                            + e.getMessage(),
                    e);
        }
        byte[] token = new byte[24];
        new SecureRandom().nextBytes(token);
        InetAddress host =
                address.getAddress().isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address.getAddress();
        contact = new Contact(
                host.getHostAddress(),
                server.getAddress().getPort(),
                HexFormat.of().formatHex(token));
        server.createContext("/", this::serve);
        server.setExecutor(threads);
        server.start();
        contact.write(contactFile);
    }

    public InetSocketAddress address() {
        return server.getAddress();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            try {
                route(exchange);
            } catch (RefusedException e) {
                reply(exchange, HttpURLConnection.HTTP_UNAVAILABLE, "text/plain", e.getMessage() + "\n");
            }
        }
    }

    private void route(HttpExchange exchange) throws IOException {
        String route =
                exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
        if (route.equals("GET /health")) {
            List<String> problems = operations.status().problems();
            if (!problems.isEmpty()) {
                throw new RefusedException(String.join("\n", problems));
            }
            reply(exchange, HttpURLConnection.HTTP_OK, "text/plain", "ok\n");
        } else if (!isAuthorised(exchange)) {
            reply(exchange, HttpURLConnection.HTTP_UNAUTHORIZED, "text/plain", "this needs the admin token\n");
        } else if (route.equals("GET /status")) {
            reply(exchange, HttpURLConnection.HTTP_OK, "application/json", Json.write(operations.status()));
        } else if (route.equals("POST /cutoff")) {
            reply(exchange, HttpURLConnection.HTTP_OK, "application/json", Json.write(operations.cutoff()));
        } else {
            reply(exchange, HttpURLConnection.HTTP_NOT_FOUND, "text/plain", "no such route\n");
        }
    }

    private boolean isAuthorised(HttpExchange exchange) {
        String given = exchange.getRequestHeaders().getFirst("Authorization");
        return given != null
                && MessageDigest.isEqual(
                        given.getBytes(StandardCharsets.UTF_8),
                        contact.authorisation().getBytes(StandardCharsets.UTF_8));
    }

    private static void reply(HttpExchange exchange, int status, String type, String body) throws IOException {
        byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
        exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
    }

    @Override
    public void close() throws IOException {
        server.stop(0);
        threads.shutdownNow();
        Files.deleteIfExists(contactFile);
    }
}
