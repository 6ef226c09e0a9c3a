package io.fareswitch.replay.audit;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.Publication;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.engine.state.Days;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.clearing.Clearing;
import io.fareswitch.replay.clearing.FileSink;
import io.fareswitch.replay.clearing.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Decides every event of a journal again, and clears every closed day again. */
public final class Audit {
    private final Engine engine;
    private final RecordReader reader = new RecordReader();
    private final UnsafeBuffer recorded = new UnsafeBuffer(new byte[0]);
    private final UnsafeBuffer decided = new UnsafeBuffer(new byte[0]);
    private final SortedMap<Integer, Long> closedAt = new TreeMap<>();
    private boolean sameRules = true;
    private long underOtherRules;

    /**
     * What a journal that passed holds.
     *
     * @param underOtherRules records of another release's rules: checked and cleared, but not decided again
     * @param tornTail whether an unfinished write follows the last record
     */
    public record Report(long records, long underOtherRules, boolean tornTail, List<ClearedDay> days) {}

    /**
     * As {@link Report}, before any day is cleared.
     *
     * @param closedAt for each closed day, the record that ended its review
     */
    public record Decided(
            long records,
            long underOtherRules,
            boolean tornTail,
            SortedMap<Integer, Long> closedAt,
            int lastPublished) {}

    private Audit(Memory memory) {
        engine = new Engine(memory, (role, member, origin, link, transaction, frame, length) -> {});
    }

    /**
     * Runs an audit.
     *
     * @throws ReplayException naming the first bad record
     * @throws io.fareswitch.journal.DamagedJournalException likewise
     */
    public static Report of(Storage storage, Memory memory) throws IOException {
        Decided decided = decide(storage, memory);
        List<ClearedDay> days = new ArrayList<>();
        for (int day : decided.closedAt().keySet()) {
            days.add(clearAgain(storage, decided, day));
        }
        return new Report(decided.records(), decided.underOtherRules(), decided.tornTail(), days);
    }

    /** The first half of an audit, which decides every event again. It throws as {@link #of} does. */
    public static Decided decide(Storage storage, Memory memory) {
        Audit audit = new Audit(memory);
        JournalReader.End end = new JournalReader(storage).read(1, audit::onRecord);
        return new Decided(
                end.lastSequence(),
                audit.underOtherRules,
                end.tornTail(),
                audit.closedAt,
                audit.engine.state().days().lastPublished());
    }

    /** The second half, for one of the closed days. */
    public static ClearedDay clearAgain(Storage storage, Decided decided, int day) throws IOException {
        try {
            return new Clearing(storage).rebuild(day, FileSink.NOWHERE);
        } catch (ReplayException e) {
            throw new ReplayException("journal record " + decided.closedAt().get(day) + ": " + e.getMessage(), e);
        }
    }

    /**
     * Checks those of a day's files that are still in the output directory.
     *
     * @throws ReplayException if one has been changed
     */
    public static void checkPublished(ClearedDay day, Path out) throws IOException {
        for (Publication.Entry file : day.publication().files()) {
            List<Path> parts = IntStream.range(0, file.parts())
                    .mapToObj(part -> out.resolve(Publication.Entry.pathOf(file.path(), part)))
                    .toList();
            if (parts.stream().allMatch(Files::exists) && !Sha256.of(parts).equals(file.sha256())) {
                throw new ReplayException(parts.get(0) + (parts.size() > 1 ? ", or a later part of it," : "")
                        + " has been changed since it was published");
            }
        }
    }

    private boolean onRecord(long sequence, DirectBuffer buffer, int offset, int length) {
        int closedBefore = engine.state().days().lastReviewed();
        boolean same;
        try {
            same = decideAgain(buffer, offset, length);
        } catch (RuntimeException e) {
            throw new ReplayException("journal record " + sequence + " cannot be decided again: " + e.getMessage(), e);
        }
        if (!same) {
            throw new ReplayException("journal record " + sequence + " holds other facts than its event gives");
        }
        int closed = engine.state().days().lastReviewed();
        if (closedBefore != Days.NONE && closed != closedBefore) {
            closedAt.put(closed, sequence);
        }
        return true;
    }

    private boolean decideAgain(DirectBuffer buffer, int offset, int length) {
        Event event = reader.event(buffer, offset);
        if (event.type() == EventType.STARTED) {
            sameRules = event.subject() == Engine.RULES_VERSION;
        }
        if (!sameRules) {
            underOtherRules++;
            engine.recover(buffer, offset, length);
            return true;
        }
        boolean journalled = engine.decide(event);
        recorded.wrap(buffer, offset, length);
        decided.wrap(engine.record(), 0, engine.recordLength());
        return journalled && recorded.equals(decided);
    }
}
