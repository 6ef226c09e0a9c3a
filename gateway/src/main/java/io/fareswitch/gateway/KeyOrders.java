package io.fareswitch.gateway;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.WrappedKey;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.KeyRing;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.admin.WorkingKey;
import io.fareswitch.gateway.pipeline.KeyRings;
import io.fareswitch.gateway.pipeline.Loop;
import io.fareswitch.gateway.token.TokenException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** What an operator can ask of a running switch about keys. Any thread but the loop's may call. */
final class KeyOrders {
    private static final long POLL_NS = 20_000_000;

    /** Each order holds one of the admin port's few threads while it waits, and health checks need the others. */
    private static final int MAX_WAITING = 2;

    private final Semaphore waiting = new Semaphore(MAX_WAITING);
    private final State state;
    private final KeyRings rings;
    private final Loop loop;

    /** Where an order stands: done if there is a key, failed if there is a cause, and else waiting. */
    private record Progress(
            int generation,
            @Nullable WorkingKey key,
            @Nullable String failure) {
        static Progress failed(String cause) {
            return new Progress(0, null, cause);
        }
    }

    KeyOrders(State state, KeyRings rings, Loop loop) {
        this.state = state;
        this.rings = rings;
        this.loop = loop;
    }

    List<WorkingKey> inForce() {
        return Switch.join(loop.call(() -> {
            List<WorkingKey> keys = new ArrayList<>();
            for (int member = 0; member < state.members().count(); member++) {
                for (KeyUse use : List.of(KeyUse.MAC, KeyUse.PIN)) {
                    if (rings.algorithm(member, use) != null) {
                        keys.add(describe(member, use));
                    }
                }
            }
            return keys;
        }));
    }

    WorkingKey reset(String id, KeyUse use) {
        if (!waiting.tryAcquire()) {
            throw new RefusedException(MAX_WAITING + " resets are waiting for answers already; try again after them");
        }
        try {
            return offerAndAwait(id, use);
        } finally {
            waiting.release();
        }
    }

    private WorkingKey offerAndAwait(String id, KeyUse use) {
        long startNs = System.nanoTime();
        Progress progress = Switch.join(loop.call(() -> offer(id, use)));
        int generation = progress.generation();
        while (progress.key() == null) {
            if (progress.failure() != null) {
                throw new RefusedException(progress.failure());
            }
            LockSupport.parkNanos(POLL_NS);
            progress = Switch.join(loop.call(() -> check(id, use, generation, System.nanoTime() - startNs)));
        }
        return progress.key();
    }

    private Progress offer(String id, KeyUse use) {
        int member = state.settings().numberOf(id);
        if (member == Settings.NOBODY) {
            return Progress.failed("the switch has no member " + id);
        }
        WrappedKey key;
        try {
            key = rings.renew(member, use);
        } catch (TokenException e) {
            return Progress.failed("no key can be made: " + e.getMessage());
        }
        if (key == null) {
            return Progress.failed("member " + id + " has no master key (mmk) to send a new key under");
        }
        if (state.members().get(member).links() == 0) {
            return Progress.failed("member " + id + " has no link up");
        }
        loop.submit(event -> event.keyMade(member, Event.NO_LINK, use, key));
        return new Progress(state.members().get(member).keys(use).lastGeneration(), null, null);
    }

    private Progress check(String id, KeyUse use, int generation, long waitedNs) {
        int member = state.settings().numberOf(id);
        KeyRing ring = state.members().get(member).keys(use);
        if (ring.current().generation() == generation) {
            return new Progress(generation, describe(member, use), null);
        }
        if (ring.lastGeneration() != generation) {
            return Progress.failed("a later reset of the same key took this one's place");
        }
        if (!ring.pending().isReset()) {
            return Progress.failed("member " + id + " refused the new key; the old one stays");
        }
        return waitedNs < state.settings().timing().issuerTimeoutNs()
                ? new Progress(generation, null, null)
                : Progress.failed("member " + id + " has not answered under the new key; the old one stays until then");
    }

    private String checkValue(int member, KeyUse use) {
        try {
            return String.format("%08X", rings.checkValue(member, use));
        } catch (TokenException e) {
            return "unknown";
        }
    }

    private WorkingKey describe(int member, KeyUse use) {
        KeyRing ring = state.members().get(member).keys(use);
        return new WorkingKey(
                state.settings().members().get(member).id(),
                use.name().toLowerCase(Locale.ROOT),
                String.valueOf(rings.algorithm(member, use)),
                checkValue(member, use),
                ring.current().generation(),
                ring.pending().isReset());
    }
}
