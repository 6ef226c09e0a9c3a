package io.fareswitch.gateway.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.wire.Header;
import io.fareswitch.gateway.config.ThreadLayout;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.journal.Durability;
import io.fareswitch.journal.Journal;
import io.fareswitch.journal.Storage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The thread layouts, and the sync that overlaps the next batch. */
@Timeout(120)
class PipelineTest {
    private static final SecurityModule KEYS = Rehearsal.randomKeys();
    private static final int BATCH = 200;

    @ParameterizedTest
    @CsvSource({"DISK, PAIRED", "PROCESS, PAIRED", "DISK, STAGED", "PROCESS, STAGED"})
    void everyLayoutWritesTheSameRecordsAndSendsTheSameBytes(Durability durability, ThreadLayout layout) {
        try (Rig single = new Rig(durability, ThreadLayout.SINGLE);
                Rig staged = new Rig(durability, layout)) {
            for (Rig rig : List.of(single, staged)) {
                for (int burst = 1; burst <= Rehearsal.MAX_BURST; burst += 5) {
                    rig.members.trade(rig.pipeline, burst);
                }
                // Returned whole, these are more than the outgoing messages have room for at once.
                rig.publishJunk(2000, Header.MAX_MESSAGE);
                rig.pipeline.drain();
            }

            assertThat(staged.appendedBy.contains("fareswitch-decide")).isEqualTo(layout == ThreadLayout.STAGED);
            assertThat(single.sent).hasSizeGreaterThan(15_000);
            assertThat(staged.sent).isEqualTo(single.sent);
            assertThat(staged.appended).isEqualTo(single.appended);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBatchWaitsForItsOwnSyncWhileTheNextIsDecided(ThreadLayout layout) throws InterruptedException {
        try (Rig rig = new Rig(Durability.DISK, layout)) {
            Semaphore disk = new Semaphore(0);
            rig.onSync = disk::acquireUninterruptibly;
            rig.publishJunk(BATCH, 60);
            rig.pipeline.advance();
            rig.publishJunk(BATCH, 60);
            rig.pipeline.advance();
            assertThat(rig.appended).hasSize(2 * BATCH);
            assertThat(rig.sent).isEmpty();

            for (int batches = 1; batches <= 2; batches++) {
                disk.release();
                rig.synced.acquire();
                rig.pipeline.advance();
                assertThat(rig.sent).hasSize(batches * BATCH);
            }
            assertThat(rig.pipeline.isSyncing()).isFalse();
            disk.release();
        }
    }

    @Test
    void nothingLeavesAfterASyncHasFailed() throws InterruptedException {
        Rig rig = new Rig(Durability.DISK, ThreadLayout.SINGLE);
        rig.onSync = () -> {
            throw new IllegalStateException("the disk is gone");
        };
        rig.publishJunk(BATCH, 60);
        rig.pipeline.advance();
        rig.synced.acquire();
        rig.onSync = () -> {};

        assertThatThrownBy(rig.pipeline::advance).hasRootCauseMessage("the disk is gone");
        assertThatThrownBy(rig.pipeline::drain).hasRootCauseMessage("the disk is gone");
        assertThatThrownBy(rig::close).hasRootCauseMessage("the disk is gone");
        assertThat(rig.sent).isEmpty();
    }

    @Test
    void aFailureOnAStagesThreadIsThrownOnTheLoops() {
        try (Rig rig = new Rig(Durability.PROCESS, ThreadLayout.STAGED)) {
            rig.onAppend = () -> {
                throw new IllegalStateException("the disk is full");
            };
            rig.publishJunk(BATCH, 60);

            assertThatThrownBy(rig.pipeline::drain).hasRootCauseMessage("the disk is full");
            assertThat(rig.sent).isEmpty();
        }
    }

    /** A pipeline on a stopped clock, whose members have signed on. It notes all that follows. */
    private static final class Rig implements Storage, Storage.Appender, Clocks, AutoCloseable {
        final List<String> sent = new ArrayList<>();
        final List<String> appended = new ArrayList<>();
        final Set<String> appendedBy = new HashSet<>();
        final Semaphore synced = new Semaphore(0);
        final Rehearsal members = new Rehearsal(KEYS.fork());
        final Pipeline pipeline;
        final Journal journal;
        volatile Runnable onSync = () -> {};
        volatile Runnable onAppend = () -> {};
        private boolean closed;

        Rig(Durability durability, ThreadLayout layout) {
            Outgoing outgoing = new Outgoing(Memory.HEAP);
            Engine engine = new Engine(Memory.HEAP, outgoing);
            journal = new Journal(this, durability, 0);
            journal.onSynced(synced::release);
            Pipeline.start(engine, journal, this, Rehearsal.settings());
            pipeline = new Pipeline(engine, outgoing, journal, this, KEYS.fork(), this::send);
            pipeline.useThreads(layout, 0);
            members.signOn(pipeline);
            sent.clear();
            appended.clear();
        }

        void publishJunk(int frames, int length) {
            for (int i = 0; i < frames; i++) {
                pipeline.claim().frame(0, 1, new UnsafeBuffer(new byte[length]), 0, length);
                pipeline.publish();
            }
        }

        private void send(
                Role role, int member, long link, long transaction, DirectBuffer frame, int offset, int length) {
            sent.add(role + " " + member + " " + frame.getStringWithoutLengthAscii(offset, length));
            members.send(role, member, link, transaction, frame, offset, length);
        }

        @Override
        public List<Long> segments() {
            return List.of();
        }

        @Override
        public Appender create(long segment) {
            return this;
        }

        @Override
        public Cursor open(long segment) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void sync(long segment) {}

        @Override
        public void sync() {
            onSync.run();
        }

        /** From the sequence number on: how much was uncommitted depends on when the syncs fell. */
        @Override
        public void append(byte[] entry, int length) {
            onAppend.run();
            appended.add(HexFormat.of().formatHex(entry, 16, length));
            appendedBy.add(Thread.currentThread().getName());
        }

        @Override
        public long elapsedNs() {
            return 1;
        }

        @Override
        public long wallMs() {
            return 1_800_000_000_000L;
        }

        @Override
        public int utcOffsetMinutes(long wallMs) {
            return 0;
        }

        @Override
        public void close() {
            if (!closed) {
                closed = true;
                pipeline.close();
                journal.close();
            }
        }
    }
}
