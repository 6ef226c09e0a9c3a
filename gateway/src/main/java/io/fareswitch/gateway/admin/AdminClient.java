package io.fareswitch.gateway.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.examination.Ruling;
import io.fareswitch.replay.examination.Waiting;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The operations of a switch that runs in another process on this machine. */
public final class AdminClient implements Operations {
    private static final int PATIENCE_MS = 10_000;

    private final DataDirectory data;

    static {
        // The JDK would otherwise send a POST again when its connection breaks, and that could close a second day.
        System.setProperty("sun.net.http.retryPost", "false");
    }

    public AdminClient(DataDirectory data) {
        this.data = data;
    }

    @Override
    public SwitchStatus status() {
        return call("GET", "/status", PATIENCE_MS, SwitchStatus.class);
    }

    @Override
    public ClearedDay cutoff() {
        return call("POST", "/cutoff", 0, ClearedDay.class);
    }

    @Override
    public SwitchStatus nextSession() {
        return call("POST", "/session", PATIENCE_MS, SwitchStatus.class);
    }

    @Override
    public List<WorkingKey> workingKeys() {
        return List.of(call("GET", "/keys", PATIENCE_MS, WorkingKey[].class));
    }

    @Override
    public WorkingKey resetKey(String member, KeyUse use) {
        if (!member.matches("[0-9]+")) {
            throw new RefusedException("a member's id is all digits");
        }
        return call(
                "POST", "/keys/" + member + "/" + use.name().toLowerCase(Locale.ROOT) + "/reset", 0, WorkingKey.class);
    }

    @Override
    public List<Waiting> waiting(boolean suspects) {
        return List.of(call("GET", suspects ? "/suspects" : "/disputes", 0, Waiting[].class));
    }

    @Override
    public List<String> rule(Ruling ruling) {
        return List.of(call("POST", "/rulings", ruling, 0, String[].class));
    }

    @Override
    public Receipt fetch(Fetch order) {
        return call("POST", "/fetch", order, 0, Receipt.class);
    }

    @Override
    public CardOperations cards() {
        return new RemoteCards(this);
    }

    @Override
    public MemberOperations members() {
        return new RemoteMembers(this);
    }

    @Override
    public List<String> reload() {
        return List.of(call("POST", "/reload", 0, String[].class));
    }

    private <T> T call(String method, String path, int timeoutMs, Class<T> type) {
        return call(method, path, null, timeoutMs, type);
    }

    <T> T call(String method, String path, @Nullable Object body, int timeoutMs, Class<T> type) {
        try {
            Contact contact = Contact.read(data.adminContact());
            URI uri = new URI("http", null, contact.host(), contact.port(), null, null, null).resolve(path);
            HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
            connection.setRequestMethod(method);
            connection.setRequestProperty("Authorization", contact.authorisation());
            connection.setRequestProperty(AdminServer.USER, URLEncoder.encode(System.getProperty("user.name"), UTF_8));
            connection.setConnectTimeout(PATIENCE_MS);
            connection.setReadTimeout(timeoutMs);
            connection.setInstanceFollowRedirects(false);
            if (body != null) {
                connection.setDoOutput(true);
                connection.getOutputStream().write(Json.write(body).getBytes(StandardCharsets.UTF_8));
            }
            if (connection.getResponseCode() == HttpURLConnection.HTTP_UNAUTHORIZED) {
                throw new RefusedException(
                        "no switch is running on " + data.root() + ": another now has its admin port, " + contact);
            }
            if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
                throw new RefusedException(text(connection.getErrorStream()).strip());
            }
            return Json.read(text(connection.getInputStream()), type);
        } catch (NoSuchFileException | ConnectException e) {
            throw new RefusedException("no switch is running on " + data.root(), e);
        } catch (IOException | URISyntaxException e) {
            String advice =
                    method.equals("GET") ? "" : "; it may have acted, so look at its status before asking again";
            throw new RefusedException(
                    "the switch on " + data.root() + " did not answer (" + e.getMessage() + ")" + advice, e);
        }
    }

    private static String text(@Nullable InputStream body) throws IOException {
        try (body) {
            return body == null ? "the switch refused" : new String(body.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
