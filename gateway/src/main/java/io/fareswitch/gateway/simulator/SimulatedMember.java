package io.fareswitch.gateway.simulator;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.NetworkCode;
import io.fareswitch.engine.wire.RejectCode;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.Syntax;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.pipeline.Daemons;
import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * A member's system as JT/T §5 would have it. It signs on, answers for its cards, reverses what it must, sends each
 * advice until it is answered, and connects again when its link drops.
 */
public final class SimulatedMember implements AutoCloseable {
    // A purchase whose fen are these gets no answer, or a late one.
    private static final int UNANSWERED_FEN = 98;
    private static final int LATE_FEN = 68;
    private static final int REMEMBERED = 10_000;
    private static final long RECONNECT_NS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final Duration FIRST_CONTACT = Duration.ofSeconds(10);
    private static final long PROBE_S = 30;
    private static final long TICK_MS = 50;

    private final Messages messages;
    private final Route route;
    private final Patience patience;
    private final Consumer<String> tell;
    private final Syntax syntax;
    private final long centre;
    private final Issuer issuer = new Issuer();
    /** By identity: requests that wait, those that were given up, and advices that are not answered yet. */
    private final Map<String, Asked> asked = new HashMap<>();

    private final Map<String, Message> givenUp = new LinkedHashMap<>();
    private final Map<String, Asked> stored = new LinkedHashMap<>();
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("fareswitch-simulator"));
    private final CompletableFuture<Boolean> signedOn = new CompletableFuture<>();
    private final CompletableFuture<String> ended = new CompletableFuture<>();
    private volatile @Nullable Line line;
    private volatile boolean linked;

    /**
     * How long it waits.
     *
     * @param timeout for an answer, before it reverses a request or sends an advice again
     * @param lateness before an answer that is meant to be late
     * @param absence for a centre that it has lost, before it ends
     */
    public record Patience(Duration timeout, Duration lateness, Duration absence) {}

    private record Asked(Message message, long sentNs, CompletableFuture<Optional<Message>> answer) {}

    /** It tells each message in a line. */
    @SuppressWarnings("FutureReturnValueIgnored") // Neither task throws.
    public SimulatedMember(Messages.Party party, Route route, Patience patience, Consumer<String> tell) {
        this.route = route;
        this.patience = patience;
        this.tell = tell;
        messages = Messages.of(party);
        syntax = new Syntax(Institution.of(party.id()), false);
        centre = Institution.of(party.other());
        Daemons.start("fareswitch-simulator", this::keepLinked);
        timer.scheduleWithFixedDelay(this::tick, TICK_MS, TICK_MS, TimeUnit.MILLISECONDS);
        timer.scheduleWithFixedDelay(() -> write(Line.framed(new byte[0])), PROBE_S, PROBE_S, TimeUnit.SECONDS);
    }

    public Messages messages() {
        return messages;
    }

    /**
     * Waits until it has signed on for the first time.
     *
     * @throws RefusedException if it has given up
     */
    public void awaitSignOn() {
        CompletableFuture.anyOf(signedOn, ended).join();
        if (!signedOn.isDone()) {
            throw new RefusedException(ended.join());
        }
    }

    /** Waits until it has given the centre up or is closed, and says why. */
    public String awaitEnd() {
        return ended.join();
    }

    /** Sends a request. Empty if no sound answer comes in time; it is then reversed. */
    public Optional<Message> ask(Message request) {
        return begin(asked, request).join();
    }

    /** Sends an advice or a reversal until it is answered. Empty only if this member ends first. */
    public Optional<Message> advise(Message advice) {
        return begin(stored, advice).join();
    }

    /** Waits until every advice and reversal has been answered. */
    public void awaitDelivery() {
        List<Asked> waiting;
        synchronized (this) {
            waiting = List.copyOf(stored.values());
        }
        waiting.forEach(advice -> advice.answer.join());
    }

    private synchronized CompletableFuture<Optional<Message>> begin(Map<String, Asked> where, Message message) {
        Asked waiting = new Asked(message, System.nanoTime(), new CompletableFuture<>());
        if (ended.isDone()) {
            waiting.answer.complete(Optional.empty());
        } else {
            where.put(Messages.identity(message), waiting);
            send(message);
        }
        return waiting.answer;
    }

    private void keepLinked() {
        String failure = "";
        for (long sinceNs = System.nanoTime(); !ended.isDone(); LockSupport.parkNanos(RECONNECT_NS)) {
            try (Line opened = route.dial()) {
                line = opened;
                send(messages.notice(NetworkCode.SIGN_ON));
                while (!ended.isDone()) {
                    onFrame(opened.read());
                }
            } catch (IOException e) {
                String why = e instanceof EOFException ? "the centre closed the link" : String.valueOf(e.getMessage());
                if ((linked || !why.equals(failure)) && !ended.isDone()) {
                    tell.accept("No link: " + why);
                }
                failure = why;
            } catch (RuntimeException e) {
                end("the simulator failed: " + e);
            }
            sinceNs = linked ? System.nanoTime() : sinceNs;
            linked = false;
            if (System.nanoTime() - sinceNs > (signedOn.isDone() ? patience.absence : FIRST_CONTACT).toNanos()) {
                end(failure);
            }
        }
    }

    private synchronized void onFrame(byte[] frame) {
        if (frame.length == 0) {
            return;
        }
        Message message = Messages.parse(frame);
        if (message.rejectCode() > RejectCode.NONE) {
            tell.accept(String.format(Locale.ROOT, "< rejected with code %05d", message.rejectCode()));
        } else if (!MessageType.isAnswer(message.type())) {
            tell.accept("< " + Captions.of(message));
            onRequest(message);
        } else if (syntax.check(message, centre) == RejectCode.NONE) {
            tell.accept("< " + Captions.of(message));
            onAnswer(message);
        } else {
            tell.accept("< an answer with a syntax error, which is dropped");
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Sending does not throw.
    private void onRequest(Message request) {
        Kind kind = request.type() >= MessageType.KEY_RESET ? null : Kind.ofStored(request);
        if (request.type() == MessageType.NETWORK_ADVICE) {
            send(messages.answer(request, Messages.APPROVED));
        } else if (kind == null) {
            // That refuses a new key too, which would be lost when the simulator ends.
            send(messages.answer(request, "40"));
        } else if (!messages.isAuthentic(request)) {
            send(messages.answer(request, "A0"));
        } else if (kind != Kind.PURCHASE || request.number(Field.AMOUNT) % 100 != UNANSWERED_FEN) {
            Message answer = messages.answer(request, issuer.decide(kind, request));
            if (kind.isInquiry() && request.text(Field.PROCESSING_CODE).startsWith("30")) {
                long fen = issuer.balanceOf(request.text(Field.CARD));
                String balance = "156" + (fen < 0 ? "D" : "C") + Messages.amount(Math.abs(fen));
                send(messages.with(answer, Field.BALANCES, "1001" + balance + "1002" + balance));
            } else if (kind == Kind.PURCHASE && request.number(Field.AMOUNT) % 100 == LATE_FEN) {
                timer.schedule(() -> send(answer), patience.lateness.toNanos(), TimeUnit.NANOSECONDS);
            } else {
                send(answer);
            }
        }
    }

    private void onAnswer(Message answer) {
        if (answer.type() == MessageType.answerTo(MessageType.NETWORK_ADVICE)) {
            linked = true;
            signedOn.complete(true);
            stored.values().forEach(advice -> send(advice.message));
            return;
        }
        String identity = Messages.identity(answer);
        boolean approval = ResponseCode.isApproval(ResponseCode.of(answer));
        boolean authentic = messages.isAuthentic(answer);
        Asked waiting = authentic && stored.containsKey(identity) ? stored.remove(identity) : asked.remove(identity);
        if (waiting != null) {
            if (!authentic && approval) {
                reverse(waiting.message, Messages.WRONG_MAC);
            }
            // A switch whose keys are out of reach says so without a MAC.
            waiting.answer.complete(authentic || !approval ? Optional.of(answer) : Optional.empty());
        } else if (approval && givenUp.containsKey(identity)) {
            reverse(givenUp.remove(identity), Messages.LATE_ANSWER);
        }
    }

    private synchronized void tick() {
        long dueNs = System.nanoTime() - patience.timeout.toNanos();
        for (Asked request : List.copyOf(asked.values())) {
            if (request.sentNs - dueNs <= 0) {
                asked.remove(Messages.identity(request.message));
                givenUp.put(Messages.identity(request.message), request.message);
                if (givenUp.size() > REMEMBERED) {
                    givenUp.remove(givenUp.keySet().iterator().next());
                }
                reverse(request.message, Messages.TIMED_OUT);
                request.answer.complete(Optional.empty());
            }
        }
        stored.replaceAll((identity, advice) -> {
            if (advice.sentNs - dueNs > 0 || !linked) {
                return advice;
            }
            send(advice.message);
            return new Asked(advice.message, System.nanoTime(), advice.answer);
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It stays in the store until it is answered.
    private void reverse(Message request, int reason) {
        if (Objects.requireNonNull(Kind.of(request)).isReversible()) {
            begin(stored, messages.reversalOf(request, reason));
        }
    }

    private void send(Message message) {
        if (write(Line.framed(Messages.bytes(message)))) {
            tell.accept("> " + Captions.of(message));
        }
    }

    private boolean write(byte[] bytes) {
        Line open = line;
        try {
            if (open != null) {
                open.write(bytes);
            }
            return open != null;
        } catch (IOException e) {
            return false;
        }
    }

    private synchronized void end(String why) {
        if (ended.complete(why) && asked.size() + stored.size() > 0) {
            tell.accept("It ends with " + (asked.size() + stored.size())
                    + " unanswered, which it cannot reverse or deliver.");
        }
        Stream.of(asked, stored)
                .forEach(all -> all.values().forEach(waiting -> waiting.answer.complete(Optional.empty())));
    }

    @Override
    public void close() {
        end("it was stopped");
        timer.shutdownNow();
        CloseHelper.close(line);
    }
}
