package io.fareswitch.gateway.story;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.state.State;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.exchange.ModuleCryptograms;
import io.fareswitch.gateway.fixture.DirectDesk;
import io.fareswitch.gateway.fixture.MemoryBlocks;
import io.fareswitch.gateway.fixture.MemoryStorage;
import io.fareswitch.gateway.pipeline.Outgoing;
import io.fareswitch.gateway.pipeline.Pipeline;
import io.fareswitch.gateway.pipeline.Recovery;
import io.fareswitch.gateway.publishing.FileSeals;
import io.fareswitch.journal.Journal;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.replay.audit.Audit;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.clearing.Clearing;
import io.fareswitch.replay.examination.Cryptograms;
import io.fareswitch.replay.examination.Desk;
import io.fareswitch.replay.examination.Examiner;
import io.fareswitch.replay.examination.Sight;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.agrona.DirectBuffer;

/** The real engine, pipeline, journal and clearing. Only the sockets, the disk and the clocks are stood in for. */
final class Centre {
    static final String ID = "00010000";

    /** More timer events than this at one instant mean that the engine is spinning. */
    private static final int MAX_TIMERS_AT_ONCE = 100;

    private final MemoryStorage storage = new MemoryStorage();
    private final Deque<Consumer<Event>> pending = new ArrayDeque<>();
    private final List<City> cities = new ArrayList<>();
    private final FakeClock clock;
    private Configuration configuration;
    private Engine engine;
    private Journal journal;
    private final MemoryBlocks blocks = new MemoryBlocks();
    private Pipeline pipeline;
    private Examiner examiner;
    private Runnable beforeSlice = () -> {};
    private long lastLink;
    private long lastApproval;

    Centre(FakeClock clock) {
        this.clock = clock;
    }

    City admit(String id, String bin, MacKey key) {
        cities.add(new City(this, clock, id, bin, key));
        return cities.get(cities.size() - 1);
    }

    List<City> cities() {
        return cities;
    }

    /** The settings are lines of TOML with dotted keys. They hold from the next start. */
    void configure(Path folder, String... settings) throws IOException {
        String text = """
                centre.id = "%s"
                centre.environment = "test"
                centre.data = "data"
                %s
                %s
                """.formatted(
                ID, String.join("\n", settings), cities.stream().map(City::toml).collect(Collectors.joining()));
        configuration = ConfigurationFile.read(Files.writeString(folder.resolve("fareswitch.toml"), text));
    }

    /** Forgets all but the journal, as a crash would, and starts again with no links. */
    void restartsAfter(Duration downtime) {
        cities.forEach(city -> city.links().clear());
        clock.slip(downtime);
        Outgoing outgoing = new Outgoing(Memory.HEAP);
        engine = new Engine(Memory.HEAP, outgoing);
        journal = new Journal(
                storage,
                configuration.durability(),
                Recovery.of(storage, engine).lastSequence());
        Pipeline.start(engine, journal, clock, configuration.settings());
        pipeline = new Pipeline(
                engine, outgoing, journal, clock, configuration.keys().open(settings()), this::send);
        Desk desk = new DirectDesk(engine.state(), journal, clock, findings -> {
            beforeSlice.run();
            takes(findings);
        });
        Cryptograms cryptograms = new ModuleCryptograms(configuration.keys().open(settings()));
        examiner = new Examiner(storage, blocks, desk, cryptograms, Sight.HISTORY);
        waits(Duration.ZERO);
    }

    void restarts() {
        restartsAfter(Duration.ofSeconds(1));
    }

    /** Lets time pass, and gives the engine a timer event whenever it asks for one. */
    void waits(Duration time) {
        long endNs = clock.elapsedNs() + time.toNanos();
        for (int timers = 0; ; ) {
            pipeline.readClocks();
            long dueNs = pipeline.nanosUntilDue();
            if (dueNs <= 0) {
                assertThat(++timers).as("timer events at one instant").isLessThan(MAX_TIMERS_AT_ONCE);
                takes(Event::timer);
            } else if (clock.elapsedNs() < endNs) {
                clock.slip(Duration.ofNanos(Math.min(dueNs, endNs - clock.elapsedNs())));
                timers = 0;
            } else {
                return;
            }
        }
    }

