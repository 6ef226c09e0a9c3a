package io.fareswitch.gateway.inspect;

import java.util.List;

/** What is shown as one block. */
public sealed interface Entry {
    long number();

    List<Item> items();

    /**
     * A frame, or the message that a reject returns.
     *
     * @param number the frame's place in the input, from 1
     */
    record Frame(long number, String title, List<Item> items) implements Entry {}

    /**
     * A record of a file.
     *
     * @param number its line, or its place in a file without lines, from 1
     */
    record Row(long number, List<Item> items) implements Entry {}

    /** A line of a file that is shown as it is. */
    record Text(long number, String text) implements Entry {
        @Override
        public List<Item> items() {
            return List.of(new Item("1", "text", text, ""));
        }
    }
}
