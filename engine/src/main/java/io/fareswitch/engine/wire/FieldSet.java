package io.fareswitch.engine.wire;

/** A set of fields, held as the two bitmaps. */
public record FieldSet(long primary, long secondary) {
    public static final FieldSet ALL = of(Field.values());

    public static FieldSet of(Field... fields) {
        return new FieldSet(0, 0).with(fields);
    }

    public FieldSet with(Field... fields) {
        long first = primary;
        long second = secondary;
        for (Field field : fields) {
            first |= field.isPrimary() ? field.bit() : 0;
            second |= field.isPrimary() ? 0 : field.bit();
        }
        return new FieldSet(first, second);
    }

    public FieldSet without(Field... fields) {
        return without(of(fields));
    }

    public FieldSet without(FieldSet other) {
        return new FieldSet(primary & ~other.primary, secondary & ~other.secondary);
    }

    /** The lowest field number in a pair of bitmaps, or 129 if both are empty. */
    static int first(long primary, long secondary) {
        return primary != 0
                ? Long.numberOfLeadingZeros(primary) + 1
                : Long.numberOfLeadingZeros(secondary) + Long.SIZE + 1;
    }
}
