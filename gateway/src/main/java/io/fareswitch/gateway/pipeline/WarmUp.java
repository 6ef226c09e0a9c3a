package io.fareswitch.gateway.pipeline;

import io.fareswitch.engine.Engine;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.journal.ChronicleStorage;
import io.fareswitch.journal.Durability;
import io.fareswitch.journal.Journal;
import io.fareswitch.journal.Snapshots;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import org.agrona.IoUtil;

/** Runs a throwaway switch's stages before the real one listens, so that the first passenger finds them compiled. */
public final class WarmUp {
    /** The most that it writes to the disk. */
    public static final long ROOM_BYTES = 64 * 1024 * 1024;

    /** Enough for the last tier of compilation. */
    private static final int MAX_PURCHASES = 50_000;

    private WarmUp() {}

    /** Shares nothing with the real switch: its keys are random, and its journal is deleted. */
    public static void run(Path scratch, Duration longest) {
        long endNs = System.nanoTime() + longest.toNanos();
        IoUtil.delete(scratch.toFile(), false);
        try (NativeMemory memory = new NativeMemory();
                Journal journal = new Journal(new ChronicleStorage(scratch), Durability.PROCESS, 0)) {
            Outgoing outgoing = new Outgoing(memory);
            Engine engine = new Engine(memory, outgoing);
            Clocks clocks = new SystemClocks(ZoneOffset.UTC, new Recovery(0, false, 0, 0, Snapshots.NONE));
            Pipeline.start(engine, journal, clocks, Rehearsal.settings());
            SecurityModule keys = Rehearsal.randomKeys();
            Rehearsal members = new Rehearsal(keys.fork());
            Pipeline pipeline = new Pipeline(engine, outgoing, journal, clocks, keys, members);
            members.signOn(pipeline);
            for (int turn = 0;
                    engine.state().transactions().countToday() < MAX_PURCHASES && System.nanoTime() - endNs < 0;
                    turn++) {
                members.trade(pipeline, turn % 16 == 15 ? 70 : 1 + turn % 3);
            }
        } finally {
            IoUtil.delete(scratch.toFile(), true);
        }
    }
}
