package io.fareswitch.gateway.crypto;

/**
 * Everything that needs a key. Callers name keys by handles, and see neither a clear key nor a clear PIN. The handle of
 * a member's configured MAC key is the member's number. A module belongs to one thread, and the methods for MACs and
 * PINs allocate nothing.
 */
public interface SecurityModule {
    /** The handle of no key. */
    int NO_KEY = -1;

    /** Another way in to the same keys, for another thread. It may not be in use while a key is added or given up. */
    SecurityModule fork();

    /** The handle of a member's configured key, or {@link #NO_KEY}. */
    int configured(int member, KeyName name);

    Algorithm algorithm(int key);

    /** The first four bytes of a block of zeros under the key. */
    int checkValue(int key);

    /** Makes a random key of the master key's cipher, and returns it ECB-encrypted under that key. */
    byte[] generate(int masterKey, Algorithm algorithm);

    /** Takes in a key that {@link #generate} made, and returns its handle. */
    int unwrap(int masterKey, byte[] wrapped);

    /** Gives up a handle from {@link #unwrap}. */
    void forget(int key);

    /** Computes the MAC of every text in the batch, each under its own key. */
    void mac(MacBatch batch);

    /** The MAC of a sequential file, from its 256-byte fold, under a key of single DES or SM4 (Q/CUP 006.3 §5.2.2). */
    byte[] fileMac(int key, byte[] fold);

    /** The TAC that a card gives for an input, from its issuer's master key and the last eight bytes of its number. */
    int tac(int masterKey, long serial, byte[] input);

    /** Whether the block, under this key, is a PIN in format 0. */
    boolean holdsPin(int key, PinBlock block);

    /** Moves the block from one key to another. False, with the block unchanged, if it holds no PIN. */
    boolean translatePin(int fromKey, int toKey, PinBlock block);
}
