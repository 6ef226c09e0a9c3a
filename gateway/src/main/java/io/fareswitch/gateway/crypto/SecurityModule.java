package io.fareswitch.gateway.crypto;

import java.util.Optional;

/**
 * Everything that needs a key. Callers name keys by handles, and see neither a clear key nor a clear PIN. The handle of
 * a member's configured MAC key is the member's number. A module belongs to one thread. For keys in
 * software, the methods for MACs and PINs allocate nothing. Those that say so may throw a {@link
 * io.fareswitch.gateway.token.TokenException}, and none but {@link #admit} waits long.
 */
public interface SecurityModule extends AutoCloseable {
    /** The handle of no key. */
    int NO_KEY = -1;

    /** Another way in to the same keys, for another thread. Only the first is closed. */
    SecurityModule fork();

    /**
     * Takes in the configured keys of a member whose number is not in use yet, for every fork. Any thread may call it
     * at any time. It may be slow, and throws if a token lacks the keys or is away.
     */
    void admit(int member, String id, KeySource source);

    /** Takes in an admitted member's card keys again, which are always in software. Any thread may call it. */
    void renewCardKeys(int member, String id, KeySource source);

    /** The handle of a member's configured key, or {@link #NO_KEY}. */
    int configured(int member, KeyName name);

    Algorithm algorithm(int key);

    /** The first four bytes of a block of zeros under the key. It throws if a token has yet to take the key in. */
    int checkValue(int key);

    /** Makes a random key of the master key's cipher, and returns it ECB-encrypted under that key. It may throw. */
    byte[] generate(int masterKey, Algorithm algorithm);

    /** Takes in a key that {@link #generate} made, and returns its handle. */
    int unwrap(int masterKey, byte[] wrapped);

    /** Gives up a handle from {@link #unwrap}. */
    void forget(int key);

    /** Computes the MAC of every text in the batch, each under its own key, but for those that a token fails to. */
    void mac(MacBatch batch);

    /** The MAC of a file's 256-byte fold, under single DES or SM4 (Q/CUP 006.3 §5.2.2). It may throw. */
    byte[] fileMac(int key, byte[] fold);

    /** The TAC that a card gives for an input, from its issuer's master key and the last eight bytes of its number. */
    int tac(int masterKey, long serial, byte[] input);

    /** Whether the block, under this key, is a PIN in format 0. It may throw. */
    boolean holdsPin(int key, PinBlock block);

    /** Moves the block from one key to another. False, with the block unchanged, if it holds no PIN. It may throw. */
    boolean translatePin(int fromKey, int toKey, PinBlock block);

    /** Why some keys cannot be used now. It does not wait. */
    default Optional<String> trouble() {
        return Optional.empty();
    }

    @Override
    default void close() {}
}
