package io.fareswitch.bench.measure;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.gateway.pipeline.NativeMemory;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.clearing.Clearing;
import io.fareswitch.replay.clearing.Draft;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Measures a journal's first day, in a JVM of its own. It prints a line for each figure, then the mark alone. */
public final class Replays {
    static final String MARK = "figure:";

    private final Storage storage;
    private final int day;
    private final long end;
    private long recordBytes;
    private long stateBytes;

    private Replays(Storage storage, int day) {
        this.storage = storage;
        this.day = day;
        end = new History(storage).startOf(day + 1);
    }

    /** Takes the data directory, the day and the number of rounds. */
    public static void main(String[] arguments) throws IOException {
        Replays replays =
                new Replays(new DataDirectory(Path.of(arguments[0])).storage(), Integer.parseInt(arguments[1]));
        replays.read();
        replays.clear();
        for (int round = 0; round < Integer.parseInt(arguments[2]); round++) {
            print("replay journal_read seconds", replays.read());
            print("replay clearing seconds", replays.clear());
        }
        print("replay journal_read megabytes", replays.recordBytes / 1e6);
        replays.weighState();
        System.out.println(MARK);
    }

    /** Every record is fetched and its checksum tested, and none is decoded. */
    private double read() {
        recordBytes = 0;
        long startNs = System.nanoTime();
        new JournalReader(storage).read(1, (sequence, buffer, offset, length) -> {
            recordBytes += length;
            return sequence + 1 < end;
        });
        return (System.nanoTime() - startNs) / 1e9;
    }

    /** The files are written and digested. Like the reading, it does not wait for the disk. */
    private double clear() throws IOException {
        try (Draft draft = new Draft(Files.createTempDirectory("files-"))) {
            long startNs = System.nanoTime();
            new Clearing(storage).clear(day, draft.sink());
            return (System.nanoTime() - startNs) / 1e9;
        }
    }

    /** All that a new engine asks for while it recovers the day, whether it has filled it or not. */
    private void weighState() {
        try (NativeMemory blocks = new NativeMemory()) {
            Memory counted = bytes -> {
                stateBytes += bytes;
                return blocks.allocate(bytes);
            };
            Engine engine = new Engine(counted, (role, member, origin, link, transaction, frame, length) -> {});
            new JournalReader(storage).read(1, (sequence, buffer, offset, length) -> {
                engine.recover(buffer, offset, length);
                return sequence + 1 < end;
            });
            int transactions = engine.state().transactions().countToday();
            print("state one_day bytes_each", (double) stateBytes / transactions);
            print("state one_day transactions", transactions);
            print("state one_day megabytes", stateBytes / 1e6);
        }
    }

    private static void print(String path, double value) {
        System.out.println(MARK + " " + path + " " + value);
    }
}
