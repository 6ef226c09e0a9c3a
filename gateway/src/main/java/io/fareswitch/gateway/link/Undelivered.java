package io.fareswitch.gateway.link;

import io.fareswitch.engine.rules.Outbox.Role;
import org.agrona.collections.LongArrayQueue;

/** Losses that the engine has yet to hear of. They are told before any new frame, so the send queues bound them. */
final class Undelivered {
    private final LongArrayQueue requests = new LongArrayQueue();
    private final LongArrayQueue approvals = new LongArrayQueue();

    void add(Role role, long transaction) {
        if (role == Role.REQUEST) {
            requests.offerLong(transaction);
        } else if (role == Role.APPROVAL) {
            approvals.offerLong(transaction);
        }
    }

    boolean isEmpty() {
        return requests.isEmpty() && approvals.isEmpty();
    }

    void report(Inbound inbound) {
        while (!isEmpty() && inbound.hasRoom()) {
            if (approvals.isEmpty()) {
                inbound.claim().requestUndelivered(requests.pollLong());
            } else {
                inbound.claim().approvalUndelivered(approvals.pollLong());
            }
            inbound.publish();
        }
    }
}
