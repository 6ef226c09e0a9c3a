package io.fareswitch.replay.layout;

import io.fareswitch.engine.schema.Flaw;

/** TC002 and TC003: a record that is rejected, and a file that is (Q/CUP 006.3 tables 33 and 34). */
public final class Rejections {
    private static final Layout SHARED = SegmentZero.of("rejection");

    public static final Column REASON = SHARED.text("reason", 2);
    public static final Column FILE_NAME = SHARED.text("file name", 40);

    /** The record follows, as it came. */
    public static final Layout RECORD = SHARED.continued("rejected record");

    public static final Layout FILE = SHARED.continued("rejected file");
    public static final Column SENDER = FILE.text("sender", 11);
    public static final Column RESERVED = FILE.text("reserved", 30);

    private Rejections() {}

    /** A response code of JT/T table A.1. */
    public static String reason(Flaw flaw) {
        return switch (flaw) {
            case FORMAT -> "F1";
            case DUPLICATE -> "F2";
            case NO_ISSUER -> "15";
            case WRONG_TAC -> "34";
            case BLACKLISTED -> "62";
            default -> "F4";
        };
    }
}
