package io.fareswitch.engine.state;

import org.agrona.concurrent.UnsafeBuffer;

/** Where the state's tables come from: outside the heap in a switch, wherever suits in a test. */
@FunctionalInterface
public interface Memory {
    Memory HEAP = bytes -> new UnsafeBuffer(new byte[bytes]);

    /** A block that lasts as long as the engine. Its content may be anything. */
    UnsafeBuffer allocate(int bytes);
}
