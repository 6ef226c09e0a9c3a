package io.fareswitch.engine.wire;

import org.jspecify.annotations.Nullable;

/** What a working key is for. */
public enum KeyUse {
    PIN(1),
    MAC(2);

    private final int digit;

    KeyUse(int digit) {
        this.digit = digit;
    }

    /** The use that a key reset names so in field 53, or null. */
    public static @Nullable KeyUse of(int digit) {
        return digit == PIN.digit ? PIN : digit == MAC.digit ? MAC : null;
    }

    public int digit() {
        return digit;
    }
}
