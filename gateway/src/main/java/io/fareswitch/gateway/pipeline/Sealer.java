package io.fareswitch.gateway.pipeline;

import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.gateway.crypto.MacBatch;
import io.fareswitch.gateway.crypto.SecurityModule;

/** The last stage: gives each outgoing message the MAC of the member that it goes to, and hands it on. */
final class Sealer {
    private final SecurityModule keys;
    private final Transport transport;
    private final MacBatch batch = new MacBatch();
    private final int[] waiting = new int[MacBatch.CAPACITY];
    private final Message message = new Message();

    Sealer(SecurityModule keys, Transport transport) {
        this.keys = keys;
        this.transport = transport;
    }

    void sealAndSend(Outgoing outgoing) {
        for (int first = 0; first < outgoing.end(); ) {
            int end = seal(outgoing, first);
            for (; first < end; first = outgoing.after(first)) {
                outgoing.sendTo(transport, first);
            }
        }
        outgoing.clear();
    }

    /** Seals one batch, and returns the entry after it. */
    private int seal(Outgoing outgoing, int first) {
        int entry = first;
        for (; entry < outgoing.end() && !batch.isFull(); entry = outgoing.after(entry)) {
            if (outgoing.role(entry) != Role.REJECT
                    && outgoing.view(entry, message).has(Field.MAC)) {
                waiting[batch.add(outgoing.member(entry), message)] = entry;
            }
        }
        keys.mac(batch);
        for (int place = 0; place < batch.size(); place++) {
            outgoing.putMac(waiting[place], batch.field128(place));
        }
        batch.clear();
        return entry;
    }
}
