package io.fareswitch.gateway.crypto;

import io.fareswitch.gateway.token.Session;
import io.fareswitch.gateway.token.Token;
import io.fareswitch.gateway.token.TokenException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bouncycastle.util.Pack;

/**
 * Members' MAC, PIN and master keys in a PKCS#11 token. The keys that its plan leaves out are in software. PKCS#11 has
 * no way to translate a PIN, so a clear PIN block passes through this process, as it does there.
 */
public final class TokenSecurityModule implements SecurityModule {
    /** Fewer MACs than this are not worth another session's thread. */
    private static final int LEAST_SHARE = 4;

    private final Token token;
    private final TokenKeys keys;
    private final SoftwareSecurityModule software;

    /** One MAC to make. It has its own copy of the text, since the token may answer after the batch has moved on. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Order(int place, HeldKey key, byte[] text) {}

    private record Result(int place, int mac) {}

    /** It has no keys until members are admitted. Closing it closes the token. */
    public TokenSecurityModule(Token token, TokenPlan plan) {
        this(token, new TokenKeys(token, plan), new SoftwareSecurityModule());
    }

    private TokenSecurityModule(Token token, TokenKeys keys, SoftwareSecurityModule software) {
        this.token = token;
        this.keys = keys;
        this.software = software;
    }

    @Override
    public SecurityModule fork() {
        return new TokenSecurityModule(token, keys, software.fork());
    }

    @Override
    public void admit(int member, String id, KeySource source) {
        if (source.isInToken(id)) {
            keys.admit(member, id);
        } else {
            keys.dismiss(member);
        }
        software.put(member, source.keysOf(id));
    }

    @Override
    public void renewCardKeys(int member, String id, KeySource source) {
        software.renewCardKeys(member, id, source);
    }

    @Override
    public int configured(int member, KeyName name) {
        int key = keys.configured(member, name);
        return key == NO_KEY ? software.configured(member, name) : key;
    }

    @Override
    public Algorithm algorithm(int key) {
        return TokenKeys.owns(key) ? keys.get(key).algorithm : software.algorithm(key);
    }

    @Override
    public int checkValue(int key) {
        return TokenKeys.owns(key) ? keys.get(key).checkValue() : software.checkValue(key);
    }

    @Override
    public byte[] generate(int masterKey, Algorithm algorithm) {
        return TokenKeys.owns(masterKey)
                ? keys.generate(masterKey, algorithm)
                : software.generate(masterKey, algorithm);
    }

    @Override
    public int unwrap(int masterKey, byte[] wrapped) {
        return TokenKeys.owns(masterKey) ? keys.unwrap(masterKey, wrapped) : software.unwrap(masterKey, wrapped);
    }

    @Override
    public void forget(int key) {
        if (TokenKeys.owns(key)) {
            keys.forget(key);
        } else {
            software.forget(key);
        }
    }

    @Override
    public void mac(MacBatch batch) {
        List<Order> orders = new ArrayList<>();
        for (int place = 0; place < batch.size(); place++) {
            if (TokenKeys.owns(batch.key(place))) {
                int end = batch.offset(place) + ((batch.length(place) + Session.BLOCK - 1) & -Session.BLOCK);
                byte[] text = Arrays.copyOfRange(batch.texts(), batch.offset(place), end);
                orders.add(new Order(place, keys.get(batch.key(place)), text));
            } else {
                software.begin(batch, place);
            }
        }
        software.finish(batch);
        if (!orders.isEmpty()) {
            compute(orders).forEach(result -> batch.mac(result.place, result.mac));
        }
    }

    /** Leaves out those that the token cannot make. */
    private List<Result> compute(List<Order> orders) {
        int share = Math.max(LEAST_SHARE, (orders.size() + token.sessions() - 1) / token.sessions());
        List<Function<Session, List<Result>>> pieces = new ArrayList<>();
        for (int from = 0; from < orders.size(); from += share) {
            List<Order> some = orders.subList(from, Math.min(orders.size(), from + share));
            pieces.add(session -> compute(session, some));
        }
        try {
            return token.callAll(orders.size(), pieces).stream()
                    .flatMap(List::stream)
                    .toList();
        } catch (TokenException e) {
            return List.of();
        }
    }

    private static List<Result> compute(Session session, List<Order> orders) {
        List<Result> results = new ArrayList<>();
        for (Order order : orders) {
            order.key.in(session).ifPresent(key -> results.add(new Result(order.place, key.mac(session, order.text))));
        }
        return results;
    }

    @Override
    public byte[] fileMac(int key, byte[] fold) {
        if (!TokenKeys.owns(key)) {
            return software.fileMac(key, fold);
        }
        ClearKey.requireFitForFiles(algorithm(key));
        byte[] own = fold.clone();
        return keys.use(key, (session, found) -> found.fileMac(session, own));
    }

    @Override
    public int tac(int masterKey, long serial, byte[] input) {
        return software.tac(masterKey, serial, input);
    }

    @Override
    public boolean holdsPin(int key, PinBlock block) {
        return decrypt(key, block) != PinCipher.NO_PIN;
    }

    @Override
    public boolean translatePin(int fromKey, int toKey, PinBlock block) {
        long pin = decrypt(fromKey, block);
        if (pin == PinCipher.NO_PIN) {
            return false;
        }
        if (TokenKeys.owns(toKey)) {
            byte[] clear = Pack.longToBigEndian(pin ^ block.cardDigits());
            try {
                block.set(wiped(keys.use(toKey, (session, key) -> session.encrypt(key.whole(), clear))), 0);
            } finally {
                Arrays.fill(clear, (byte) 0);
            }
        } else {
            software.encryptPin(toKey, pin, block);
        }
        return true;
    }

    @Override
    public Optional<String> trouble() {
        return keys.trouble();
    }

    @Override
    public void close() {
        token.close();
    }

    private long decrypt(int handle, PinBlock block) {
        if (!TokenKeys.owns(handle)) {
            return software.decryptPin(handle, block);
        }
        byte[] encrypted = Pack.longToBigEndian(block.first());
        long clear = wiped(keys.use(handle, (session, key) -> session.decrypt(key.whole(), encrypted)));
        return PinCipher.checked(clear ^ block.cardDigits());
    }

    private static long wiped(byte[] block) {
        long value = Pack.bigEndianToLong(block, 0);
        Arrays.fill(block, (byte) 0);
        return value;
    }
}
