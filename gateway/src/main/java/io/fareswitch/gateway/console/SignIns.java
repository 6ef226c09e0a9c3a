package io.fareswitch.gateway.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.gateway.admin.Actions;
import io.fareswitch.gateway.admin.Caller;
import io.fareswitch.gateway.admin.Denial;
import io.fareswitch.gateway.admin.Doorkeeper;
import io.fareswitch.gateway.admin.Reply;
import io.fareswitch.gateway.admin.Request;
import io.fareswitch.gateway.admin.Tokens;
import io.fareswitch.gateway.config.ConsoleAccess;
import io.fareswitch.gateway.config.ConsoleAccess.User;
import io.fareswitch.gateway.config.PasswordHash;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signing in and out, over HTTP. */
final class SignIns implements Doorkeeper {
    private static final String PROOF = "Fareswitch-Proof";

    /** Marks what a page asks for by itself, which does not show that anybody is there. */
    private static final String POLL = "Fareswitch-Poll";

    private static final Logger LOG = LoggerFactory.getLogger(SignIns.class);
    private static final int MAX_FORM_BYTES = 2048;
    private static final int MAX_NAME = 40;
    private static final int MAX_WAITING = 4;

    private final Supplier<ConsoleAccess> access;
    private final Actions actions;
    private final Sessions sessions;
    private final Guesses guesses = new Guesses(System::nanoTime);
    private final Semaphore waiting = new Semaphore(MAX_WAITING);

    SignIns(Supplier<ConsoleAccess> access, Actions actions) {
        this.access = access;
        this.actions = actions;
        sessions = new Sessions(id -> access.get().users().get(id), System::nanoTime);
    }

    @Override
    public Reply signIn(Request request) throws IOException {
        requireOwnSite(request);
        if (!request.isEncrypted() && !request.peer().isLoopbackAddress()) {
            return Pages.signIn(HttpURLConnection.HTTP_FORBIDDEN, Pages.Notice.NOT_ENCRYPTED, 0);
        }
        String form = new String(request.body(MAX_FORM_BYTES), UTF_8);
        if (!waiting.tryAcquire()) {
            return Pages.signIn(Denial.TOO_MANY_REQUESTS, Pages.Notice.WAIT, 1);
        }
        try {
            return check(request, Request.field(form, "user").strip(), Request.field(form, "password"));
        } finally {
            waiting.release();
        }
    }

    /** One at a time, so that hashing never takes more than a core, and no try slips past the count. */
    private synchronized Reply check(Request request, String name, String password) {
        String address = request.peer().getHostAddress();
        String counted = "user " + name.substring(0, Math.min(name.length(), MAX_NAME));
        long waitS = guesses.secondsToWait(counted, address);
        if (waitS > 0) {
            return Pages.signIn(Denial.TOO_MANY_REQUESTS, Pages.Notice.WAIT, waitS)
                    .with("Retry-After", String.valueOf(waitS));
        }
        User user = access.get().users().get(name);
        if (user == null) {
            // As slow as a real check, so that the time does not tell who exists.
            PasswordHash.of(password);
        }
        if (user == null || !user.password().matches(password)) {
            guesses.onWrong(counted, address);
            // A name that nobody has may be a password, typed in the wrong box.
            LOG.warn("console: a wrong password for {} from {}", user == null ? "an unknown user" : name, address);
            return Pages.signIn(HttpURLConnection.HTTP_UNAUTHORIZED, Pages.Notice.WRONG, 0);
        }
        guesses.onRight(counted, address);
        actions.note(callerOf(user), request, "sign in", "");
        return Reply.text(HttpURLConnection.HTTP_SEE_OTHER, "signed in")
                .with("Location", "./")
                .with("Set-Cookie", cookie(request, sessions.begin(user).secret()));
    }

    Reply signOut(Request request) {
        sessions.end(secretIn(request));
        return Reply.of(HttpURLConnection.HTTP_OK, "application/json", "true")
                .with("Set-Cookie", cookie(request, "") + "; Max-Age=0");
    }

    /** Empty for a local command. */
    String proofOf(Request request) {
        return sessions.use(secretIn(request)).map(Sessions.Session::proof).orElse("");
    }

    @Override
    public Optional<Caller> callerOf(Request request) {
        Optional<Sessions.Session> found =
                request.header(POLL).isEmpty() ? sessions.use(secretIn(request)) : sessions.find(secretIn(request));
        return found.map(session -> {
            requireOwnSite(request);
            if (!request.onlyReads() && !Tokens.match(session.proof(), request.header(PROOF))) {
                throw Denial.forbidden("this did not come from the console's own page");
            }
            return callerOf(session.user());
        });
    }

    @Override
    public Reply signInPage() {
        return Pages.signIn(
                HttpURLConnection.HTTP_UNAUTHORIZED,
                access.get().users().isEmpty() ? Pages.Notice.NO_USERS : Pages.Notice.NONE,
                0);
    }

    private static Caller callerOf(User user) {
        return new Caller(user.id(), user.role(), user.member());
    }

    /** Browsers say where a request comes from. Another port of the same host counts as another site. */
    private static void requireOwnSite(Request request) {
        String site = request.header("Sec-Fetch-Site");
        String origin = request.header("Origin");
        boolean own = site.isEmpty()
                ? origin.isEmpty() || origin.endsWith("://" + request.header("Host"))
                : site.equals("same-origin") || site.equals("none");
        if (!own && !request.route().equals("GET /")) {
            throw Denial.forbidden("this came from another site");
        }
    }

    private static String secretIn(Request request) {
        String start = name(request) + "=";
        return Stream.of(request.header("Cookie").split("; *", -1))
                .filter(cookie -> cookie.startsWith(start))
                .map(cookie -> cookie.substring(start.length()))
                .findFirst()
                .orElse("");
    }

    private static String cookie(Request request, String secret) {
        return name(request) + "=" + secret + "; Path=/; HttpOnly; SameSite=Strict"
                + (request.isEncrypted() ? "; Secure" : "");
    }

    /** Browsers do not keep cookies apart by port, and one host may run several switches. */
    private static String name(Request request) {
        return "fareswitch-" + request.port();
    }
}
