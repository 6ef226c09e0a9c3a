package io.fareswitch.gateway.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.function.IOSupplier;

/** The answer to a {@link Request}. */
public final class Reply {
    private static final int NO_BODY = -1;

    private final int status;
    private final long length;
    private final IOSupplier<InputStream> body;
    private final Map<String, String> headers = new HashMap<>(Map.of(
            "Cache-Control", "no-store",
            "X-Content-Type-Options", "nosniff",
            "Referrer-Policy", "same-origin",
            "Content-Security-Policy",
                    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:;"
                            + " form-action 'self'; base-uri 'none'; frame-ancestors 'none'"));

    private Reply(int status, String type, long length, IOSupplier<InputStream> body) {
        this.status = status;
        this.length = length;
        this.body = body;
        headers.put("Content-Type", type);
    }

    public static Reply of(int status, String type, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return new Reply(status, type + "; charset=utf-8", bytes.length, () -> new ByteArrayInputStream(bytes));
    }

    public static Reply text(int status, String line) {
        return of(status, "text/plain", line + "\n");
    }

    /** A file to be saved. Its name needs no escaping. */
    public static Reply download(Path file) throws IOException {
        return new Reply(
                        HttpURLConnection.HTTP_OK,
                        "application/octet-stream",
                        Files.size(file),
                        () -> Files.newInputStream(file))
                .with("Content-Disposition", "attachment; filename=\"" + file.getFileName() + "\"");
    }

    /** Anything but a reply goes as JSON. */
    static Reply ofResult(Object result) throws IOException {
        return result instanceof Reply reply
                ? reply
                : of(HttpURLConnection.HTTP_OK, "application/json", Json.write(result));
    }

    public Reply with(String header, String value) {
        headers.put(header, value);
        return this;
    }

    void sendTo(HttpExchange exchange) throws IOException {
        headers.forEach(exchange.getResponseHeaders()::set);
        if (exchange.getRequestMethod().equals("HEAD") || length == 0) {
            exchange.sendResponseHeaders(status, NO_BODY);
            return;
        }
        try (InputStream in = body.get()) {
            exchange.sendResponseHeaders(status, length);
            in.transferTo(exchange.getResponseBody());
        }
    }
}
