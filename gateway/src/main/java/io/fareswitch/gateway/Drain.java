package io.fareswitch.gateway;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.state.State;
import io.fareswitch.gateway.link.Links;
import io.fareswitch.gateway.pipeline.Loop;
import io.fareswitch.gateway.terminal.TerminalPorts;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The first part of a stop: no new work is taken, and what is under way gets time to finish. */
final class Drain {
    private static final Logger LOG = LoggerFactory.getLogger(Drain.class);
    private static final long POLL_NS = TimeUnit.MILLISECONDS.toNanos(20);

    /** A terminal that has been granted a load writes the card, and then confirms. */
    private static final Duration TERMINALS_GRACE = Duration.ofSeconds(2);

    private Drain() {}

    /** It returns within the bound, even if the loop has hung or ended. */
    static void run(State state, Loop loop, Links links, TerminalPorts terminals, Duration bound) {
        long startNs = System.nanoTime();
        long deadlineNs = startNs + bound.toNanos();
        boolean going = ask(loop, deadlineNs, () -> {
                    loop.submit(Event::stopOrdered);
                    return true;
                })
                .isPresent();
        if (going) {
            LOG.info("stopping: new requests get 96, and those in flight have {} ms to finish", bound.toMillis());
        }
        int left = 0;
        while (going) {
            boolean confirming = terminals.connected() > 0 && System.nanoTime() - startNs < TERMINALS_GRACE.toNanos();
            Optional<Integer> found =
                    ask(loop, deadlineNs, () -> state.inFlight().size() + (links.hasUnsent() ? 1 : 0));
            left = found.orElse(left);
            going = found.isPresent() && (left > 0 || confirming) && System.nanoTime() - deadlineNs < 0;
            LockSupport.parkNanos(going ? POLL_NS : 0);
        }
        if (left > 0) {
            LOG.warn("stopping with work unfinished; what was in flight is reversed after the next start");
        }
    }

    private static <T> Optional<T> ask(Loop loop, long deadlineNs, Supplier<T> work) {
        return loop.call(work)
                .orTimeout(Math.max(POLL_NS, deadlineNs - System.nanoTime()), TimeUnit.NANOSECONDS)
                .handle((result, failure) -> Optional.ofNullable(result))
                .join();
    }
}
