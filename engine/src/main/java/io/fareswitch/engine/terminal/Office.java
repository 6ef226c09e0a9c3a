package io.fareswitch.engine.terminal;

import io.fareswitch.engine.agent.Agents;
import io.fareswitch.engine.card.Cards;
import io.fareswitch.engine.card.Grants;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.schema.RideUploadedEncoder;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;
import io.fareswitch.engine.table.Table;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.wire.Dates;
import java.util.Objects;
import java.util.function.Supplier;

/** What the rules of a terminal may read and change, and when the event in hand happened. */
public final class Office {
    private static final Table<Long> COUNTERS =
            new Table<>(0, 10, (count, out) -> out.number(count), RowReader::number);

    private final State state;
    private final RecordWriter facts;
    private final Supplier<Event> event;
    private final Tables tables;
    private final Cards cards;
    private final Agents agents;
    private final Grants grants;

    public Office(State state, RecordWriter facts, Supplier<Event> event) {
        this.state = state;
        this.facts = facts;
        this.event = event;
        tables = new Tables(state, facts);
        cards = new Cards(state, tables);
        agents = new Agents(state, tables);
        grants = new Grants(this);
    }

    public Settings settings() {
        return state.settings();
    }

    /** The open settlement day. */
    public int day() {
        return state.days().open();
    }

    public int session() {
        return state.days().session();
    }

    public int lastPublishedDay() {
        return state.days().lastPublished();
    }

    /** The wall clock of the centre's zone, as if it were UTC. */
    public long localMs() {
        return event.get().localMs();
    }

    /** The same as YYYYMMDDhhmmss. */
    public long time() {
        return Dates.dateAndTime(localMs());
    }

    public long nowNs() {
        return event.get().elapsedNs();
    }

    public boolean takesNewWork() {
        return state.takesNewWork();
    }

    public boolean isBarred(int member) {
        return state.members().get(member).isBarred();
    }

    public RecordWriter facts() {
        return facts;
    }

    public Tables tables() {
        return tables;
    }

    public Cards cards() {
        return cards;
    }

    public Agents agents() {
        return agents;
    }

    public Grants grants() {
        return grants;
    }

    /** Counts from 1 over the journal's life. */
    public long next(int counter) {
        long next = Objects.requireNonNullElse(tables.get(COUNTERS, counter, 0), 0L) + 1;
        tables.put(COUNTERS, counter, 0, next, Tables.FOREVER);
        return next;
    }

    /** Leaves a ride in the journal for the examiner, who judges it as one of an uploaded file. */
    public void upload(OfflineRide ride) {
        RowWriter out = new RowWriter();
        ride.write(out);
        byte[] bytes = out.toBytes();
        facts.add(facts.finding(new RideUploadedEncoder()).putRide(bytes, 0, bytes.length));
    }
}
