package io.fareswitch.replay.trace;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.RecordReader;
import org.agrona.DirectBuffer;

/** Says what one record is about. The index and the story both listen to it, so they cannot disagree. */
final class Narrator {
    private final RecordReader reader = new RecordReader();
    private final MessageNarrator messages;
    private final FindingNarrator findings;

    Narrator(Names names, Dossiers dossiers) {
        messages = new MessageNarrator(names);
        findings = new FindingNarrator(names, dossiers);
    }

    /** Returns the record's event, which is good until the next. */
    Event tell(long sequence, DirectBuffer buffer, int offset, int length, Ear ear) {
        Event event = reader.event(buffer, offset);
        messages.begin(event, ear);
        findings.begin(sequence, ear);
        reader.facts(buffer, offset, length, () -> {}, messages, findings);
        messages.end();
        return event;
    }
}
