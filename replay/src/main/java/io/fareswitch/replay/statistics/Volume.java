package io.fareswitch.replay.statistics;

/** So many payments, for so much. Either is negative if more was undone than done. */
public record Volume(long count, long fen) {
    static final Volume NONE = new Volume(0, 0);

    Volume plus(Volume other) {
        return new Volume(count + other.count, Math.addExact(fen, other.fen));
    }
}
