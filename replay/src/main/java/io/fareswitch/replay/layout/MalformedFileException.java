package io.fareswitch.replay.layout;

import io.fareswitch.engine.schema.Refusal;
import java.io.IOException;

/** A file is not of its format. The message says where and why, and never quotes a card number. */
public final class MalformedFileException extends IOException {
    private static final long serialVersionUID = 1;

    private final Refusal refusal;

    public MalformedFileException(String message) {
        this(Refusal.OTHER, message);
    }

    public MalformedFileException(Refusal refusal, String message) {
        super(message);
        this.refusal = refusal;
    }

    public Refusal refusal() {
        return refusal;
    }
}
