package io.fareswitch.gateway.admin;

import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConsoleAccess.Role;
import io.fareswitch.gateway.text.Printable;
import io.fareswitch.gateway.tls.Contexts;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * The admin port, and the console's own under TLS if it has one. {@code /health} is open to all, as is the admin port's
 * {@code /metrics}. The rest needs a session, or on the admin port the token of the {@link Contact}.
 */
public final class AdminServer implements AutoCloseable {
    /** The header in which a local command names the account that it runs under. */
    static final String USER = "Fareswitch-User";

    private static final int MAX_NAME = 40;

    private final Routes routes;
    private final Doorkeeper doorkeeper;
    private final Supplier<List<String>> problems;
    private final Supplier<String> metrics;
    private final Path contactFile;
    private final String token;
    private final HttpPort admin;
    private @Nullable HttpPort console;

    /** The configuration is asked for again at each TLS handshake, so that a reload renews the certificate. */
    public AdminServer(
            Supplier<Configuration> configuration,
            Routes routes,
            Doorkeeper doorkeeper,
            Supplier<List<String>> problems,
            Supplier<String> metrics)
            throws IOException {
        this.routes = routes;
        this.doorkeeper = doorkeeper;
        this.problems = problems;
        this.metrics = metrics;
        contactFile = configuration.get().data().adminContact();
        token = Tokens.generate();
        InetSocketAddress address = configuration.get().admin();
        admin = new HttpPort(address, "the admin port", null, this::serve);
        try {
            InetSocketAddress https = configuration.get().console().https();
            if (https != null) {
                SSLContext tls = Contexts.of(
                        () -> Objects.requireNonNull(configuration.get().tls().identity()), List.of());
                console = new HttpPort(https, "the console", tls, this::serve);
            }
            InetAddress host =
                    address.getAddress().isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address.getAddress();
            new Contact(host.getHostAddress(), admin.address().getPort(), token).write(contactFile);
        } catch (IOException e) {
            CloseHelper.closeAll(admin, console);
            throw e;
        }
    }

    public InetSocketAddress address() {
        return admin.address();
    }

    /** Empty unless the console has a port of its own. */
    public Optional<InetSocketAddress> httpsAddress() {
        return Optional.ofNullable(console).map(HttpPort::address);
    }

    private Reply serve(Request request) throws IOException {
        if (request.route().equals("GET /health")) {
            return health(request);
        }
        // Members reach the console's port, and the metrics tell of them all.
        if (request.route().equals("GET /metrics") && !request.isEncrypted()) {
            return Reply.of(HttpURLConnection.HTTP_OK, "text/plain; version=0.0.4", metrics.get());
        }
        if (request.route().equals(Doorkeeper.SIGN_IN)) {
            return doorkeeper.signIn(request);
        }
        Optional<Caller> caller = local(request).or(() -> doorkeeper.callerOf(request));
        return caller.isPresent() ? routes.serve(request, caller.get()) : stranger(request);
    }

    private Reply health(Request request) {
        List<String> found = problems.get();
        return found.isEmpty()
                ? Reply.text(HttpURLConnection.HTTP_OK, "ok")
                : Reply.text(
                        HttpURLConnection.HTTP_UNAVAILABLE,
                        request.isEncrypted() ? "failing" : String.join("\n", found));
    }

    /** No user's id has a colon, so the journal tells the two kinds of name apart. */
    private Optional<Caller> local(Request request) {
        if (request.isEncrypted() || !Contact.admits(token, request.header("Authorization"))) {
            return Optional.empty();
        }
        String account = Printable.forRecord(Request.field(USER + "=" + request.header(USER), USER), MAX_NAME);
        return Optional.of(new Caller("local:" + (account.isEmpty() ? "script" : account), Role.OPERATOR, ""));
    }

    private Reply stranger(Request request) {
        Reply reply = request.route().equals("GET /") || request.route().equals("GET /sign-in")
                ? doorkeeper.signInPage()
                : Reply.text(HttpURLConnection.HTTP_UNAUTHORIZED, "this needs a session, or the token in admin.json");
        return reply.with("WWW-Authenticate", "Bearer");
    }

    @Override
    public void close() throws IOException {
        CloseHelper.closeAll(admin, console);
        Files.deleteIfExists(contactFile);
    }
}
