package io.fareswitch.gateway.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.gateway.exchange.ModuleCryptograms;
import io.fareswitch.gateway.fixture.DirectDesk;
import io.fareswitch.gateway.fixture.MemoryBlocks;
import io.fareswitch.gateway.fixture.MemoryStorage;
import io.fareswitch.gateway.pipeline.Clocks;
import io.fareswitch.gateway.pipeline.Outgoing;
import io.fareswitch.gateway.pipeline.Pipeline;
import io.fareswitch.gateway.pipeline.Recovery;
import io.fareswitch.journal.Durability;
import io.fareswitch.journal.Journal;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.audit.Audit;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.clearing.Clearing;
import io.fareswitch.replay.examination.Examiner;
import io.fareswitch.replay.examination.Sight;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A centre with its terminals' services, its journal in memory, no sockets and a clock that stands still. Shanghai
 * issues DES cards that begin 310477, and Nanjing SM4 cards that begin 310483. Chengdu, 310499, has given no keys.
 */
public final class Rig implements Clocks {
    public static final String SHANGHAI = "11002900";
    public static final String NANJING = "11003010";
    public static final String CHENGDU = "11006510";
    public static final String LOAD_KEY = "00112233445566778899AABBCCDDEEFF";
    public static final String TAC_KEY = "FFEEDDCCBBAA99887766554433221100";

    public static final String MEMBERS = """
        [centre]
        id = "00010000"
        environment = "test"
        data = "data"
        [timing]
        cutoff = "manual"
        cutoff_window = "1ms"
        [performance]
        warm_up = "off"
        [[member]]
        id = "11002900"
        city = "2900"
        online = "127.0.0.1:0"
        bins = ["310477"]
        mmk = "0123456789ABCDEFFEDCBA9876543210"
        mak = "2222222222222222"
        card_load_key = "%1$s"
        card_tac_key = "%2$s"
        [[member]]
        id = "11003010"
        city = "3010"
        online = "127.0.0.1:0"
        bins = ["310483"]
        cipher = "sm4"
        mak = "22222222222222223333333333333333"
        card_load_key = "%1$s"
        card_tac_key = "%2$s"
        [[member]]
        id = "11006510"
        city = "6510"
        online = "127.0.0.1:0"
        bins = ["310499"]
        mak = "2222222222222222"
        """.formatted(LOAD_KEY, TAC_KEY);

    private static final ZoneOffset ZONE = ZoneOffset.ofHours(8);

    private final Path file;
    private final Storage storage;
    private final MemoryBlocks blocks = new MemoryBlocks();
    private final Map<String, ByteArrayOutputStream> files = new TreeMap<>();
    private LocalDateTime wall = LocalDateTime.of(2026, 12, 21, 8, 30);
    private long elapsedNs;
    private Engine engine;
    private Journal journal;
    private Pipeline pipeline;
    private Services services;
    private Examiner examiner;
    private byte[] reply;

    /** One connection. A restart closes it. */
    public final class Wire {
        private final Services owner = services;
        private final TerminalService service;
        private final Conversation conversation;
        private final ByteBuffer in;
        private boolean closed;

        private Wire(Protocol protocol) {
            service = services.of(protocol);
            conversation = service.open();
            in = ByteBuffer.allocate(service.maxFrameBytes());
        }

        /** Gives all that comes back. */
        public byte[] send(byte[] bytes) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            for (int at = 0; at < bytes.length && !isClosed(); ) {
                int count = Math.min(bytes.length - at, in.remaining());
                in.put(bytes, at, count);
                at += count;
                for (Step step = read(); step != Step.MORE && !closed; step = closed ? Step.MORE : read()) {
                    take(step, out);
                }
                if (!in.hasRemaining()) {
                    close();
                }
            }
            return out.toByteArray();
        }

        public boolean isClosed() {
            return closed || owner != services;
        }

        public void close() {
            if (!closed) {
                closed = true;
                conversation.closed();
            }
        }

        private Step read() {
            Step step = conversation.read(in.flip());
            in.compact();
            return step;
        }

