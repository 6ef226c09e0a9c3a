package io.fareswitch.gateway.crypto;

/** Everything that needs a key. Callers name keys by member, and never see one. It belongs to one thread. */
public interface SecurityModule {
    /** Computes the MAC of every text in the batch, each under its member's MAC key. */
    void mac(MacBatch batch);
}
