package io.fareswitch.gateway.simulation;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.state.State;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.exchange.ModuleCryptograms;
import io.fareswitch.gateway.pipeline.Clocks;
import io.fareswitch.gateway.pipeline.Outgoing;
import io.fareswitch.gateway.pipeline.Pipeline;
import io.fareswitch.gateway.pipeline.Recovery;
import io.fareswitch.journal.Journal;
import io.fareswitch.replay.examination.Cryptograms;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** The switch's process, started and killed again and again. It does what the real loop does around the pipeline. */
final class Centre {
    final Disk disk;
    final Shelf shelf;
    final Clerk clerk;
    final Network network;

    private final World world;
    private final Wiretap wiretap;
    private final Configuration configuration;
    private final Runnable onStarted;
    private final Runnable betweenSlices;
    private final Cabinet cabinet;

    /** Blocks are handed to each new process as the last one left them, since their content may be anything. */
    private final List<UnsafeBuffer> blocks = new ArrayList<>();

    private Process process;
    private long durableSequence;
    private long starts;

    /** The state's hash after a record, when a crash let it be taken. */
    private long hashedSequence;

    private long hash;

    /** All that a crash destroys. */
    private static final class Process implements Clocks {
        final World world;
        final List<Network.Link> links = new ArrayList<>();
        final List<Consumer<Event>> undelivered = new ArrayList<>();
        final List<Consumer<Event>> inbox = new ArrayList<>();
        final List<Network.Link> sockets = new ArrayList<>();
        Engine engine;
        Journal journal;
        Pipeline pipeline;
        Office office;
        long originNs;
        long pausedUntilNs;
        long nextTurnNs = Long.MAX_VALUE;
        int sent;

        Process(World world) {
            this.world = world;
        }

        @Override
        public long elapsedNs() {
            return world.nowNs() - originNs;
        }

        @Override
        public long wallMs() {
            return world.wallMs();
        }

        @Override
        public int utcOffsetMinutes(long wallMs) {
            return Scenario.UTC_OFFSET_MINUTES;
        }
    }

    Centre(World world, Wiretap wiretap, Configuration configuration, Runnable onStarted, Runnable betweenSlices) {
        this.world = world;
        this.wiretap = wiretap;
        this.configuration = configuration;
        this.onStarted = onStarted;
        this.betweenSlices = betweenSlices;
        cabinet = new Cabinet(world);
        disk = new Disk(world);
        shelf = new Shelf(world, this);
        clerk = new Clerk(world, this);
        network = new Network(world, this);
    }

    boolean isUp() {
        return process != null;
    }

    State state() {
        return process.engine.state();
    }

    long lastSequence() {
        return process.journal.lastSequence();
    }

    Office office() {
        return process.office;
    }

    void start() {
        if (!isUp()) {
            process = new Process(world);
            starts++;
            survive(() -> {
                recover();
                onStarted.run();
                wake(0);
            });
        }
    }

    private void recover() {
        List<UnsafeBuffer> free = new ArrayList<>(blocks);
        Memory memory = bytes -> allocate(free, bytes);
        Outgoing outgoing = new Outgoing(memory);
        Engine engine = new Engine(memory, outgoing);
        process.engine = engine;
        Recovery recovery = shelf.recover(engine);
        long found = recovery.lastSequence();
        Check.DURABLE.require(found >= durableSequence, () -> "record " + durableSequence + " is lost");
        if (found > 0 && found == hashedSequence) {
            Check.REPLAY.require(engine.state().hash() == hash, () -> "another state after record " + found);
        }
        world.tally.count("recovery", recovery.tornTail() ? "of a torn tail" : "of a clean tail");

        long downMs = found == 0 ? 0 : Math.min(Math.max(0, world.wallMs() - recovery.wallMs()), Scenario.DAY_MS);
        process.originNs = world.nowNs() - recovery.elapsedNs() - downMs * World.MS;
        process.journal = new Journal(disk, configuration.durability(), found);
        Pipeline.start(engine, process.journal, process, configuration.settings());
        SecurityModule keys = seeded(configuration.keys().open(state().settings()));
        process.pipeline = new Pipeline(engine, outgoing, process.journal, process, keys, this::send);
        wiretap.onStarted(state().days().open(), state().days().lastClosed());
        clerk.onStarted(keys);
        Cryptograms cryptograms = new ModuleCryptograms(keys);
        process.office = new Office(world, this, cabinet.blocks(), cryptograms, betweenSlices);
    }

    /** The real module, but that its new keys come from the seed. Any bytes are some key under the master key. */
    private SecurityModule seeded(SecurityModule keys) {
        return (SecurityModule) Proxy.newProxyInstance(
                SecurityModule.class.getClassLoader(),
                new Class<?>[] {SecurityModule.class},
                (proxy, method, arguments) -> {
                    Object result = method.invoke(keys, arguments);
                    return method.getName().equals("generate") ? world.dice.bytes(((byte[]) result).length) : result;
                });
    }

    private UnsafeBuffer allocate(List<UnsafeBuffer> free, int bytes) {
        for (int i = 0; i < free.size(); i++) {
            if (free.get(i).capacity() == bytes) {
                return free.remove(i);
            }
        }
        blocks.add(new UnsafeBuffer(new byte[bytes]));
        return blocks.get(blocks.size() - 1);
    }

    /** Runs work later, unless this process has ended by then. The work may end it. */
    void later(long delayNs, Runnable work) {
        long start = starts;
        world.after(delayNs, () -> {
            if (isUp() && starts == start) {
                survive(work);
            }
        });
    }

