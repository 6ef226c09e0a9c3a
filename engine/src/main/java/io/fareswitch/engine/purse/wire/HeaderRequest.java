package io.fareswitch.engine.purse.wire;

import java.util.Arrays;

/** What the header of an answer asks the terminal to do next (JT/T §7.1.1). */
public enum HeaderRequest {
    NONE(0),
    DOWNLOAD_PARAMETERS(1),
    UPLOAD_STATUS(2),
    SIGN_ON(3),
    UPDATE_PUBLIC_KEYS(4),
    DOWNLOAD_CARD_PARAMETERS(5),
    DOWNLOAD_TMS_PARAMETERS(6);

    private final int digit;

    HeaderRequest(int digit) {
        this.digit = digit;
    }

    /** A digit that the standard does not list asks for nothing. */
    public static HeaderRequest of(int digit) {
        return Arrays.stream(values())
                .filter(each -> each.digit == digit)
                .findFirst()
                .orElse(NONE);
    }

    public int digit() {
        return digit;
    }
}
