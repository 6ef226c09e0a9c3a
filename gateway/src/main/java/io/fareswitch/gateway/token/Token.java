package io.fareswitch.gateway.token;

import io.fareswitch.gateway.pipeline.Daemons;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A token that any thread may use, and none waits long for. One that fails or falls behind is out of service: calls
 * fail at once, while a watching thread connects again and again until it is sound and quick.
 */
public final class Token implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Token.class);
    /** For work that no message waits on. */
    private static final long PATIENCE_NS = TimeUnit.SECONDS.toNanos(30);

    private static final long PAUSE_MS = 500;
    private static final long CLOSING_MS = 2000;
    private static final int PROBES = 16;

    private final Cryptoki library;
    private final TokenSettings settings;
    private final String pin;
    private final Thread watcher = Daemons.named("fareswitch-token-watch").newThread(this::watch);
    /** How much longer than their allowances the latest calls took. Quick ones pay it off. */
    private final AtomicLong arrearsNs = new AtomicLong();

    private volatile Connection connection;
    private volatile @Nullable String outage;
    private volatile List<Consumer<Session>> chores = List.of();
    private volatile boolean closed;

    /**
     * Connects and logs in.
     *
     * @throws TokenException if it cannot
     */
    public Token(Cryptoki library, TokenSettings settings) {
        this.library = library;
        this.settings = settings;
        pin = settings.pin().get();
        connection = new Connection(library, settings);
        try {
            await(connection.open(pin), System.nanoTime() + PATIENCE_NS);
        } catch (RuntimeException e) {
            closed = true;
            watcher.start();
            close();
            throw e;
        }
        watcher.start();
    }

    public int sessions() {
        return settings.sessions();
    }

    /** Work to be done twice a second, and before the token is put back in service. */
    public void keepUp(Consumer<Session> chore) {
        chores = List.of(chore);
    }

    /** Why it is out of service, if it is. */
    public Optional<String> outage() {
        return Optional.ofNullable(outage);
    }

    /** As {@link #callAll}, for one piece of work. */
    public <T> T call(int operations, Function<Session, T> work) {
        return callAll(operations, List.of(work)).get(0);
    }

    /**
     * Does pieces of work side by side. They may still run after it has thrown, so they must share nothing that
     * changes.
     *
     * @param operations how many allowances they have between them
     * @throws TokenException if the token is out of service, or goes out of it now
     */
    public <T> List<T> callAll(int operations, List<Function<Session, T>> pieces) {
        Connection used = inService();
        long dueNs = System.nanoTime() + operations * settings.allowance().toNanos();
        long deadlineNs = dueNs + settings.timeout().toNanos() - arrearsNs.get();
        try {
            List<Future<T>> begun =
                    pieces.stream().map(piece -> submit(used, piece)).toList();
            List<T> results = new ArrayList<>();
            for (Future<T> piece : begun) {
                results.add(await(piece, deadlineNs));
            }
            long most = settings.timeout().toNanos();
            arrearsNs.accumulateAndGet(
                    System.nanoTime() - dueNs, (before, late) -> Math.min(most, Math.max(0, before + late)));
            return results;
        } catch (TokenException e) {
            if (!Thread.currentThread().isInterrupted()) {
                takeOut(used, e);
            }
            throw e;
        }
    }

    /** For work that no message waits on. Its failure leaves the token in service. */
    public <T> T callPatiently(Function<Session, T> work) {
        return await(submit(inService(), work), System.nanoTime() + PATIENCE_NS);
    }

    /** It does not wait long for a library that hangs. */
    @Override
    public void close() {
        closed = true;
        synchronized (this) {
            notifyAll();
        }
        try {
            watcher.join(CLOSING_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Connection inService() {
        String why = outage;
        if (why != null) {
            throw new TokenException("the token is out of service: " + why);
        }
        return connection;
    }

    private synchronized void takeOut(Connection failed, TokenException cause) {
        if (outage == null && failed == connection && !closed) {
            outage = String.valueOf(cause.getMessage());
            failed.abandon();
            LOG.error("the token is out of service, so its members' requests get A7: {}", outage);
        }
    }

    private void watch() {
        try {
            boolean hopeful = true;
            while (pause()) {
                if (outage == null) {
                    check();
                } else if (hopeful) {
                    hopeful = reconnect();
                }
            }
            connection.finish();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized boolean pause() throws InterruptedException {
        long endNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(PAUSE_MS);
        while (!closed && endNs - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, endNs - System.nanoTime());
        }
        return !closed;
    }

    /** So that an outage is known before a message meets it. */
    private void check() {
        Connection used = connection;
        try {
            call(1, used::probe);
            callPatiently(this::doChores);
        } catch (TokenException e) {
            takeOut(used, e);
        }
    }

    /** False if it must not be tried again: a few more wrong PINs would lock the token. */
    private boolean reconnect() throws InterruptedException {
        connection.finish();
        Connection fresh = new Connection(library, settings);
        connection = fresh;
        try {
            long neverNs = System.nanoTime() + Duration.ofDays(1).toNanos();
            await(fresh.open(pin), neverNs);
            await(submit(fresh, this::doChores), neverNs);
            long deadlineNs = System.nanoTime() + PROBES * settings.allowance().toNanos();
            for (int i = 0; i < PROBES; i++) {
                await(submit(fresh, fresh::probe), deadlineNs);
            }
        } catch (TokenException e) {
            outage = e.getMessage() + (e.isOfThePin() ? "; correct the PIN and restart the switch" : "");
            if (e.isOfThePin()) {
                LOG.error("the token is not tried again: {}", outage);
            }
            return !e.isOfThePin();
        }
        arrearsNs.set(0);
        outage = null;
        LOG.info("the token is in service again");
        return true;
    }

    private boolean doChores(Session session) {
        chores.forEach(chore -> chore.accept(session));
        return true;
    }

    private static <T> Future<T> submit(Connection to, Function<Session, T> work) {
        try {
            return to.submit(work);
        } catch (RejectedExecutionException e) {
            throw new TokenException("the token is out of service", e);
        }
    }

    private static <T> T await(Future<T> result, long deadlineNs) {
        try {
            return result.get(deadlineNs - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException | CancellationException e) {
            throw new TokenException("the token did not answer in time", e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException thrown
                    ? thrown
                    : new TokenException("a call to the token failed: " + e.getCause(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TokenException("the wait for the token was interrupted", e);
        }
    }
}
