package io.fareswitch.gateway.pipeline;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.RingBuffer;
import io.fareswitch.engine.Engine;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.gateway.config.ThreadLayout;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.link.Inbound;
import io.fareswitch.gateway.metrics.Meters;
import io.fareswitch.gateway.metrics.Transits;
import io.fareswitch.journal.Durability;
import io.fareswitch.journal.Journal;
import java.util.function.BooleanSupplier;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The ring and its stages. Events are claimed and published, and then {@link #drain} or {@link #advance} takes them
 * through. One thread calls all of it. An exception leaves it unusable: an event is never skipped.
 */
public final class Pipeline implements Inbound, AutoCloseable {
    private static final int RING_SLOTS = 2048;

    /** Fewer events than this are quicker on one thread than handed between several. */
    private static final int WORTH_HANDING_OVER = 128;

    /** Fewer records than this are quicker to sync on this thread than on another. */
    private static final int WORTH_OVERLAPPING = 32;

    /** How many events a stage takes before it shows the next stage. */
    private static final int STEP = 32;

    private final RingBuffer<Event> ring =
            RingBuffer.createSingleProducer(Event::new, RING_SLOTS, new BusySpinWaitStrategy());
    private final EventPoller<Event> toUnseal = ring.newPoller();
    private final EventPoller<Event> toDecide = ring.newPoller(toUnseal.getSequence());
    private final EventPoller.Handler<Event> decider = this::decide;
    private final EventPoller.Handler<Event> stepDecider = this::decideInStep;
    private final BooleanSupplier stagesAreDone = this::stagesAreDone;

    private final Engine engine;
    private final Outgoing outgoing;
    private final Journal journal;
    private final Clocks clocks;
    private final Unsealer unsealer;
    private final Sealer sealer;
    private final FaultLog faults;
    private final Meters meters;
    private final Transits transits;
    private final KeyRings keyRings;
    private final KeyChanges keyChanges;

    private @Nullable Stages stages;
    private long claimed;
    private boolean keysMayChange;
    private long elapsedNs;
    private long wallMs;
    private int utcOffsetMinutes;
    private long refusals;

    /** The end of the outgoing messages that the sync in the background covers. */
    private int syncingUpTo;

    // How far the stages' threads have come through the outgoing messages.
    private volatile int decidedUpTo;
    private volatile int sealedUpTo;
    private volatile boolean outOfRoom;

    /** The engine must have been started, and must send to {@code outgoing}. */
    public Pipeline(
            Engine engine,
            Outgoing outgoing,
            Journal journal,
            Clocks clocks,
            SecurityModule keys,
            Transport transport) {
        this.engine = engine;
        this.outgoing = outgoing;
        this.journal = journal;
        this.clocks = clocks;
        keyRings = new KeyRings(engine.state(), keys);
        unsealer = new Unsealer(engine.state().settings(), keyRings);
        faults = new FaultLog(engine.state().settings(), LoggerFactory.getLogger(FaultLog.class)::warn);
        meters = new Meters(engine, journal);
        transits = meters.transits();
        sealer = new Sealer(keyRings, outgoing, transport, meters.answers());
        keyChanges = new KeyChanges(engine.state(), keyRings, () -> sealer.seal(outgoing.end()), this::decideWithRoom);
        ring.addGatingSequences(toDecide.getSequence());
        readClocks();
        keyChanges.start(elapsedNs, wallMs, utcOffsetMinutes);
    }

    /** Journals a start, which comes before there is a pipeline because it settles the members' numbers. */
    public static void start(Engine engine, Journal journal, Clocks clocks, Settings settings) {
        long wallMs = clocks.wallMs();
        engine.decide(new Event()
                .started(settings, Engine.RULES_VERSION)
                .at(clocks.elapsedNs(), wallMs, clocks.utcOffsetMinutes(wallMs)));
        journal.append(engine.record(), 0, engine.recordLength());
        journal.sync();
    }

    /** Starts more threads, which stay awake so long after a batch. The records and messages are the same. */
    public void useThreads(ThreadLayout layout, long spinNs) {
        if (layout != ThreadLayout.SINGLE) {
            stages = new Stages(
                    layout,
                    spinNs,
                    () -> poll(toUnseal, unsealer),
                    this::decideSome,
                    this::sealSome,
                    this::sendSealed,
                    journal::prepare);
        }
    }

    /** Sets the times of the events that follow. */
    public void readClocks() {
        elapsedNs = clocks.elapsedNs();
        wallMs = clocks.wallMs();
        utcOffsetMinutes = clocks.utcOffsetMinutes(wallMs);
    }

    /** How long after the clocks were read the engine wants a timer event. */
    public long nanosUntilDue() {
        return engine.nanosUntilDue(elapsedNs, wallMs + utcOffsetMinutes * Dates.MINUTE_MS);
    }

    @Override
    public boolean hasRoom() {
        return ring.hasAvailableCapacity(1);
    }

    @Override
    public Event claim() {
        if (!hasRoom()) {
            throw new IllegalStateException("the ring is full, and waiting for room would be waiting for this thread");
        }
        claimed = ring.next();
        return ring.get(claimed).at(elapsedNs, wallMs, utcOffsetMinutes);
    }

    @Override
    public void publish() {
        keysMayChange |= KeyChanges.concern(ring.get(claimed));
        ring.publish(claimed);
    }

    /**
     * Takes every published event through every stage, and sends all that they cause.
     *
     * @return whether there were any
     */
    public boolean drain() {
        boolean any = decideAll();
        release();
        return any;
    }

    /**
     * As {@link #drain}, but it does not wait for the disk after a large batch. That batch's messages go in a later
     * call, so the next batch is decided while it syncs.
     */
    public boolean advance() {
        boolean any = decideAll();
        if (journal.isCommitting()) {
            sealer.seal(outgoing.end());
            if (!journal.finishCommit()) {
                return any;
            }
            sealer.sendUpTo(syncingUpTo);
            sealer.forgetSent();
            transits.onSynced(clocks.elapsedNs());
            any = true;
        }
        if (journal.unsynced() < WORTH_OVERLAPPING) {
            release();
        } else {
            syncingUpTo = outgoing.end();
            journal.beginCommit();
            transits.onSyncBegun();
            sealer.seal(syncingUpTo);
        }
        return any;
    }

    /** Work for a moment when nothing waits. False if there was none. */
    public boolean prepare() {
        return journal.prepare();
    }

    /** Whether messages wait for a sync in the background. */
    public boolean isSyncing() {
        return journal.isCommitting();
    }

    /** Requests turned away for want of room or disk, or at a stop, since the start. They are not journalled. */
    public long refusals() {
        return refusals;
    }

    public Meters meters() {
        return meters;
    }

    public KeyRings keyRings() {
        return keyRings;
    }

    @Override
    public void close() {
        CloseHelper.close(stages);
    }

    /** All three stages read the key rings, so a batch that may change one stays on this thread. */
    private boolean decideAll() {
        long waiting = undecided();
        if (stages != null && waiting >= WORTH_HANDING_OVER && !keysMayChange) {
            decideInStages(stages);
        } else {
            while (poll(toUnseal, unsealer)) {
                poll(toDecide, decider);
            }
        }
        keysMayChange = false;
        if (waiting > 0) {
            transits.onBatch(waiting, elapsedNs);
        }
        return waiting > 0;
    }

    private void decideInStages(Stages threads) {
        while (undecided() > 0) {
            if (!outgoing.hasRoomForAnEvent()) {
                release();
            }
            decidedUpTo = outgoing.end();
            sealedUpTo = sealer.sealed();
            outOfRoom = false;
            threads.run(stagesAreDone);
        }
    }

    private long undecided() {
        return ring.getCursor() - toDecide.getSequence().get();
    }

    /** If it says so early, the loop's thread seals the rest. */
    private boolean stagesAreDone() {
        return (outOfRoom || undecided() == 0) && sealedUpTo == decidedUpTo;
    }

    private boolean decideSome() {
        boolean any = !outOfRoom && poll(toDecide, stepDecider);
        if (any) {
            decidedUpTo = outgoing.end();
            outOfRoom = !outgoing.hasRoomForAnEvent();
        }
        return any;
    }

    private boolean decideInStep(Event event, long sequence, boolean endOfBatch) {
        decideAndJournal(event);
        return outgoing.hasRoomForAnEvent() && (sequence + 1) % STEP != 0;
    }

    private boolean sealSome() {
        boolean any = sealer.sealBatch(decidedUpTo);
        if (any) {
            sealedUpTo = sealer.sealed();
        }
        return any;
    }

    /** Only where a record is durable as soon as it is appended can its messages go before the batch ends. */
    private boolean sendSealed() {
        return journal.durability() == Durability.PROCESS && sealer.sendUpTo(sealedUpTo);
    }

    private boolean decide(Event event, long sequence, boolean endOfBatch) {
        if (KeyChanges.concern(event)) {
            keyChanges.decide(event);
        } else if (event.type() == EventType.RELOADED) {
            decideWithRoom(event);
            unsealer.know(engine.state().settings());
            faults.know(engine.state().settings());
            keyChanges.start(elapsedNs, wallMs, utcOffsetMinutes);
        } else {
            decideWithRoom(event);
        }
        return true;
    }

    private void decideWithRoom(Event event) {
        if (!outgoing.hasRoomForAnEvent()) {
            release();
        }
        decideAndJournal(event);
    }

    private void decideAndJournal(Event event) {
        faults.onEvent(event);
        meters.onEvent(event);
        int day = engine.state().days().open();
        if (!engine.decide(event)) {
            refusals++;
            return;
        }
        if (engine.state().days().open() != day || event.type() == EventType.RELOADED) {
            journal.roll();
        }
        journal.append(engine.record(), 0, engine.recordLength());
    }

    private void release() {
        journal.commit();
        while (sealer.sealBatch(outgoing.end())) {
            sealer.sendUpTo(sealer.sealed());
        }
        sealer.sendUpTo(outgoing.end());
        sealer.forgetSent();
        if (transits.isWaiting()) {
            transits.onReleased(clocks.elapsedNs());
        }
    }

    private static boolean poll(EventPoller<Event> poller, EventPoller.Handler<Event> stage) {
        try {
            return poller.poll(stage) == EventPoller.PollState.PROCESSING;
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException("a stage threw what it does not declare", e);
        }
    }
}
