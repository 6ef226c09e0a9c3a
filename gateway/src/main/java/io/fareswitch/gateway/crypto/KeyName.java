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
    CARD_TAC_KEY,
    /** The load key of cards that are still to have theirs replaced at a purse terminal. */
    CARD_OLD_LOAD_KEY,
    /** In hex, the password of a ZIP whose name gives this number (JT/T §11.3). */
    ZIP_KEY_0,
    ZIP_KEY_1,
    ZIP_KEY_2,
    ZIP_KEY_3,
    ZIP_KEY_4,
    ZIP_KEY_5,
    ZIP_KEY_6,
    ZIP_KEY_7,
    ZIP_KEY_8,
    ZIP_KEY_9;

    /** As the configuration, the key store and the commands write it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
