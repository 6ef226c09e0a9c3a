package io.fareswitch.gateway.crypto;

import java.util.Map;

/** One member's configured keys, all of one cipher. */
public record MemberKeys(Map<KeyName, ClearKey> byName) {
    public MemberKeys {
        byName = Map.copyOf(byName);
    }

    /** A member with only a MAC key. */
    public MemberKeys(Cipher cipher, byte[] macKey) {
        this(Map.of(KeyName.MAK, new ClearKey(cipher, macKey)));
    }
}
