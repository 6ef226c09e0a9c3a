package io.fareswitch.gateway.crypto;

import io.fareswitch.engine.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Keys held in this process, scheduled once. */
public final class SoftwareSecurityModule implements SecurityModule {
    /** The order of the configured keys' handles, with room for every member under each name. */
    private static final List<KeyName> NAMES =
            List.of(KeyName.MAK, KeyName.PIK, KeyName.MMK, KeyName.CARD_LOAD_KEY, KeyName.CARD_TAC_KEY);

    private final List<@Nullable ScheduledKey> byHandle;
    private final IntArrayList freeHandles;
    private final DesMacs des = new DesMacs();
    private final Sm4Macs sm4 = new Sm4Macs();
    private final PinCipher pins = new PinCipher();
    private final CardCipher cards = new CardCipher();

    public SoftwareSecurityModule(Map<Integer, MemberKeys> keysByMember) {
        this(new ArrayList<>(Collections.nCopies(NAMES.size() * Settings.MAX_MEMBERS, null)), new IntArrayList());
        keysByMember.forEach((member, keys) -> keys.byName().forEach((name, key) -> {
            if (NAMES.contains(name)) {
                byHandle.set(handle(member, name), new ScheduledKey(key));
            }
        }));
    }

    private SoftwareSecurityModule(List<@Nullable ScheduledKey> byHandle, IntArrayList freeHandles) {
        this.byHandle = byHandle;
        this.freeHandles = freeHandles;
    }

    @Override
    public SecurityModule fork() {
        return new SoftwareSecurityModule(byHandle, freeHandles);
    }

    @Override
    public int configured(int member, KeyName name) {
        return byHandle.get(handle(member, name)) == null ? NO_KEY : handle(member, name);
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
        if (freeHandles.isEmpty()) {
            freeHandles.addInt(byHandle.size());
            byHandle.add(null);
        }
        int handle = freeHandles.popInt();
        byHandle.set(handle, new ScheduledKey(key(masterKey).clear.unwrap(wrapped)));
        return handle;
    }

    @Override
    public void forget(int key) {
        byHandle.set(key, null);
        freeHandles.addInt(key);
    }

    @Override
    public void mac(MacBatch batch) {
        for (int place = 0; place < batch.size(); place++) {
            ScheduledKey key = key(batch.key(place));
            if (key.algorithm == Algorithm.SM4) {
                sm4.add(batch, place, key);
            } else {
                des.add(batch, place, key);
            }
        }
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
        return pins.decrypt(key(key), block) != PinCipher.NO_PIN;
    }

    @Override
    public boolean translatePin(int fromKey, int toKey, PinBlock block) {
        long pin = pins.decrypt(key(fromKey), block);
        if (pin == PinCipher.NO_PIN) {
            return false;
        }
        pins.encrypt(key(toKey), pin, block);
        return true;
    }

    private ScheduledKey key(int handle) {
        return Objects.requireNonNull(byHandle.get(handle), "no key has this handle");
    }

    private static int handle(int member, KeyName name) {
        return NAMES.indexOf(name) * Settings.MAX_MEMBERS + member;
    }
}
