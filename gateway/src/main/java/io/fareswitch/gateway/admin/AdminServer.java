package io.fareswitch.gateway.admin;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.examination.Ruling;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The admin port. {@code /health} is open to all; the rest needs the token of the {@link Contact}. */
public final class AdminServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AdminServer.class);
    private static final int THREADS = 4;
    private static final Pattern KEY_RESET = Pattern.compile("POST /keys/([0-9]+)/(mac|pin)/reset");
    private static final int NO_BODY = -1;
    private static final int MAX_BODY_BYTES = 1 << 20;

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
        try {
            contact.write(contactFile);
        } catch (IOException e) {
            stop();
            throw e;
        }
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
            } catch (RuntimeException e) {
                LOG.error("the admin port failed a request", e);
                reply(exchange, HttpURLConnection.HTTP_INTERNAL_ERROR, "text/plain", "failed; see the switch's log\n");
            }
        }
    }

    private void route(HttpExchange exchange) throws IOException {
        String route =
                exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
        Matcher keyReset = KEY_RESET.matcher(route);
        if (route.equals("GET /health") || route.equals("HEAD /health")) {
            List<String> problems = operations.status().problems();
            if (!problems.isEmpty()) {
                throw new RefusedException(String.join("\n", problems));
            }
            reply(exchange, HttpURLConnection.HTTP_OK, "text/plain", "ok\n");
        } else if (!contact.admits(exchange.getRequestHeaders().getFirst("Authorization"))) {
            exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
            reply(exchange, HttpURLConnection.HTTP_UNAUTHORIZED, "text/plain", "this needs the token in admin.json\n");
        } else if (route.equals("GET /status")) {
            replyWith(exchange, operations.status());
        } else if (route.equals("POST /cutoff")) {
            replyWith(exchange, operations.cutoff());
        } else if (route.equals("POST /session")) {
            replyWith(exchange, operations.nextSession());
        } else if (route.equals("GET /keys")) {
            replyWith(exchange, operations.workingKeys());
        } else if (route.equals("GET /suspects") || route.equals("GET /disputes")) {
            replyWith(exchange, operations.waiting(route.endsWith("suspects")));
        } else if (route.equals("POST /rulings")) {
            replyWith(exchange, operations.rule(bodyOf(exchange, Ruling.class)));
        } else if (route.equals("POST /fetch")) {
            replyWith(exchange, operations.fetch(bodyOf(exchange, Operations.Fetch.class)));
        } else if (keyReset.matches()) {
            WorkingKey key = operations.resetKey(
                    keyReset.group(1), KeyUse.valueOf(keyReset.group(2).toUpperCase(Locale.ROOT)));
            replyWith(exchange, key);
        } else {
            routeToCards(exchange, route);
        }
    }

    private void routeToCards(HttpExchange exchange, String route) throws IOException {
        Object result = CardRoutes.serve(operations.cards(), route, new CardRoutes.Body() {
            @Override
            public <T> T as(Class<T> type) {
                return bodyOf(exchange, type);
            }
        });
        if (result == null) {
            reply(exchange, HttpURLConnection.HTTP_NOT_FOUND, "text/plain", "no such route\n");
        } else {
            replyWith(exchange, result);
        }
    }

    private static <T> T bodyOf(HttpExchange exchange, Class<T> type) {
        try {
            String json = new String(exchange.getRequestBody().readNBytes(MAX_BODY_BYTES), StandardCharsets.UTF_8);
            // A change to a card leaves out what stays as it is, and checks the rest itself.
            T body = type == Order.ChangeCards.class ? Json.read(json, type) : Json.readWhole(json, type);
            return Optional.ofNullable(body).orElseThrow(() -> new IOException("the body is null"));
        } catch (IOException e) {
            throw new RefusedException("the body is not the JSON that this route takes, within 1 MB", e);
        }
    }

    private static void replyWith(HttpExchange exchange, Object result) throws IOException {
        reply(exchange, HttpURLConnection.HTTP_OK, "application/json", Json.write(result));
    }

    private static void reply(HttpExchange exchange, int status, String type, String body) throws IOException {
        byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
        exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, NO_BODY);
        } else {
            exchange.sendResponseHeaders(status, bytes.length);
            exchange.getResponseBody().write(bytes);
        }
    }

    @Override
    public void close() throws IOException {
        stop();
        Files.deleteIfExists(contactFile);
    }

    private void stop() {
        server.stop(0);
        threads.shutdownNow();
    }
}
