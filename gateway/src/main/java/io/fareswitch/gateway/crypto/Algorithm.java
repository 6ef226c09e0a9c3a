package io.fareswitch.gateway.crypto;

import io.fareswitch.engine.wire.SecurityControl;

/** A cipher and a key length. */
public enum Algorithm {
    SINGLE_DES(Cipher.DES, 8, SecurityControl.SINGLE_DES, "single DES"),
    DOUBLE_DES(Cipher.DES, 16, SecurityControl.DOUBLE_DES, "double DES"),
    SM4(Cipher.SM4, 16, SecurityControl.SM4, "SM4");

    private final Cipher cipher;
    private final int keyBytes;
    private final int digit;
    private final String label;

    Algorithm(Cipher cipher, int keyBytes, int digit, String label) {
        this.cipher = cipher;
        this.keyBytes = keyBytes;
        this.digit = digit;
        this.label = label;
    }

    /**
     * The algorithm of a key.
     *
     * @throws IllegalArgumentException if the cipher has no key of this length
     */
    public static Algorithm of(Cipher cipher, int keyBytes) {
        for (Algorithm algorithm : values()) {
            if (algorithm.cipher == cipher && algorithm.keyBytes == keyBytes) {
                return algorithm;
            }
        }
        throw new IllegalArgumentException(cipher + " has no key of " + keyBytes + " bytes");
    }

    /** The one with the cipher's longest key. */
    public static Algorithm strongest(Cipher cipher) {
        return cipher == Cipher.DES ? DOUBLE_DES : SM4;
    }

    public Cipher cipher() {
        return cipher;
    }

    public int keyBytes() {
        return keyBytes;
    }

    /** How the second digit of field 53 names it. */
    public int digit() {
        return digit;
    }

    @Override
    public String toString() {
        return label;
    }
}
