package io.fareswitch.gateway.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.gateway.admin.Reply;
import io.fareswitch.gateway.admin.Tokens;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.util.Objects;

/** The console's own files, from the jar. */
final class Pages {
    static final String FILES = "console\\.css|(console|views|charts|elements|words|phrases)\\.js";

    /** What the sign-in page has to say. It has no script, so it says it in both languages. */
    enum Notice {
        NONE(""),
        WRONG("用户名或密码错误。<br>The user or the password is wrong."),
        WAIT("尝试次数过多，请 {s} 秒后再试。<br>Too many tries. Wait {s} s."),
        NOT_ENCRYPTED("从其他主机登录须使用 HTTPS。<br>From another host, sign in over HTTPS."),
        NO_USERS("尚未配置用户。<br>Nobody can sign in yet: add a [[console.user]] table, and reload.");

        private final String html;

        Notice(String html) {
            this.html = html;
        }
    }

    private Pages() {}

    static Reply file(String name) {
        String type = name.endsWith(".js") ? "javascript" : name.substring(name.lastIndexOf('.') + 1);
        return Reply.of(HttpURLConnection.HTTP_OK, "text/" + type, read(name));
    }

    /** It is whole in itself, since nothing else is served to a stranger. */
    static Reply signIn(int status, Notice notice, long seconds) {
        String nonce = Tokens.generate();
        String page = read("sign-in.html")
                .replace("{nonce}", nonce)
                .replace("{notice}", notice.html.replace("{s}", String.valueOf(seconds)));
        return Reply.of(status, "text/html", page)
                .with(
                        "Content-Security-Policy",
                        "default-src 'none'; style-src 'nonce-" + nonce + "'; img-src data:; form-action 'self';"
                                + " base-uri 'none'; frame-ancestors 'none'");
    }

    private static String read(String name) {
        try (InputStream in = Objects.requireNonNull(Pages.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