    void waitsUntil(LocalDateTime time) {
        waits(Duration.between(clock.now(), time));
    }

    /** Takes an event the whole way, and then whatever the links have to report of it. */
    void takes(Consumer<Event> happening) {
        pending.add(happening);
        while (!pending.isEmpty()) {
            pipeline.readClocks();
            pending.remove().accept(pipeline.claim());
            pipeline.publish();
            pipeline.drain();
        }
    }

    void isOrderedToCutOff(LocalDate day) {
        takes(event -> event.cutoffOrdered((int) day.toEpochDay()));
    }

    /** As when a link fails with the approval still in its send queue. */
    void findsItsLastApprovalUndelivered() {
        takes(event -> event.approvalUndelivered(lastApproval));
    }

    long newLink() {
        return ++lastLink;
    }

    int numberOf(City city) {
        return settings().numberOf(city.id());
    }

    LocalDate openDay() {
        return LocalDate.ofEpochDay(engine.state().days().open());
    }

    State state() {
        return engine.state();
    }

    /** It happens before each slice of findings is journalled. */
    void beforeEachSlice(Runnable happening) {
        beforeSlice = happening;
    }

    Examiner examiner() {
        return examiner;
    }

    MemoryBlocks blocks() {
        return blocks;
    }

    MemoryStorage storage() {
        return storage;
    }

    long records() {
        return journal.lastSequence();
    }

    /** Clears a closed day, and journals its files' digests. */
    ClosedDay publishes(LocalDate day) {
        Map<String, ByteArrayOutputStream> files = new TreeMap<>();
        try {
            examiner.reviewClosedDays();
            ClearedDay cleared = new Clearing(storage)
                    .clear(
                            (int) day.toEpochDay(),
                            path -> files.computeIfAbsent(path, p -> new ByteArrayOutputStream()),
                            new FileSeals(settings(), configuration.keys().open(settings())));
            takes(event -> event.filesBuilt(cleared.publication()));
            return new ClosedDay(cleared, files);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void passesAudit() throws IOException {
        assertThat(Audit.of(storage, Memory.HEAP).records()).isEqualTo(records());
    }

    /** Every record, one character to a byte. */
    String journalText() {
        StringBuilder text = new StringBuilder();
        new JournalReader(storage).read(1, (sequence, buffer, offset, length) -> {
            text.append(text(buffer, offset, length));
            return true;
        });
        return text.toString();
    }

    /** Spares a story a million messages: as if a release with other rules had run, and stopped at this number. */
    void restartsHavingUsedTrace(int trace) {
        int otherRules = Engine.RULES_VERSION - 1;
        RecordWriter record = new RecordWriter(engine.state());
        record.begin(new Event()
                .started(settings(), otherRules)
                .at(clock.elapsedNs(), clock.wallMs(), clock.utcOffsetMinutes(clock.wallMs())));
        record.traceUsed(trace);
        journal.append(record.buffer(), 0, record.length());
        journal.sync();
        restarts();
    }

    private Settings settings() {
        return engine.state().settings();
    }

    private void send(Role role, int member, long link, long transaction, DirectBuffer frame, int offset, int length) {
        City city =
                cities.stream().filter(c -> numberOf(c) == member).findFirst().orElseThrow();
        if (role == Role.APPROVAL) {
            lastApproval = transaction;
        }
        if (city.isCutOff()) {
            city.links().forEach(lost -> pending.add(event -> event.linkDown(member, lost)));
            city.links().clear();
        }
        if (city.links().contains(link)) {
            city.deliver(link, text(frame, offset, length));
        } else if (!city.links().isEmpty() && role != Role.REJECT) {
            city.deliver(city.links().get(0), text(frame, offset, length));
        } else if (role == Role.REQUEST) {
            pending.add(event -> event.requestUndelivered(transaction));
        } else if (role == Role.APPROVAL) {
            pending.add(event -> event.approvalUndelivered(transaction));
        }
    }

    private static String text(DirectBuffer buffer, int offset, int length) {
        byte[] bytes = new byte[length];
        buffer.getBytes(offset, bytes);
        return new String(bytes, ISO_8859_1);
    }
}
