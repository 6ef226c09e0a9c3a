package io.fareswitch.gateway.certify;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.NetworkCode;
import io.fareswitch.engine.wire.RejectCode;
import io.fareswitch.engine.wire.Syntax;
import io.fareswitch.gateway.config.MemberConfiguration;
import io.fareswitch.gateway.pipeline.Daemons;
import io.fareswitch.gateway.simulator.Line;
import io.fareswitch.gateway.simulator.Messages;
import io.fareswitch.gateway.simulator.Route;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The member's system, as the centre hears it. Its sign-ons and echoes are answered as they come. All else that it
 * sends waits until a case takes it.
 */
final class Candidate implements AutoCloseable {
    private static final int MAX_FRAMES = 200;

    final Messages messages;

    private final Certification.Plan plan;
    private final Consumer<String> tell;
    private final Syntax syntax;
    private final ServerSocket server;
    private final List<Line> lines = new ArrayList<>();
    private final List<Frame> untaken = new ArrayList<>();
    private final List<Frame> transcript = new ArrayList<>();
    private boolean signedOn;
    private boolean gone;
    private String lastLoss = "";

    Candidate(Certification.Plan plan, Consumer<String> tell) throws IOException {
        this.plan = plan;
        this.tell = tell;
        messages = Messages.of(plan.centre());
        syntax = new Syntax(Institution.of(plan.centre().id()), false);
        server = Route.listen(plan.route().online());
        Daemons.start("fareswitch-certify", this::accept);
    }

    InetSocketAddress address() {
        return (InetSocketAddress) server.getLocalSocketAddress();
    }

    /** For the person who runs the member's system. */
    void prompt(String what) {
        tell.accept("      " + what);
    }

    /** The frames since the last call. */
    synchronized List<Frame> takeTranscript() {
        List<Frame> frames = List.copyOf(transcript);
        transcript.clear();
        return frames;
    }

    /** What it has sent that no case took. */
    synchronized List<Frame> takeRest() {
        List<Frame> rest = List.copyOf(untaken);
        untaken.clear();
        transcript.addAll(rest);
        return rest;
    }

    synchronized void awaitSignOn() {
        await(
                "a sign-on (0820 with 001 in field 70)",
                plan.patience(),
                () -> signedOn || untaken.stream().anyMatch(frame -> frame.message() == null)
                        ? Optional.of(true)
                        : Optional.empty());
        if (!signedOn) {
            expect("a sign-on", message -> false);
        }
    }

    /** Whether it was waited for in vain, and still has no link. */
    synchronized boolean isGone() {
        return gone && lines.isEmpty();
    }

    synchronized void dropLinks() {
        lines.forEach(Line::close);
        lines.clear();
    }

    void send(Message message) {
        write(List.of(message), Line.framed(Messages.bytes(message)));
    }

    /** Bytes that carry these messages. If it has no link, it is given time to connect again. */
    synchronized void write(List<Message> carried, byte[] bytes) {
        gone = true;
        Line line = await("a link", plan.patience(), () -> lines.stream().reduce((first, next) -> next));
        gone = false;
        carried.forEach(message ->
                note(transcript, Frame.of(false, plan.centre().zone(), Messages.bytes(message), message, "")));
        try {
            line.write(bytes);
        } catch (IOException e) {
            throw new Failure("the link failed: " + e.getMessage());
        }
    }

    /** Sends a request or an advice, as the centre would pass it on, and returns the answer. */
    Message ask(Message request) {
        send(request);
        return answerTo(request);
    }

    Message answerTo(Message request) {
        Message answer = take(
                String.format(
                        Locale.ROOT, "an %04d with the same fields 7 and 11", MessageType.answerTo(request.type())),
                plan.timeout(),
                message -> Messages.answers(message, request));
        Failure.unless(answer.has(Field.RESPONSE), "the answer has no field 39");
        for (Field field :
                List.of(Field.CARD, Field.PROCESSING_CODE, Field.ACQUIRER, Field.FORWARDER, Field.NETWORK_CODE)) {
            Failure.unless(
                    !answer.has(field) || !request.has(field) || answer.agreesWith(request, field),
                    "the answer changes field " + field.number());
        }
        return answer;
    }

