package io.fareswitch.gateway.pipeline;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.engine.schema.Verdict;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.RejectCode;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;

/** Tells the operator of messages that could not be used (JT/T §5.1.3.3), at most once a second for each member. */
final class FaultLog {
    private static final long INTERVAL_NS = 1_000_000_000;

    private final Consumer<String> log;
    private final long[] nextNs = new long[Settings.MAX_MEMBERS];
    private final long[] untold = new long[Settings.MAX_MEMBERS];
    private Settings settings;

    FaultLog(Settings settings, Consumer<String> log) {
        this.settings = settings;
        this.log = log;
        Arrays.fill(nextNs, Long.MIN_VALUE);
    }

    void know(Settings reloaded) {
        settings = reloaded;
    }

    /** For an event that has been unsealed. Nothing of a message's content is told. */
    void onEvent(Event event) {
        boolean malformed = event.type() == EventType.MALFORMED && event.rejectCode() != RejectCode.BUSY;
        if (!malformed && event.verdict() != Verdict.BAD_MAC) {
            return;
        }
        int member = event.member();
        if (event.elapsedNs() < nextNs[member]) {
            untold[member]++;
            return;
        }
        log.accept("member " + settings.members().get(member).id() + ": "
                + (malformed ? fault(event) : "it sent a message with a bad MAC")
                + (untold[member] == 0 ? "" : "; " + untold[member] + " other faults since the last line"));
        untold[member] = 0;
        nextNs[member] = event.elapsedNs() + INTERVAL_NS;
    }

    private static String fault(Event event) {
        int returned = event.message().rejectCode();
        return returned > RejectCode.NONE
                ? String.format(Locale.ROOT, "it rejected a message of the centre's with code %05d", returned)
                : String.format(Locale.ROOT, "it sent a malformed message, code %05d", event.rejectCode());
    }
}
