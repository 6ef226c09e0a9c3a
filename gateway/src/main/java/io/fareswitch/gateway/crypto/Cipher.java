package io.fareswitch.gateway.crypto;

/** The block cipher of a member's keys. */
public enum Cipher {
    /** ANSI X9.9 with an 8-byte key, X9.19 with a 16-byte one. */
    DES,
    SM4
}
