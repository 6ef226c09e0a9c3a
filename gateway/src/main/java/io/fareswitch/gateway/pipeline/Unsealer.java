package io.fareswitch.gateway.pipeline;

import com.lmax.disruptor.EventPoller;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.engine.schema.Verdict;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.RejectCode;
import io.fareswitch.engine.wire.Syntax;
import io.fareswitch.gateway.crypto.MacBatch;
import io.fareswitch.gateway.crypto.SecurityModule;
import java.nio.ByteOrder;

/** The first stage: checks each frame's syntax and MAC, and stamps the verdict on its event. */
final class Unsealer implements EventPoller.Handler<Event> {
    private final SecurityModule keys;
    private final Syntax syntax;
    private final long[] memberCodes;
    private final MacBatch batch = new MacBatch();
    private final Event[] waiting = new Event[MacBatch.CAPACITY];

    Unsealer(Settings settings, SecurityModule keys) {
        this.keys = keys;
        syntax = new Syntax(Institution.of(settings.centre()), settings.production());
        memberCodes = settings.members().stream()
                .mapToLong(member -> Institution.of(member.id()))
                .toArray();
    }

    /** Stops after each full batch, so that the next stage finds the frames still in the cache. */
    @Override
    public boolean onEvent(Event event, long sequence, boolean endOfBatch) {
        if (event.type() == EventType.FRAME) {
            unseal(event);
        }
        if (batch.isFull() || endOfBatch) {
            judge();
            return false;
        }
        return true;
    }

    private void unseal(Event event) {
        Message message = event.message();
        int rejectCode = syntax.check(message, memberCodes[event.member()]);
        if (rejectCode != RejectCode.NONE) {
            event.malformed(rejectCode);
        } else if (MessageType.carriesMac(message.type())) {
            waiting[batch.add(event.member(), message)] = event;
        }
    }

    private void judge() {
        keys.mac(batch);
        for (int place = 0; place < batch.size(); place++) {
            Message message = waiting[place].message();
            boolean authentic = message.has(Field.MAC)
                    && message.buffer().getLong(message.offset(Field.MAC), ByteOrder.LITTLE_ENDIAN)
                            == batch.field128(place);
            waiting[place].verdict(authentic ? Verdict.AUTHENTIC : Verdict.BAD_MAC);
        }
        batch.clear();
    }
}
