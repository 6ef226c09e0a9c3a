package io.fareswitch.gateway.inspect;

/** The input is not what it should be. The message says where and why, and never quotes the content. */
public final class UnreadableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnreadableException(String message) {
        super(message);
    }

    UnreadableException(String message, Throwable cause) {
        super(message, cause);
    }
}
