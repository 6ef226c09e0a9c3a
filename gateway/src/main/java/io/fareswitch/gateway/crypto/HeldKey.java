package io.fareswitch.gateway.crypto;

import io.fareswitch.gateway.token.Session;
import io.fareswitch.gateway.token.TokenException;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A key of a token's, and how to get it again, since objects' handles go with the connection that gave them. */
final class HeldKey {
    final Algorithm algorithm;

    private final Function<Session, TokenKey> source;
    /** As it was last had. */
    private volatile @Nullable TokenKey key;

    private volatile @Nullable String lack;
    private long connection;

    HeldKey(Algorithm algorithm, Function<Session, TokenKey> source) {
        this.algorithm = algorithm;
        this.source = source;
    }

    /** Empty if the token is well but has no such key, which must not take it out of service for everybody. */
    synchronized Optional<TokenKey> in(Session session) {
        if (connection != session.connection()) {
            fetch(session);
        }
        return lack == null ? Optional.ofNullable(key) : Optional.empty();
    }

    /** Gets it into this connection, even if that has failed before. */
    synchronized void restore(Session session) {
        if (connection != session.connection() || lack != null) {
            fetch(session);
        }
    }

    synchronized boolean destroy(Session session) {
        if (connection == session.connection() && lack == null && key != null) {
            key.destroy(session);
        }
        return true;
    }

    /** Why the token does not have it, if it does not. */
    Optional<String> lack() {
        return Optional.ofNullable(lack);
    }

    TokenException missing() {
        return TokenException.ofOneKey(lack().orElse("the token has yet to take this key in"));
    }

    /** It does not ask the token. */
    int checkValue() {
        return Optional.ofNullable(key).orElseThrow(this::missing).checkValue();
    }

    private void fetch(Session session) {
        try {
            key = source.apply(session);
            lack = null;
        } catch (TokenException e) {
            if (!e.isOfOneKey()) {
                throw e;
            }
            lack = e.getMessage();
        }
        connection = session.connection();
    }
}
