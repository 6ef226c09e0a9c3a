package io.fareswitch.replay.layout;

/** One field of a file's record, by its place in bytes. */
public record Column(String name, Type type, int offset, int width) {
    /** How a column is aligned, and what it holds when it is empty (Q/CUP 006.3 §3). */
    public enum Type {
        /** Left-aligned, padded with spaces. */
        TEXT,
        /** As text, but never to be shown whole. */
        CARD,
        /** Right-aligned, padded with zeros. */
        NUMBER,
        /** C for credit or D for debit, or a space if zero; then a number. */
        SIGNED
    }
}
