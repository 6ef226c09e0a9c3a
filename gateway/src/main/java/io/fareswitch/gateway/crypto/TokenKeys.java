package io.fareswitch.gateway.crypto;

import io.fareswitch.engine.settings.Settings;
import io.fareswitch.gateway.token.Session;
import io.fareswitch.gateway.token.Token;
import io.fareswitch.gateway.token.TokenException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys that a switch has in a token, by handle. Any thread may use it. */
final class TokenKeys {
    /** Above any handle of a key in software. */
    private static final int FIRST = 1 << 30;

    /** The allowances for making or taking in a key. */
    private static final int KEY_OPERATIONS = 8;

    private final Token token;
    private final TokenPlan plan;
    private final TokenWrapping wrapping;
    private final Handles<HeldKey> handles = new Handles<>(TokenPlan.NAMES.size() * Settings.MAX_MEMBERS);
    private volatile Optional<String> lack = Optional.empty();

    TokenKeys(Token token, TokenPlan plan) {
        this.token = token;
        this.plan = plan;
        wrapping = TokenWrapping.of(plan);
        token.keepUp(this::restoreAll);
    }

    static boolean owns(int handle) {
        return handle >= FIRST;
    }

    HeldKey get(int handle) {
        return handles.get(handle - FIRST);
    }

    int configured(int member, KeyName name) {
        return TokenPlan.NAMES.contains(name) && handles.find(place(member, name)) != null
                ? FIRST + place(member, name)
                : SecurityModule.NO_KEY;
    }

    /** Finds a member's keys, and tries all that will be asked of them. */
    void admit(int member, String id) {
        Map<KeyName, HeldKey> found = token.callPatiently(session -> load(session, id));
        TokenPlan.NAMES.forEach(name -> handles.set(place(member, name), found.get(name)));
    }

    void dismiss(int member) {
        TokenPlan.NAMES.forEach(name -> handles.set(place(member, name), null));
    }

    /** Does one operation with a key. */
    <T> T use(int handle, BiFunction<Session, TokenKey, T> work) {
        return use(get(handle), 1, work);
    }

    byte[] generate(int masterKey, Algorithm algorithm) {
        return use(get(masterKey), KEY_OPERATIONS, (session, key) -> wrapping.generate(session, key, algorithm));
    }

    /** If the token is away, it takes the key in when it returns. */
    int unwrap(int masterKey, byte[] wrapped) {
        HeldKey master = get(masterKey);
        byte[] bytes = wrapped.clone();
        HeldKey key = new HeldKey(
                Algorithm.of(Cipher.DES, bytes.length),
                session -> wrapping.unwrap(session, master.in(session).orElseThrow(master::missing), bytes));
        attempt(() -> token.call(KEY_OPERATIONS, key::in));
        return FIRST + handles.add(key);
    }

    /** If the token is away, the key's objects go with the connection. */
    void forget(int handle) {
        HeldKey key = get(handle);
        handles.remove(handle - FIRST);
        attempt(() -> token.call(KEY_OPERATIONS, key::destroy));
    }

    Optional<String> trouble() {
        return token.outage().map(why -> "the token is out of service: " + why).or(() -> lack);
    }

    private <T> T use(HeldKey key, int operations, BiFunction<Session, TokenKey, T> work) {
        return token.call(operations, session -> key.in(session).map(found -> work.apply(session, found)))
                .orElseThrow(key::missing);
    }

    private Map<KeyName, HeldKey> load(Session session, String id) {
        Map<KeyName, HeldKey> keys = new EnumMap<>(KeyName.class);
        for (KeyName name : TokenPlan.NAMES) {
            new TokenShelf(plan, session).find(id, name).ifPresent(found -> {
                HeldKey key = new HeldKey(found.algorithm(), later -> again(later, id, name, found.checkValue()));
                tryOut(session, id, name, key.in(session).orElseThrow(key::missing));
                keys.put(name, key);
            });
        }
        if (!keys.containsKey(KeyName.MAK)) {
            throw new TokenException("the token has no mak of member " + id
                    + "; enter or generate one, and then run \"fareswitch keys move\"");
        }
        return keys;
    }

    /** A key that has been replaced in the token counts only from the next start, as one in the store does. */
    private TokenKey again(Session session, String id, KeyName name, int checkValue) {
        return new TokenShelf(plan, session)
                .find(id, name)
                .filter(key -> key.checkValue() == checkValue)
                .orElseThrow(() -> TokenException.ofOneKey(
                        "the token no longer has the " + name + " of member " + id + " that the switch began with"))
                .copy(session);
    }

    private void tryOut(Session session, String id, KeyName name, TokenKey key) {
        try {
            switch (name) {
                case MAK -> key.mac(session, new byte[2 * Session.BLOCK]);
                case PIK -> session.decrypt(key.whole(), new byte[Session.BLOCK]);
                default -> wrapping.tryOut(session, key);
            }
        } catch (TokenException e) {
            throw new TokenException("the " + name + " of member " + id + " cannot do its work: " + e.getMessage(), e);
        }
    }

    private void restoreAll(Session session) {
        all().forEach(key -> key.restore(session));
        lack = all().flatMap(key -> key.lack().stream()).findFirst();
    }

    private Stream<HeldKey> all() {
        return IntStream.range(0, handles.limit()).mapToObj(handles::find).filter(Objects::nonNull);
    }

    private static void attempt(Runnable call) {
        try {
            call.run();
        } catch (TokenException ignored) {
            // The token has told of its outage, and its return makes up for what was not done.
        }
    }

    private static int place(int member, KeyName name) {
        return TokenPlan.NAMES.indexOf(name) * Settings.MAX_MEMBERS + member;
    }
}
