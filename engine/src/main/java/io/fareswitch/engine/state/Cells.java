package io.fareswitch.engine.state;

import java.util.Arrays;
import org.agrona.BitUtil;
import org.agrona.concurrent.UnsafeBuffer;

/** Numbered cells of one size. Memory is taken in small blocks as cells are first used, and then kept. */
final class Cells {
    private static final int BLOCK_BYTES = 64 * 1024;

    private final Memory memory;
    private final int cellBytes;
    private final int shift;
    private UnsafeBuffer[] blocks = new UnsafeBuffer[16];
    private int blockCount;

    Cells(Memory memory, int cellBytes) {
        this.memory = memory;
        this.cellBytes = cellBytes;
        shift = Integer.numberOfTrailingZeros(BitUtil.findNextPositivePowerOfTwo(BLOCK_BYTES / cellBytes));
    }

    /** Makes sure that this cell exists. */
    void reach(int cell) {
        while (cell >>> shift >= blockCount) {
            if (blockCount == blocks.length) {
                blocks = Arrays.copyOf(blocks, blockCount * 2);
            }
            blocks[blockCount++] = memory.allocate(cellBytes << shift);
        }
    }

    UnsafeBuffer block(int cell) {
        return blocks[cell >>> shift];
    }

    int offset(int cell) {
        return (cell & ((1 << shift) - 1)) * cellBytes;
    }
}
