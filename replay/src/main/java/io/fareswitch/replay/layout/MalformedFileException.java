package io.fareswitch.replay.layout;

import java.io.IOException;

/** A file is not of its format. The message says where and why, and never quotes the content. */
public final class MalformedFileException extends IOException {
    private static final long serialVersionUID = 1;

    MalformedFileException(String message) {
        super(message);
    }
}
