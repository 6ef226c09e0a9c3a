package io.fareswitch.gateway.crypto;

/** One member's keys in clear. */
public final class MemberKeys {
    final Cipher cipher;
    final byte[] macKey;

    public MemberKeys(Cipher cipher, byte[] macKey) {
        this.cipher = cipher;
        this.macKey = macKey.clone();
    }
}
