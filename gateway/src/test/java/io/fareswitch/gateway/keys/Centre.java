package io.fareswitch.gateway.keys;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.state.Part;
import io.fareswitch.engine.state.StateCopy;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.fixture.MemoryStorage;
import io.fareswitch.gateway.pipeline.Clocks;
import io.fareswitch.gateway.pipeline.Outgoing;
import io.fareswitch.gateway.pipeline.Pipeline;
import io.fareswitch.gateway.pipeline.Recovery;
import io.fareswitch.journal.Durability;
import io.fareswitch.journal.Journal;
import io.fareswitch.replay.audit.Audit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** The real pipeline on a hand-moved clock, with no sockets. All that is sent between two receipts is one batch. */
final class Centre implements Clocks {
    static final Duration ISSUER_TIMEOUT = Duration.ofSeconds(30);

    /** The transactions whose requests were addressed to nobody. */
    final List<Long> undelivered = new ArrayList<>();

    private final Path file;
    private final MemoryStorage storage = new MemoryStorage();
    private final Map<String, Deque<byte[]>> inboxes = new HashMap<>();
    private Engine engine;
    private Journal journal;
    private Pipeline pipeline;
    private long elapsedNs;

    Centre(Path directory) {
        file = directory.resolve("fareswitch.toml");
    }

    static Path configure(Path file, String timing, Party... parties) throws IOException {
        return Files.writeString(
                file,
                "[centre]\nid = \"" + Party.CENTRE + "\"\nenvironment = \"test\"\ndata = \"data\"\n"
                        + "[timing]\ncutoff = \"manual\"\n" + timing + "\n"
                        + Stream.of(parties).map(Party::settings).collect(Collectors.joining()));
    }

    /** Configures each member with the keys that it has now. */
    void start(Party... parties) throws IOException {
        configure(file, "", parties);
        restart(parties);
    }

    /** From the journal, with the configuration as it was. */
    void restart(Party... parties) {
        boot(next -> Recovery.of(storage, next), parties);
    }

    /** From a snapshot alone. */
    void restartFromSnapshot(Party... parties) {
        StateCopy copy = new StateCopy(engine.state());
        boot(
                next -> {
                    BiConsumer<DirectBuffer, Integer> restorer = StateCopy.restorer(next.state());
                    for (Part part = copy.next(); part != null; part = copy.next()) {
                        restorer.accept(part.buffer(), part.length());
                    }
                },
                parties);
    }

    private void boot(Consumer<Engine> recover, Party... parties) {
        long lastSequence = 0;
        if (journal != null) {
            pipeline.drain();
            lastSequence = journal.lastSequence();
            journal.close();
        }
        Configuration configuration = ConfigurationFile.read(file);
        Outgoing outgoing = new Outgoing(Memory.HEAP);
        engine = new Engine(Memory.HEAP, outgoing);
        recover.accept(engine);
        journal = new Journal(storage, Durability.PROCESS, lastSequence);
        Pipeline.start(engine, journal, this, configuration.settings());
        pipeline = new Pipeline(
                engine,
                outgoing,
                journal,
                this,
                configuration.keys().open(engine.state().settings()),
                this::deliver);
        for (Party party : parties) {
            submit(event -> event.linkUp(numberOf(party), numberOf(party) + 1));
            send(party, party.notice("001"));
            assertThat(receive(party)).containsEntry(0, "0830");
        }
    }

    void send(Party from, Map<Integer, String> message) {
        byte[] frame = from.encode(message);
        submit(event -> event.frame(numberOf(from), numberOf(from) + 1, new UnsafeBuffer(frame), 0, frame.length));
    }

    void submit(Consumer<Event> fill) {
        fill.accept(pipeline.claim());
        pipeline.publish();
    }

    /** The member's next message, which must be under its MAC key if it is a financial one. */
    Map<Integer, String> receive(Party to) {
        assertThat(hasMessageFor(to)).as("a message for " + to.id).isTrue();
        Map<Integer, String> message = Party.decode(inboxes.get(to.id).remove());
        if (!message.getOrDefault(0, "08").startsWith("08")) {
            assertThat(message).containsEntry(128, Party.hex(to.mac(to.mak, message)));
        }
        return message;
    }

    boolean hasMessageFor(Party to) {
        pipeline.drain();
        return !inboxes.getOrDefault(to.id, new ArrayDeque<>()).isEmpty();
    }

    /** Asks for a key, and returns the 0800. */
    Map<Integer, String> offerTo(Party member, String digits) {
        send(member, member.keyRequest(digits));
        assertThat(receive(member)).containsEntry(0, "0830").containsEntry(39, "00");
        return receive(member);
    }

    /** Sends a purchase, approves it if it reaches the issuer, and returns the acquirer's response code. */
    String outcomeOf(Party acquirer, Party issuer, Map<Integer, String> purchase) {
        send(acquirer, purchase);
        if (hasMessageFor(issuer)) {
            send(issuer, Party.answer(receive(issuer), "00"));
        }
        return receive(acquirer).get(39);
    }

    void advance(Duration time) {
        pipeline.drain();
        elapsedNs += time.toNanos();
        pipeline.readClocks();
    }

    /** Decides the whole journal again, with no keys. */
    void audit() throws IOException {
        pipeline.drain();
        assertThat(Audit.of(storage, Memory.HEAP).records()).isEqualTo(journal.lastSequence());
    }

    @Override
    public long elapsedNs() {
        return elapsedNs;
    }

    @Override
    public long wallMs() {
        return Instant.parse("2026-12-21T00:30:00Z").toEpochMilli() + elapsedNs / 1_000_000;
    }

    @Override
    public int utcOffsetMinutes(long wallMs) {
        return 8 * 60;
    }

    private int numberOf(Party party) {
        return engine.state().settings().numberOf(party.id);
    }

    private void deliver(Role role, int member, long link, long transaction, DirectBuffer frame, int at, int length) {
        if (member != Settings.NOBODY) {
            byte[] bytes = new byte[length];
            frame.getBytes(at, bytes);
            inboxes.computeIfAbsent(
                            engine.state().settings().members().get(member).id(), id -> new ArrayDeque<>())
                    .add(bytes);
        } else if (role == Role.REQUEST) {
            undelivered.add(transaction);
        }
    }
}
