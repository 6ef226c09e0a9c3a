package io.fareswitch.gateway.crypto;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.params.DESParameters;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.util.Bytes;
import org.bouncycastle.util.Pack;

/** A key, or a component of one, in clear. Only {@link #hex} gives it away. */
public final class ClearKey {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int DES_BYTES = 8;
    private static final long WITHOUT_PARITY = 0xFEFEFEFEFEFEFEFEL;

    private final Algorithm algorithm;
    private final byte[] bytes;

    ClearKey(Cipher cipher, byte[] bytes) {
        algorithm = Algorithm.of(cipher, bytes.length);
        this.bytes = bytes.clone();
    }

    /**
     * Reads hex digits.
     *
     * @throws IllegalArgumentException saying what it wanted, and never what it found
     */
    public static ClearKey parse(Cipher cipher, String hex) {
        if (!hex.matches(cipher == Cipher.DES ? "(\\p{XDigit}{16}){1,2}" : "\\p{XDigit}{32}")) {
            throw new IllegalArgumentException(
                    cipher == Cipher.DES ? "must be 16 or 32 hex digits" : "must be 32 hex digits for SM4");
        }
        return new ClearKey(cipher, HexFormat.of().parseHex(hex));
    }

    /** A random key. One for DES has odd parity, which members' hardware may insist on. */
    public static ClearKey generate(Algorithm algorithm) {
        byte[] bytes = new byte[algorithm.keyBytes()];
        ClearKey key;
        do {
            RANDOM.nextBytes(bytes);
            if (algorithm.cipher() == Cipher.DES) {
                DESParameters.setOddParity(bytes);
            }
            key = new ClearKey(algorithm.cipher(), bytes);
        } while (key.isWeak());
        return key;
    }

    public Algorithm algorithm() {
        return algorithm;
    }

    /** The first four bytes of a block of zeros under this key. */
    public int checkValue() {
        return Pack.bigEndianToInt(ecb(true, new byte[bytes.length]), 0);
    }

    /** Whether it is all zeros, holds a weak or semi-weak DES key, or is double DES with equal halves. */
    public boolean isWeak() {
        long first = Pack.bigEndianToLong(bytes, 0);
        long last = Pack.bigEndianToLong(bytes, bytes.length - DES_BYTES);
        if (algorithm == Algorithm.SM4) {
            return (first | last) == 0;
        }
        byte[] odd = bytes.clone();
        DESParameters.setOddParity(odd);
        return DESParameters.isWeakKey(odd, 0)
                || DESParameters.isWeakKey(odd, odd.length - DES_BYTES)
                || (algorithm == Algorithm.DOUBLE_DES && ((first ^ last) & WITHOUT_PARITY) == 0);
    }

    /** Joins two components of one algorithm. */
    public ClearKey xor(ClearKey other) {
        if (other.algorithm != algorithm) {
            throw new IllegalArgumentException(other.algorithm + " cannot be joined to " + algorithm);
        }
        byte[] joined = bytes.clone();
        for (int i = 0; i < joined.length; i++) {
            joined[i] ^= other.bytes[i];
        }
        return new ClearKey(algorithm.cipher(), joined);
    }

    /** The key that this master key gives for a factor, as it would give a card's for its serial number. */
    public ClearKey diversified(long factor) {
        return new ClearKey(algorithm.cipher(), ecb(true, Pack.longToBigEndian(new long[] {factor, ~factor})));
    }

    /** A terminal's master key of double DES, from 32 hex digits in ECB under this key. */
    public ClearKey unwrapTerminalKey(String hex) {
        return new ClearKey(Cipher.DES, ecb(false, HexFormat.of().parseHex(hex)));
    }

    /** The other way. */
    public String wrapTerminalKey(ClearKey key) {
        return HexFormat.of().withUpperCase().formatHex(wrap(key));
    }

    /** Random components that give this key when they are joined. */
    public List<ClearKey> split(int count) {
        List<ClearKey> components = new ArrayList<>();
        for (int i = 1; i < count; i++) {
            components.add(generate(algorithm));
        }
        components.add(components.stream().reduce(this, ClearKey::xor));
        return components;
    }

    public String hex() {
        return HexFormat.of().withUpperCase().formatHex(bytes);
    }

    @Override
    public String toString() {
        return String.format("%s, check value %08X", algorithm, checkValue());
    }

    byte[] bytes() {
        return bytes;
    }

    byte[] wrap(ClearKey key) {
        return ecb(true, key.bytes);
    }

    ClearKey unwrap(byte[] wrapped) {
        return new ClearKey(algorithm.cipher(), ecb(false, wrapped));
    }

    /** The first half of the CBC-MAC of each half of the fold. */
    byte[] fileMac(byte[] fold) {
        requireFitForFiles(algorithm);
        int block = bytes.length;
        byte[] mac = new byte[block];
        for (int half = 0; half < 2; half++) {
            byte[] chain = new byte[block];
            for (int at = half * fold.length / 2; at < (half + 1) * fold.length / 2; at += block) {
                Bytes.xorTo(block, fold, at, chain, 0);
                chain = ecb(true, chain);
            }
            System.arraycopy(chain, 0, mac, half * block / 2, block / 2);
        }
        return mac;
    }

    static void requireFitForFiles(Algorithm algorithm) {
        if (algorithm == Algorithm.DOUBLE_DES) {
            throw new IllegalArgumentException("a file's trailer has no room for a key of " + algorithm);
        }
    }

    byte[] ecb(boolean encrypt, byte[] in) {
        BlockCipher cipher = switch (algorithm) {
            case SINGLE_DES -> new DESEngine();
            case DOUBLE_DES -> new DESedeEngine();
            case SM4 -> new SM4Engine();
        };
        cipher.init(encrypt, new KeyParameter(bytes));
        byte[] out = new byte[in.length];
        for (int at = 0; at < in.length; at += cipher.getBlockSize()) {
            cipher.processBlock(in, at, out, at);
        }
        return out;
    }
}
