package io.fareswitch.gateway.config;

/** Which threads take a large batch through the stages. A small batch always stays on the loop's. */
public enum ThreadLayout {
    /** The loop's alone. */
    SINGLE,
    /** One more, which checks and makes MACs. */
    PAIRED,
    /** One each for unsealing, deciding and sealing. */
    STAGED;

    /** Four threads that spin, and as many again for clearing, snapshots, the compiler and the kernel. */
    private static final int CORES_FOR_STAGES = 8;

    public static ThreadLayout forCores(int cores) {
        return cores >= CORES_FOR_STAGES ? STAGED : cores > 1 ? PAIRED : SINGLE;
    }
}
