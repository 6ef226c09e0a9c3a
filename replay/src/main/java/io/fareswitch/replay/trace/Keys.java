package io.fareswitch.replay.trace;

/** The hashes that the index holds. Whoever finds one must look at the record, since two things may share it. */
final class Keys {
    /** Of each record that opens or closes a dossier. */
    static final long DOSSIER = of(-1, 0, 0);

    private Keys() {}

    static long of(int type, long first, long second) {
        return mix(mix(mix(type) + first) + second);
    }

    static long of(int type, String text) {
        long hash = mix(type);
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100000001B3L;
        }
        return mix(hash);
    }

    private static long mix(long value) {
        long mixed = (value + 1) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }
}