    /** Something that it sends of its own accord, which may take a person or a timeout. */
    Message expect(String what, Predicate<Message> fits) {
        return take(what, plan.patience(), fits);
    }

    /** Lets what has come go unremarked, if it and its elapsed time fit. */
    synchronized void ignore(BiPredicate<Message, Long> fits) {
        untaken.removeIf(frame -> frame.message() != null && fits.test(frame.message(), frame.elapsedNs()));
    }

    /** A frame that does not parse may be the one that is wanted, so it ends the wait. */
    private synchronized Message take(String what, Duration patience, Predicate<Message> fits) {
        Frame frame = await(
                what,
                patience,
                () -> untaken.stream()
                        .filter(each -> each.message() == null || fits.test(each.message()))
                        .findFirst());
        untaken.remove(frame);
        if (!transcript.contains(frame)) {
            transcript.add(0, frame);
        }
        Failure.unless(frame.fault().isEmpty(), "wanted " + what + ", and " + frame.fault());
        return Objects.requireNonNull(frame.message());
    }

    private <T> T await(String what, Duration patience, Supplier<Optional<T>> search) {
        long endNs = System.nanoTime() + patience.toNanos();
        try {
            for (Optional<T> found = search.get(); ; found = search.get()) {
                if (found.isPresent()) {
                    return found.get();
                }
                Failure.unless(
                        System.nanoTime() - endNs < 0,
                        "wanted " + what + ", and none came within " + patience.toSeconds() + " s"
                                + (lines.isEmpty() && !lastLoss.isEmpty() ? "; " + lastLoss : ""));
                TimeUnit.NANOSECONDS.timedWait(this, Math.max(1, endNs - System.nanoTime()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("it was interrupted");
        }
    }

    private void accept() {
        while (!server.isClosed()) {
            try {
                Socket socket = server.accept();
                if (plan.member().allows(socket.getInetAddress())) {
                    Line line = plan.route().answer(socket);
                    Daemons.start("fareswitch-certify", () -> listen(line));
                } else {
                    socket.close();
                    onLoss(socket.getInetAddress().getHostAddress() + " is not on the member's allow-list");
                }
            } catch (IOException e) {
                onLoss(String.valueOf(e.getMessage()));
            }
        }
    }

    private void listen(Line line) {
        try (line) {
            synchronized (this) {
                if (lines.size() == MemberConfiguration.MAX_LINKS) {
                    throw new IOException("it opened more than " + lines.size() + " links");
                }
                lines.add(line);
                notifyAll();
            }
            while (true) {
                onFrame(line, line.read());
            }
        } catch (IOException e) {
            synchronized (this) {
                lines.remove(line);
                onLoss(e instanceof EOFException ? "the member closed its link" : String.valueOf(e.getMessage()));
            }
        }
    }

    private synchronized void onLoss(String why) {
        lastLoss = why;
    }

    private synchronized void onFrame(Line line, byte[] bytes) throws IOException {
        if (bytes.length == 0) {
            return;
        }
        Message message = Messages.parse(bytes);
        int rejectCode = syntax.check(message, Institution.of(plan.member().id()));
        boolean parsed = rejectCode == RejectCode.NONE;
        String fault = !parsed
                ? String.format(Locale.ROOT, "it has a syntax error, with reject code %05d", rejectCode)
                : messages.isAuthentic(message) ? "" : "its MAC is wrong";
        Frame frame = Frame.of(true, plan.centre().zone(), bytes, parsed ? message : null, fault);
        note(transcript, frame);
        if (parsed && message.type() == MessageType.NETWORK_ADVICE) {
            // No key is changed by a certification.
            boolean asksForKey = message.number(Field.NETWORK_CODE) == NetworkCode.KEY_RESET;
            line.send(messages.answer(message, asksForKey ? "A7" : Messages.APPROVED));
            signedOn |= message.number(Field.NETWORK_CODE) == NetworkCode.SIGN_ON;
        } else {
            note(untaken, frame);
        }
        notifyAll();
    }

    private static void note(List<Frame> frames, Frame frame) {
        frames.add(frame);
        if (frames.size() > MAX_FRAMES) {
            frames.remove(0);
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        dropLinks();
    }
}
