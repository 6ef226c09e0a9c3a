package io.fareswitch.gateway.crypto;

import java.util.Locale;

/** The keys that a member can be given. */
public enum KeyName {
    /** The member master key, under which new working keys travel. */
    MMK,
    /** The MAC key. */
    MAK,
    /** The PIN key. */
    PIK,
    CARD_LOAD_KEY,
    CARD_TAC_KEY;

    /** As the configuration, the key store and the commands write it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
