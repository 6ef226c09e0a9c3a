package io.fareswitch.gateway.pipeline;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.RingBuffer;
import io.fareswitch.engine.Engine;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.link.Inbound;
import io.fareswitch.journal.Journal;

/**
 * The ring and its stages, all on the caller's thread. Events are claimed and published, and then {@link #drain} takes
 * them the whole way. An exception leaves it unusable: an event is never skipped.
 */
public final class Pipeline implements Inbound {
    /** Also the most events that one sync covers. */
    private static final int RING_SLOTS = 2048;

    private final RingBuffer<Event> ring =
            RingBuffer.createSingleProducer(Event::new, RING_SLOTS, new BusySpinWaitStrategy());
    private final EventPoller<Event> toUnseal = ring.newPoller();
    private final EventPoller<Event> toDecide = ring.newPoller(toUnseal.getSequence());
    private final EventPoller.Handler<Event> decider = this::decide;
    private final Engine engine;
    private final Outgoing outgoing;
    private final Journal journal;
    private final Clocks clocks;
    private final Unsealer unsealer;
    private final Sealer sealer;
    private final KeyRings keyRings;
    private final KeyChanges keyChanges;
    private long claimed;
    private long elapsedNs;
    private long wallMs;
    private int utcOffsetMinutes;
    private long refusals;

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
        sealer = new Sealer(keyRings, outgoing, transport);
        keyChanges = new KeyChanges(engine.state(), keyRings, sealer::seal, this::decideAndJournal);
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
        ring.publish(claimed);
    }

    /**
     * Takes every published event through every stage.
     *
     * @return whether there were any
     */
    public boolean drain() {
        boolean any = false;
        while (poll(toUnseal, unsealer)) {
            poll(toDecide, decider);
            any = true;
        }
        release();
        return any;
    }

    /** Requests turned away for want of room or disk since the start. They are not journalled. */
    public long refusals() {
        return refusals;
    }

    public KeyRings keyRings() {
        return keyRings;
    }

    private boolean decide(Event event, long sequence, boolean endOfBatch) {
        if (KeyChanges.concern(event)) {
            keyChanges.decide(event);
        } else {
            decideAndJournal(event);
        }
        return true;
    }

    private void decideAndJournal(Event event) {
        if (!outgoing.hasRoomForAnEvent()) {
            release();
        }
        int day = engine.state().days().open();
        if (!engine.decide(event)) {
            refusals++;
            return;
        }
        if (engine.state().days().open() != day) {
            journal.roll();
        }
        journal.append(engine.record(), 0, engine.recordLength());
        if (event.type() == EventType.FILES_BUILT) {
            // Whatever the durability, no file may outlive the records that it came from.
            journal.sync();
        }
    }

    private void release() {
        journal.commit();
        sealer.sealAndSend();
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