    private void survive(Runnable work) {
        try {
            work.run();
        } catch (Crash crash) {
            die();
        }
    }

    /** Between batches, so that the state to be recovered is known. */
    void kill() {
        if (isUp()) {
            hashedSequence = lastSequence();
            hash = state().hash();
            die();
        }
    }

    private void die() {
        process.sockets.forEach(network::cut);
        if (process.office != null) {
            process.office.onCrashed();
        }
        process = null;
        wiretap.onCrashed();
        if (world.scenario.survivesPowerLoss && world.strikes(Fault.POWER_LOSS)) {
            disk.losePower();
            cabinet.losePower();
        }
        shelf.onCrashed();
        cabinet.onCrashed();
        world.after(
                world.strikes(Fault.DOWN_FOR_DAYS) ? World.DAY + world.dice.upTo(2 * World.DAY) : world.aWhileNs(),
                this::start);
    }

    void onConnected(Network.Link link) {
        process.sockets.add(link);
        submit(event -> {
            process.links.add(link);
            event.linkUp(link.host.party.number(), link.id);
        });
    }

    void onDisconnected(Network.Link link) {
        if (isUp() && process.sockets.remove(link)) {
            submit(event -> {
                process.links.remove(link);
                process.undelivered.addAll(link.unsent);
                event.linkDown(link.host.party.number(), link.id);
            });
        }
    }

    void onPacket(Network.Link link, Packet packet) {
        submit(event -> {
            wiretap.onArrived(link.host, packet);
            UnsafeBuffer slab = new UnsafeBuffer(packet.bytes().clone());
            event.frame(link.host.party.number(), link.id, slab, 0, slab.capacity());
        });
    }

    /** Does nothing while the switch is down. */
    void submit(Consumer<Event> event) {
        if (isUp()) {
            process.inbox.add(event);
            wake(world.dice.upTo(5 * World.MS));
        }
    }

    /** As a long garbage collection or a slow disk would: what arrives meanwhile makes one large batch. */
    void pause(long spanNs) {
        if (isUp()) {
            process.pausedUntilNs = Math.max(process.pausedUntilNs, world.nowNs() + spanNs);
            wiretap.onPaused(process.pausedUntilNs);
        }
    }

    long pauseLeftNs() {
        return process.pausedUntilNs - world.nowNs();
    }

    /** Takes findings the whole way at once, as the last event of a batch, and gives their sequence number. */
    long journalSlice(Consumer<Event> findings) {
        process.inbox.add(findings);
        disk.expectSlice(true);
        try {
            turn();
        } finally {
            disk.expectSlice(false);
        }
        return lastSequence();
    }

    void wake(long delayNs) {
        long dueNs = world.nowNs() + delayNs;
        if (isUp() && dueNs < process.nextTurnNs) {
            process.nextTurnNs = dueNs;
            later(delayNs, () -> {
                if (process.nextTurnNs == dueNs) {
                    process.nextTurnNs = Long.MAX_VALUE;
                    turn();
                }
            });
        }
    }

    private void turn() {
        if (world.nowNs() < process.pausedUntilNs) {
            wake(process.pausedUntilNs - world.nowNs());
            return;
        }
        Pipeline pipeline = process.pipeline;
        pipeline.readClocks();
        List<Consumer<Event>> batch = new ArrayList<>(process.undelivered);
        process.undelivered.clear();
        if (pipeline.nanosUntilDue() <= 0) {
            batch.add(0, Event::timer);
        }
        batch.addAll(process.inbox);
        process.inbox.clear();
        for (Consumer<Event> event : batch) {
            event.accept(pipeline.claim());
            pipeline.publish();
        }
        pipeline.drain();
        durableSequence = lastSequence();
        wiretap.onBatchDone(state().days().open(), state().days().lastClosed());
        clerk.onBatchDone();
        shelf.onBatchDone();
        wake(process.undelivered.isEmpty() ? Math.max(0, pipeline.nanosUntilDue()) : 0);
    }

    private void send(Role role, int member, long id, long transaction, DirectBuffer frame, int offset, int length) {
        Check.DURABLE.require(
                !world.scenario.survivesPowerLoss || disk.isSynced(), () -> "a message left before the sync");
        durableSequence = lastSequence();
        Crash.perhaps(world, Fault.CRASH_BEFORE_SEND);
        byte[] bytes = new byte[length];
        frame.getBytes(offset, bytes);
        Packet packet = new Packet(Frame.parse(bytes), bytes, Packet.Damage.NONE);
        wiretap.onLeft(member, packet, state().days().open(), state().days().lastClosed());

        Network.Link link = route(role, member, id);
        if (link != null && !link.isJammed()) {
            network.toMember(link, packet);
        } else if (role == Role.REQUEST || role == Role.APPROVAL) {
            world.tally.count("undelivered", role);
            (link == null ? process.undelivered : link.unsent).add(event -> {
                if (role == Role.REQUEST) {
                    event.requestUndelivered(transaction);
                } else {
                    event.approvalUndelivered(transaction);
                }
            });
        }
    }

    private Network.Link route(Role role, int member, long id) {
        List<Network.Link> links = new ArrayList<>();
        for (Network.Link link : process.links) {
            if (link.host.party.number() == member) {
                if (link.id == id) {
                    return link;
                }
                links.add(link);
            }
        }
        return links.isEmpty() || role == Role.REJECT ? null : links.get(process.sent++ % links.size());
    }
}
