package io.fareswitch.gateway.crypto;

import io.fareswitch.engine.settings.Settings;
import io.fareswitch.gateway.token.TokenException;
import java.util.List;
import java.util.Map;

/** Keys held in this process, scheduled once. */
public final class SoftwareSecurityModule implements SecurityModule {
    /** The order of the configured keys' handles, with room for every member under each name. */
    private static final List<KeyName> NAMES =
            List.of(KeyName.MAK, KeyName.PIK, KeyName.MMK, KeyName.CARD_LOAD_KEY, KeyName.CARD_TAC_KEY);

    private final Handles<ScheduledKey> byHandle;
    private final DesMacs des = new DesMacs();
    private final Sm4Macs sm4 = new Sm4Macs();
    private final PinCipher pins = new PinCipher();
    private final CardCipher cards = new CardCipher();

    public SoftwareSecurityModule(Map<Integer, MemberKeys> keysByMember) {
        this();
        keysByMember.forEach(this::put);
    }

    SoftwareSecurityModule() {
        this(new Handles<>(NAMES.size() * Settings.MAX_MEMBERS));
    }

    private SoftwareSecurityModule(Handles<ScheduledKey> byHandle) {
        this.byHandle = byHandle;
    }

    @Override
    public SoftwareSecurityModule fork() {
        return new SoftwareSecurityModule(byHandle);
    }

    @Override
    public void admit(int member, String id, KeySource source) {
        if (source.isInToken(id)) {
            throw new TokenException("member " + id + " has its keys in a token, and the switch was started with none");
        }
        put(member, source.keysOf(id));
    }

    @Override
    public void renewCardKeys(int member, String id, KeySource source) {
        put(member, source.keysOf(id), List.of(KeyName.CARD_LOAD_KEY, KeyName.CARD_TAC_KEY));
    }

    void put(int member, MemberKeys keys) {
        put(member, keys, NAMES);
    }

    private void put(int member, MemberKeys keys, List<KeyName> names) {
        for (KeyName name : names) {
            ClearKey key = keys.byName().get(name);
            byHandle.set(handle(member, name), key == null ? null : new ScheduledKey(key));
        }
    }

    @Override
    public int configured(int member, KeyName name) {
        return byHandle.find(handle(member, name)) == null ? NO_KEY : handle(member, name);
    }

    @Override
    public Algorithm algorithm(int key) {
        return key(key).algorithm;
    }

    @Override
    public int checkValue(int key) {
        return key(key).checkValue;
    }

    @Override
    public byte[] generate(int masterKey, Algorithm algorithm) {
        return key(masterKey).clear.wrap(ClearKey.generate(algorithm));
    }

    @Override
    public int unwrap(int masterKey, byte[] wrapped) {
        return byHandle.add(new ScheduledKey(key(masterKey).clear.unwrap(wrapped)));
    }

    @Override
    public void forget(int key) {
        byHandle.remove(key);
    }

    @Override
    public void mac(MacBatch batch) {
        for (int place = 0; place < batch.size(); place++) {
            begin(batch, place);
        }
        finish(batch);
    }

    /** Starts one MAC, which is in the batch by the end of {@link #finish}. */
    void begin(MacBatch batch, int place) {
        ScheduledKey key = key(batch.key(place));
        if (key.algorithm == Algorithm.SM4) {
            sm4.add(batch, place, key);
        } else {
            des.add(batch, place, key);
        }
    }

    void finish(MacBatch batch) {
        des.finish(batch);
        sm4.finish(batch);
    }

    @Override
    public byte[] fileMac(int key, byte[] fold) {
        return key(key).clear.fileMac(fold);
    }

    @Override
    public int tac(int masterKey, long serial, byte[] input) {
        return cards.tac(key(masterKey), serial, input);
    }

    @Override
    public boolean holdsPin(int key, PinBlock block) {
        return decryptPin(key, block) != PinCipher.NO_PIN;
    }

    @Override
    public boolean translatePin(int fromKey, int toKey, PinBlock block) {
        long pin = decryptPin(fromKey, block);
        if (pin == PinCipher.NO_PIN) {
            return false;
        }
        encryptPin(toKey, pin, block);
        return true;
    }

    long decryptPin(int key, PinBlock block) {
        return pins.decrypt(key(key), block);
    }

    void encryptPin(int key, long pin, PinBlock block) {
        pins.encrypt(key(key), pin, block);
    }

    private ScheduledKey key(int handle) {
        return byHandle.get(handle);
    }

    private static int handle(int member, KeyName name) {
        return NAMES.indexOf(name) * Settings.MAX_MEMBERS + member;
    }
}
