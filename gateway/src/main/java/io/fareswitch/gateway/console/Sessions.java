package io.fareswitch.gateway.console;

import io.fareswitch.gateway.admin.Tokens;
import io.fareswitch.gateway.config.ConsoleAccess.User;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Who is signed in. A restart ends every session. */
final class Sessions {
    private static final long IDLE_NS = TimeUnit.MINUTES.toNanos(30);
    private static final long LONGEST_NS = TimeUnit.HOURS.toNanos(12);
    private static final int MAX_FOR_A_USER = 10;

    private final Function<String, @Nullable User> users;
    private final LongSupplier clock;
    /** By their secrets, the oldest first. */
    private final Map<String, Session> sessions = new LinkedHashMap<>();

    /**
     * One browser's.
     *
     * @param secret in its cookie
     * @param proof what its page sends with each order, and another site's page cannot read
     */
    record Session(String secret, String proof, User user, long beganNs, long usedNs) {}

    /** A user whose entry has changed or gone is signed out. */
    Sessions(Function<String, @Nullable User> users, LongSupplier clock) {
        this.users = users;
        this.clock = clock;
    }

    synchronized Session begin(User user) {
        sessions.values().removeIf(this::isOver);
        List<Session> own = sessions.values().stream()
                .filter(session -> session.user.id().equals(user.id()))
                .toList();
        if (own.size() >= MAX_FOR_A_USER) {
            end(own.get(0).secret);
        }
        long nowNs = clock.getAsLong();
        Session session = new Session(Tokens.generate(), Tokens.generate(), user, nowNs, nowNs);
        sessions.put(session.secret, session);
        return session;
    }

    synchronized Optional<Session> use(String secret) {
        return Optional.ofNullable(sessions.computeIfPresent(
                secret,
                (unused, found) -> isOver(found)
                        ? null
                        : new Session(secret, found.proof, found.user, found.beganNs, clock.getAsLong())));
    }

    /** It does not count as use. */
    synchronized Optional<Session> find(String secret) {
        return Optional.ofNullable(sessions.get(secret)).filter(session -> !isOver(session));
    }

    synchronized void end(String secret) {
        sessions.remove(secret);
    }

    private boolean isOver(Session session) {
        long nowNs = clock.getAsLong();
        return nowNs - session.usedNs > IDLE_NS
                || nowNs - session.beganNs > LONGEST_NS
                || !session.user.isSameAs(users.apply(session.user.id()));
    }
}
