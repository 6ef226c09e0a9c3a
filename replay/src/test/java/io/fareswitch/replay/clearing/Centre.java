package io.fareswitch.replay.clearing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.schema.DayReviewedEncoder;
import io.fareswitch.engine.schema.Verdict;
import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.engine.settings.Limits;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.OfflineRules;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.settings.Timing;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.journal.ChronicleStorage;
import io.fareswitch.journal.Durability;
import io.fareswitch.journal.Journal;
import io.fareswitch.journal.Storage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;

/** The real engine and journal, with members who say what a test tells them to. Members go by their numbers. */
final class Centre implements AutoCloseable {
    static final int DAY = (int) LocalDate.of(2026, 12, 21).toEpochDay();

    private static final long TEN_O_CLOCK_MS = DAY * 86_400_000L + 10 * 3_600_000;
    private static final long SECOND_NS = 1_000_000_000;

    final Storage storage;

    private final Journal journal;
    private final Engine engine;
    private final MessageWriter writer = new MessageWriter();
    private final Map<Integer, byte[]> lastHeard = new HashMap<>();
    private List<MemberSettings> members;
    private long elapsedNs;
    private long lastTransaction;
    private int trace;

    Centre(Path folder, List<MemberSettings> members, Map<String, FeeRule> fees) {
        storage = new ChronicleStorage(folder);
        journal = new Journal(storage, Durability.PROCESS, 0);
        engine = new Engine(Memory.HEAP, (role, member, origin, link, transaction, frame, length) -> {
            byte[] bytes = new byte[length];
            frame.getBytes(0, bytes);
            lastHeard.put(member, bytes);
            lastTransaction = transaction;
        });
        restart(members, fees);
    }

    /** The first four members link and sign on. */
    void restart(List<MemberSettings> configured, Map<String, FeeRule> fees) {
        Timing timing = new Timing(Timing.MANUAL, 180 * SECOND_NS, 30 * SECOND_NS, 10 * SECOND_NS, List.of(), 30);
        Settings settings =
                new Settings("00010000", false, timing, Limits.DEFAULT, configured, fees, OfflineRules.DEFAULT);
        take(new Event().started(settings, Engine.RULES_VERSION));
        members = engine.state().settings().members();
        for (int member = 0; member < Math.min(4, configured.size()); member++) {
            take(new Event().linkUp(member, member + 1L));
            send(member, new Fields(820).with(70, "001"));
        }
    }

    /** Adds the fields that identify a message, and returns it as sent. */
    Fields send(int member, Fields draft) {
        String id = members.get(member).id();
        trace = trace % 999_999 + 1;
        Fields sent = draft.with(7, "1221100000").with(11, "%06d".formatted(trace));
        if (sent.has(3)) {
            sent = sent.with(32, id).with(33, id).with(37, "R00000%06d".formatted(trace));
        }
        deliver(member, sent);
        return sent;
    }

    /** Sends what the centre answers itself. */
    Fields accepted(int member, Fields draft) {
        Fields sent = send(member, draft);
        assertThat(heardBy(member).get(39)).isEqualTo("00");
        return sent;
    }

    Fields approved(int acquirer, int issuer, Fields draft) {
        Fields sent = send(acquirer, draft);
        answer(issuer, Map.of(39, "00", 38, "A1B2C3"));
        assertThat(heardBy(acquirer).get(39)).isEqualTo("00");
        return sent;
    }

    /** The centre accepts an advice or a reversal, and so does the issuer. */
    Fields advised(int acquirer, int issuer, Fields draft) {
        Fields sent = accepted(acquirer, draft);
        answer(issuer, Map.of(39, "00"));
        return sent;
    }

    /** Answers the last message that the member heard. */
    void answer(int member, Map<Integer, String> changes) {
        Fields asked = heardBy(member);
        Fields answer = asked.as(asked.type() + 10);
        for (Map.Entry<Integer, String> change : changes.entrySet()) {
            answer = answer.with(change.getKey(), change.getValue());
        }
        deliver(member, answer);
    }

    void loseLastApproval() {
        take(new Event().approvalUndelivered(lastTransaction));
    }

    void nextSession() {
        take(new Event().sessionOrdered());
    }

    void beginCutoff() {
        take(new Event().cutoffOrdered(engine.state().days().open()));
    }

    void endCutoff() {
        elapsedNs += 180 * SECOND_NS;
        take(new Event().timer());
        RecordWriter findings = new RecordWriter(new FactListener() {});
        findings.add(findings.finding(new DayReviewedEncoder())
                .day(engine.state().days().lastClosed()));
        take(new Event().findings(findings.buffer(), findings.length()));
    }

    Day cutOff() throws IOException {
        return cutOff(Seals.NONE);
    }

    /** Cuts off, clears and publishes. */
    Day cutOff(Seals seals) throws IOException {
        int day = engine.state().days().open();
        beginCutoff();
        endCutoff();
        Map<String, ByteArrayOutputStream> files = new TreeMap<>();
        ClearedDay cleared = new Clearing(storage).clear(day, Day.into(files), seals);
        take(new Event().filesBuilt(cleared.publication()));
        return new Day(cleared, files);
    }

    /** Journals facts that the engine would never give. */
    void forge(Consumer<RecordWriter> facts) {
        RecordWriter record = new RecordWriter(new FactListener() {});
        record.begin(new Event().timer());
        facts.accept(record);
        journal.append(record.buffer(), 0, record.length());
    }

    void take(Event event) {
        int day = engine.state().days().open();
        if (engine.decide(event.at(elapsedNs, TEN_O_CLOCK_MS + elapsedNs / 1_000_000, 0))) {
            if (engine.state().days().open() != day) {
                journal.roll();
            }
            journal.append(engine.record(), 0, engine.recordLength());
            journal.commit();
        }
    }

    private void deliver(int member, Fields fields) {
        writer.originate(
                fields.type(),
                Institution.of("00010000"),
                Institution.of(members.get(member).id()),
                0);
        fields.values()
                .forEach((number, value) -> writer.put(
                        Field.numbered(number), new UnsafeBuffer(value.getBytes(ISO_8859_1)), 0, value.length()));
        int length = writer.putBlankMac().finish();
        take(new Event().frame(member, member + 1L, writer.buffer(), 0, length).verdict(Verdict.AUTHENTIC));
    }

    private Fields heardBy(int member) {
        byte[] bytes = lastHeard.get(member);
        Message message = new Message().wrap(new UnsafeBuffer(bytes), 0, bytes.length);
        Map<Integer, String> values = new HashMap<>();
        for (Field field : Field.values()) {
            if (message.has(field)) {
                values.put(field.number(), message.text(field));
            }
        }
        return new Fields(message.type(), values);
    }

    @Override
    public void close() {
        journal.close();
    }
}
