package io.fareswitch.engine.purse.wire;

import org.jspecify.annotations.Nullable;

/** Bytes that are not what their layout says. The message gives the place and never the content. */
public final class MalformedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable PurseMessage readSoFar;

    public MalformedException(String cause) {
        this(cause, null);
    }

    MalformedException(String cause, @Nullable PurseMessage readSoFar) {
        super(cause, null, false, false);
        this.readSoFar = readSoFar;
    }

    /** The fields before the fault, if the frame got as far as its type. */
    public @Nullable PurseMessage readSoFar() {
        return readSoFar;
    }
}
