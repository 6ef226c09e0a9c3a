package io.fareswitch.replay.layout;

/** How every record of a sequential file begins (JT/T §8.2.3.2). */
final class SegmentZero {
    static final int SEGMENTS = 16;

    static final Layout START = Layout.segment("record", 0);
    static final Column CODE = START.number("transaction code", 3);
    /** In hex, with segment 0 in the highest bit. */
    static final Column BITMAP = START.text("segment bitmap", 4);

    private SegmentZero() {}

    static Layout of(String name) {
        return START.continued(name);
    }

    static int bit(int segment) {
        return 1 << (SEGMENTS - 1 - segment);
    }
}
