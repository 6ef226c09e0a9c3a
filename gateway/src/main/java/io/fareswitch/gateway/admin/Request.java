package io.fareswitch.gateway.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsExchange;
import io.fareswitch.engine.order.Order;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.URLDecoder;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One HTTP request. */
public final class Request {
    private static final int MAX_JSON_BYTES = 1 << 20;

    private final HttpExchange exchange;
    private byte @Nullable [] body;

    Request(HttpExchange exchange) {
        this.exchange = exchange;
    }

    /** The method and the path, such as "GET /status". A HEAD is a GET. */
    public String route() {
        String method = exchange.getRequestMethod();
        return (method.equals("HEAD") ? "GET" : method) + " "
                + exchange.getRequestURI().getPath();
    }

    public boolean onlyReads() {
        return route().startsWith("GET ");
    }

    /** Empty if it is absent. */
    public String header(String name) {
        return Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst(name), "");
    }

    /** Empty if it is absent. */
    public String parameter(String name) {
        return field(Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), ""), name);
    }

    /** Of a form's body or a query. Empty if it is absent. */
    public static String field(String encoded, String name) {
        try {
            return Stream.of(encoded.split("&", -1))
                    .filter(pair -> pair.startsWith(name + "="))
                    .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), UTF_8))
                    .findFirst()
                    .orElse("");
        } catch (IllegalArgumentException e) {
            throw Denial.malformed("\"" + name + "\" is not URL-encoded");
        }
    }

    /** The member that it names; for a member's user always its own. Empty if it may see all, and names none. */
    public String memberFor(Caller caller) {
        String named = parameter("member");
        if (!named.isEmpty() && !caller.sees(named)) {
            throw Denial.forbidden("a member sees only its own data");
        }
        return named.isEmpty() ? caller.member() : named;
    }

    public InetAddress peer() {
        return exchange.getRemoteAddress().getAddress();
    }

    public int port() {
        return exchange.getLocalAddress().getPort();
    }

    public boolean isEncrypted() {
        return exchange instanceof HttpsExchange;
    }

    public byte[] body(int mostBytes) throws IOException {
        if (body == null) {
            body = exchange.getRequestBody().readNBytes(mostBytes + 1);
        }
        if (body.length > mostBytes) {
            throw new Denial(
                    HttpURLConnection.HTTP_ENTITY_TOO_LARGE, "it is over the limit of " + mostBytes + " bytes");
        }
        return body;
    }

    public <T> T json(Class<T> type) {
        try {
            String json = new String(body(MAX_JSON_BYTES), UTF_8);
            // A change to a card leaves out what stays as it is, and checks the rest itself.
            T value = type == Order.ChangeCards.class ? Json.read(json, type) : Json.readWhole(json, type);
            return Optional.ofNullable(value).orElseThrow(() -> new IOException("the body is null"));
        } catch (IOException | Denial e) {
            throw new RefusedException("the body is not the JSON that this route takes, within 1 MB", e);
        }
    }
}
