package io.fareswitch.gateway.crypto;

import io.fareswitch.engine.card.CardLoad;
import io.fareswitch.engine.card.LoadCheck;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Objects;
import org.bouncycastle.util.Pack;

/** Gives a card that is still on its issuer's old load key the present keys, in a form that only the card can read. */
public final class KeyReplacement {
    private final CardKeys keys;

    public KeyReplacement(CardKeys keys) {
        this.keys = keys;
    }

    /** Whether the card has the old key. The load itself is never granted, so there is no MAC2. */
    public LoadCheck check(CardLoad load, int mac1) {
        if (keys.ofCard(load.number(), KeyName.CARD_LOAD_KEY) == null) {
            return LoadCheck.NONE;
        }
        return new LoadCheck(keys.check(load, mac1, KeyName.CARD_OLD_LOAD_KEY).verdict(), 0, LoadCheck.NO_TAC);
    }

    /** The card's load key and then any TAC key, each in ECB under its old load key and with its check value. */
    public byte[] newKeys(String number) {
        ClearKey old = Objects.requireNonNull(keys.ofCard(number, KeyName.CARD_OLD_LOAD_KEY));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (KeyName name : List.of(KeyName.CARD_LOAD_KEY, KeyName.CARD_TAC_KEY)) {
            ClearKey key = keys.ofCard(number, name);
            if (key != null) {
                out.writeBytes(old.wrap(key));
                out.writeBytes(Pack.intToBigEndian(key.checkValue()));
            }
        }
        return out.toByteArray();
    }
}
