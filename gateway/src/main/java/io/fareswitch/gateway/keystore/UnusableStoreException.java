package io.fareswitch.gateway.keystore;

/** The key store or its passphrase cannot be used. The message names the file and the cause, and holds no secret. */
public final class UnusableStoreException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnusableStoreException(String message) {
        super(message);
    }

    UnusableStoreException(String message, Throwable cause) {
        super(message, cause);
    }
}
