package io.fareswitch.engine.state;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.Stamp;

/**
 * The last financial advices that the centre took from one member. A member that was cut off for days sends again
 * those whose answers it never got, after their rows are forgotten; they must not clear twice.
 */
public final class AcceptedAdvices {
    /** More than a member leaves unanswered at once. */
    private static final int CAPACITY = 4096;

    /** Field 7 has no year, so an identity may rightly come again a year on. */
    private static final int MAX_AGE_DAYS = 180;

    private long[] fingerprints = new long[0];
    private int[] days = new int[0];
    private int oldest;
    private int size;

    AcceptedAdvices() {}

    void add(Message advice, int day) {
        add(fingerprint(advice), day);
    }

    private void add(long fingerprint, int day) {
        if (size == 0) {
            fingerprints = new long[CAPACITY];
            days = new int[CAPACITY];
        }
        fingerprints[(oldest + size) % CAPACITY] = fingerprint;
        days[(oldest + size) % CAPACITY] = day;
        if (size < CAPACITY) {
            size++;
        } else {
            oldest = (oldest + 1) % CAPACITY;
        }
    }

    /** The forgotten day on which this very advice was accepted, or {@link Days#NONE}. */
    public int forgottenDayOf(Message advice, int openDay) {
        long fingerprint = fingerprint(advice);
        for (int i = 0; i < size && days[(oldest + i) % CAPACITY] < openDay - 1; i++) {
            int at = (oldest + i) % CAPACITY;
            if (fingerprints[at] == fingerprint && days[at] >= openDay - MAX_AGE_DAYS) {
                return days[at];
            }
        }
        return Days.NONE;
    }

    void save(Part part) {
        part.put(size);
        for (int i = 0; i < size; i++) {
            part.put(fingerprints[(oldest + i) % CAPACITY]).put(days[(oldest + i) % CAPACITY]);
        }
    }

    void load(Part part) {
        for (int left = part.takeInt(); left > 0; left--) {
            add(part.takeLong(), part.takeInt());
        }
    }

    private static long fingerprint(Message advice) {
        long hash = mix(Stamp.of(advice));
        hash = mix(hash + advice.number(Field.ACQUIRER));
        hash = mix(hash + advice.number(Field.CARD));
        hash = mix(hash + advice.number(Field.AMOUNT));
        return mix(hash + advice.number(Field.PROCESSING_CODE));
    }

    private static long mix(long value) {
        long mixed = (value ^ value >>> 30) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
        return mixed ^ mixed >>> 31;
    }
}
