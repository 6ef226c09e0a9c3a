package io.fareswitch.gateway.signing;

/** A key, a certificate or a signature is not what it should be. The message is for the user, and holds no secret. */
public final class SigningException extends RuntimeException {
    private static final long serialVersionUID = 1;

    SigningException(String message) {
        super(message);
    }

    SigningException(String message, Throwable cause) {
        super(message, cause);
    }
}
