package io.fareswitch.journal;

/** What a committed record survives. */
public enum Durability {
    /** Loss of power: it is forced to the disk. */
    DISK,
    /** {@code kill -9}: it is in the operating system's cache. */
    PROCESS
}
