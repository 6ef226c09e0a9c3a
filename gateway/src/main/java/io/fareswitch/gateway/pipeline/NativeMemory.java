package io.fareswitch.gateway.pipeline;

import io.fareswitch.engine.state.Memory;
import org.agrona.UnsafeApi;
import org.agrona.collections.LongArrayList;
import org.agrona.concurrent.UnsafeBuffer;

/** Memory outside the heap, and outside the JVM's limit on direct buffers, which no flag is there to raise. */
public final class NativeMemory implements Memory, AutoCloseable {
    private final LongArrayList addresses = new LongArrayList();

    @Override
    public UnsafeBuffer allocate(int bytes) {
        long address = UnsafeApi.allocateMemory(bytes);
        addresses.addLong(address);
        return new UnsafeBuffer(address, bytes);
    }

    /** Nothing may touch the blocks after this. */
    @Override
    public void close() {
        addresses.forEachOrderedLong(UnsafeApi::freeMemory);
        addresses.clear();
    }
}
