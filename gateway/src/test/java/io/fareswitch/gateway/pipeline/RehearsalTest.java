package io.fareswitch.gateway.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.fixture.MemoryStorage;
import io.fareswitch.journal.Durability;
import io.fareswitch.journal.Journal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
    @Test
    void itsTrafficIsApprovedDeclinedAndReversedAndNeverRejected() {
        Outgoing outgoing = new Outgoing(Memory.HEAP);
        Engine engine = new Engine(Memory.HEAP, outgoing);
        Journal journal = new Journal(new MemoryStorage(), Durability.PROCESS, 0);
        Clocks clocks = new SystemClocks(ZoneId.of("UTC"), new Recovery(0, false, 0, 0, 0));
        Pipeline.start(engine, journal, clocks, Rehearsal.settings());
        SecurityModule keys = Rehearsal.randomKeys();
        Rehearsal members = new Rehearsal(keys.fork());
        Set<String> heard = new HashSet<>();
        Pipeline pipeline = new Pipeline(
                engine, outgoing, journal, clocks, keys, (role, member, link, transaction, frame, offset, length) -> {
                    Message message = new Message().wrap(frame, offset, length);
                    heard.add(role == Role.REJECT ? "reject" : message.type() + ":" + message.text(Field.RESPONSE));
                    members.send(role, member, link, transaction, frame, offset, length);
                });

        members.signOn(pipeline);
        members.trade(pipeline, 200);

        assertThat(heard).containsExactlyInAnyOrder("830:00", "200:", "210:00", "210:51", "420:", "430:00");
        assertThat(engine.state().inFlight().size()).isZero();
    }

    @Test
    void warmUpLeavesNothingBehindNotEvenWhatACrashLeft(@TempDir Path data) throws IOException {
        Files.createDirectories(data.resolve("warm-up/0000000000000000001/left"));

        WarmUp.run(data.resolve("warm-up"), Duration.ofMillis(1));

        assertThat(data).isEmptyDirectory();
    }
}
