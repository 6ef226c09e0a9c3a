package io.fareswitch.engine;

import io.fareswitch.engine.record.Conclusions;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.rules.Outbox;
import io.fareswitch.engine.rules.Rules;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.wire.Dates;
import org.agrona.DirectBuffer;

/**
 * The switch as a deterministic state machine. The same events always give the same records and messages, and the
 * records' facts alone rebuild the state. It belongs to one thread.
 */
public final class Engine {
    /** Goes up whenever the same events could give other bytes, so that an audit knows what it can decide again. */
    public static final int RULES_VERSION = 1;

    private final State state;
    private final RecordWriter record;
    private final RecordReader reader = new RecordReader();
    private final Rules rules;

    public Engine(Memory memory, Outbox outbox) {
        state = new State(memory);
        record = new RecordWriter(state);
        rules = new Rules(state, record, outbox);
    }

    /**
     * Decides an event: applies its facts, and puts its messages in the outbox. A frame must have passed {@link
     * Syntax} and carry its verdict.
     *
     * @return whether {@link #record()} must be journalled; false for a refusal that changed nothing
     */
    public boolean decide(Event event) {
        return rules.decide(event);
    }

    /** The last event and its facts, from offset 0; good until the next is decided. */
    public DirectBuffer record() {
        return record.buffer();
    }

    public int recordLength() {
        return record.length();
    }

    /** Applies the facts of a journalled record, deciding and sending nothing. Returns its event. */
    public Event recover(DirectBuffer buffer, int offset, int length) {
        return reader.read(buffer, offset, length, state);
    }

    /** How long until a timer event is wanted, given both clocks; zero or less if one is wanted now. */
    public long nanosUntilDue(long elapsedNs, long localMs) {
        long untilCutoffMs = Math.max(0, Math.min(rules.nextLocalMs() - localMs, Dates.DAY_MS));
        return Math.min(rules.nextDeadlineNs() - elapsedNs, untilCutoffMs * 1_000_000);
    }

    /** Why the last order was refused; empty if it was carried out. */
    public String objection() {
        return rules.objection();
    }

    /** Names the one observer, for the sake of counting. */
    public void observe(Conclusions observer) {
        record.observe(observer);
    }

    /** For reading only. */
    public State state() {
        return state;
    }
}
