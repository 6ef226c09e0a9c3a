package io.fareswitch.gateway.exchange;

import java.io.IOException;

/** A file is refused, or cannot be had. The message is fit for its member and for the log. */
public final class TransferException extends IOException {
    private static final long serialVersionUID = 1;

    private final Code code;

    public TransferException(Code code, String message) {
        super(message);
        this.code = code;
    }

    public TransferException(Code code, String message, Throwable cause) {
        super(message, cause);
        this.code = code;
    }

    public Code code() {
        return code;
    }
}
