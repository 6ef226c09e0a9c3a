package io.fareswitch.engine.table;

import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * One kind of row. The journal holds the number, the width and the rows' bytes, so none of them may change.
 *
 * @param width the most bytes that a row takes
 */
public record Table<T>(int number, int width, BiConsumer<T, RowWriter> writer, Function<RowReader, T> reader) {}