        private void take(Step step, ByteArrayOutputStream out) {
            if (step instanceof Step.Ask ask) {
                takes(event -> event.terminalCalled(service.protocol(), 1, ask.call()));
                out.writeBytes(conversation.seal(reply));
            } else if (step instanceof Step.Answer answer) {
                out.writeBytes(answer.wire());
            } else {
                close();
            }
        }
    }

    public Rig(Path directory, String moreToml) {
        this(directory, moreToml, new MemoryStorage());
    }

    public Rig(Path directory, String moreToml, Storage storage) {
        this.storage = storage;
        file = directory.resolve("fareswitch.toml");
        restart(moreToml);
    }

    /** A card of Shanghai's or Nanjing's, by its BIN. */
    public static PurseCard card(String number, long balanceFen) {
        return new PurseCard(
                number, number.startsWith("310483") ? Cipher.SM4 : Cipher.DES, LOAD_KEY, TAC_KEY, balanceFen);
    }

    public Wire connect(Protocol protocol) {
        return new Wire(protocol);
    }

    /** With another configuration. */
    public void restart(String moreToml) {
        try {
            Files.writeString(file, MEMBERS + moreToml);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        restart();
    }

    public void restart() {
        restart(fresh -> Recovery.of(storage, fresh));
    }

    /** By another way of recovering, such as from a snapshot. */
    public void restart(Function<Engine, Recovery> recovery) {
        Configuration configuration = ConfigurationFile.read(file);
        Outgoing outgoing = new Outgoing(Memory.HEAP);
        engine = new Engine(Memory.HEAP, outgoing);
        journal = new Journal(storage, Durability.DISK, recovery.apply(engine).lastSequence());
        Pipeline.start(engine, journal, this, configuration.settings());
        Settings settings = engine.state().settings();
        pipeline = new Pipeline(
                engine,
                outgoing,
                journal,
                this,
                configuration.keys().open(settings),
                (role, member, link, transaction, frame, offset, length) -> {
                    reply = new byte[length];
                    frame.getBytes(offset, reply);
                });
        services = new Services(configuration, engine.state());
        examiner = new Examiner(
                storage,
                blocks,
                new DirectDesk(engine.state(), journal, this, this::takes),
                new ModuleCryptograms(configuration.keys().open(settings)),
                Sight.HISTORY);
    }

    public void advance(Duration time) {
        elapsedNs += time.toNanos();
        wall = wall.plus(time);
        takes(Event::timer);
    }

    /** As YYYYMMDDhhmmss. */
    public long time() {
        return Long.parseLong(wall.format(DateTimeFormatter.ofPattern("uuuuMMddHHmmss")));
    }

    /** Returns why it was refused; empty if it was not. */
    public String order(Order order) {
        takes(event -> event.ordered(order));
        if (engine.objection().isEmpty()) {
            services.onCarriedOut(order);
        }
        return engine.objection();
    }

    public ClearedDay cutoff() {
        int day = state().days().open();
        takes(event -> event.cutoffOrdered(day));
        advance(Duration.ofSeconds(1));
        try {
            examiner.reviewClosedDays();
            ClearedDay last = null;
            while (state().days().lastPublished() < state().days().lastClosed()) {
                ClearedDay cleared = new Clearing(storage)
                        .clear(
                                state().days().lastPublished() + 1,
                                path -> files.compute(path, (name, old) -> new ByteArrayOutputStream()));
                takes(event -> event.filesBuilt(cleared.publication()));
                last = cleared;
            }
            return last;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A published file, by its path under {@code out}. */
    public byte[] file(String path) {
        assertThat(files).containsKey(path);
        return files.get(path).toByteArray();
    }

    public State state() {
        return engine.state();
    }

    public Examiner examiner() {
        return examiner;
    }

    public long records() {
        return journal.lastSequence();
    }

    public Storage storage() {
        return storage;
    }

    /** Decides every event again, and requires that the facts alone give the same state. */
    public void audit() {
        try {
            Audit.of(storage, Memory.HEAP);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Engine recovered = new Engine(Memory.HEAP, new Outgoing(Memory.HEAP));
        Recovery.of(storage, recovered);
        assertThat(recovered.state().hash()).isEqualTo(state().hash());
    }

    public void takes(Consumer<Event> fill) {
        pipeline.readClocks();
        fill.accept(pipeline.claim());
        pipeline.publish();
        pipeline.drain();
    }

    @Override
    public long elapsedNs() {
        return elapsedNs;
    }

    @Override
    public long wallMs() {
        return wall.toInstant(ZONE).toEpochMilli();
    }

    @Override
    public int utcOffsetMinutes(long wallMs) {
        return ZONE.getTotalSeconds() / 60;
    }
}
