package io.fareswitch.gateway.inspect;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Takes entries one by one, so that a file of any size needs little memory. */
public interface Printer {
    void print(Entry entry) throws IOException;

    /** Completes the output. The problem, if there is one, is why the input was not read to its end. */
    default void finish(@Nullable String problem) throws IOException {}
}
