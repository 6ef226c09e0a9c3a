package io.fareswitch.gateway.demo;

import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.NetworkCode;
import io.fareswitch.engine.wire.RejectCode;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.simulator.Messages;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One city's computer: acquirer for the visitors at its gates, and issuer of its own cards. */
final class Host implements AutoCloseable {
    /** The serial of the card that has no money on it. */
    static final int EMPTY_CARD = 1;

    /** The serial of the card on which its issuer stalls, until {@link #approveLate}. */
    static final int SLOW_CARD = 2;

    static final int FIRST_ORDINARY_CARD = 1000;
    static final long PATIENCE_S = 20;
    static final String APPROVED = "00";
    static final String NO_FUNDS = "51";

    final City city;
    final Books books = new Books();
    final Messages messages;

    private final InetSocketAddress centre;
    private final Map<String, CompletableFuture<Message>> answersByTrace = new ConcurrentHashMap<>();
    private final Map<String, CompletableFuture<Message>> reversals = new ConcurrentHashMap<>();
    private final CompletableFuture<Message> stalled = new CompletableFuture<>();
    private volatile @Nullable Exception failure;
    private volatile Connection connection;

    Host(City city, InetSocketAddress centre) throws IOException {
        this.city = city;
        this.centre = centre;
        messages = new Messages(city.party(), 0);
        connection = new Connection(centre, this::onMessage, this::onFailure);
    }

    void reconnect() throws IOException {
        connection = new Connection(centre, this::onMessage, this::onFailure);
    }

    String signOn() {
        return ask(messages.notice(NetworkCode.SIGN_ON));
    }

    /** Sends a purchase, enters it if it is approved, and returns the response code. */
    String charge(Message purchase) {
        String response = ask(purchase);
        if (response.equals(APPROVED)) {
            books.acquired(Messages.identity(purchase), purchase.number(Field.AMOUNT));
        }
        return response;
    }

    String reverse(Message purchase) {
        String response = ask(messages.reversalOf(purchase, Messages.TERMINAL_FAILED));
        if (response.equals(APPROVED)) {
            books.reversed(Messages.identity(purchase));
        }
        return response;
    }

    void approveLate() {
        approve(connection, await(stalled, "the purchase that it stalls on"));
    }

    /** Waits until, as an issuer, it has been told to reverse a purchase for this reason. */
    void awaitReversal(Message purchase, int reason) {
        await(reversal(Messages.identity(purchase), reason), "a reversal with reason " + reason);
    }

    private String ask(Message request) {
        CompletableFuture<Message> answer = new CompletableFuture<>();
        answersByTrace.put(request.text(Field.TRACE), answer);
        connection.send(request);
        return await(answer, "an answer").text(Field.RESPONSE);
    }

    private void onMessage(Connection link, Message message) {
        if (message.rejectCode() != RejectCode.NONE) {
            throw new RefusedException("the centre rejected a message with code " + message.rejectCode());
        } else if (!messages.isAuthentic(message)) {
            throw new RefusedException("the centre sent a message with a wrong MAC");
        } else if (MessageType.isAnswer(message.type())) {
            onAnswer(message);
        } else if (message.type() == MessageType.FINANCIAL) {
            onPurchase(link, message);
        } else if (message.type() == MessageType.REVERSAL) {
            books.reversed(message.text(Field.ORIGINAL));
            link.send(messages.answer(message, APPROVED));
            reversal(message.text(Field.ORIGINAL), Detail.REASON.numberIn(message))
                    .complete(message);
        } else {
            link.send(messages.answer(message, APPROVED));
        }
    }

    private void onAnswer(Message answer) {
        CompletableFuture<Message> awaited = answersByTrace.remove(answer.text(Field.TRACE));
        if (awaited == null) {
            throw new RefusedException("the centre answered trace number " + answer.text(Field.TRACE) + " unasked");
        }
        awaited.complete(answer);
    }

    private void onPurchase(Connection link, Message purchase) {
        int serial = Integer.parseInt(purchase.text(Field.CARD).substring(city.bin.length()));
        switch (serial) {
            case EMPTY_CARD -> link.send(messages.answer(purchase, NO_FUNDS));
            case SLOW_CARD -> stalled.complete(purchase);
            default -> approve(link, purchase);
        }
    }

    private void approve(Connection link, Message purchase) {
        books.issued(Messages.identity(purchase), purchase.number(Field.AMOUNT));
        link.send(messages.answer(purchase, APPROVED));
    }

    private CompletableFuture<Message> reversal(String purchase, int reason) {
        return reversals.computeIfAbsent(purchase + reason, unseen -> new CompletableFuture<>());
    }

    private void onFailure(Exception cause) {
        failure = cause;
        answersByTrace.values().forEach(answer -> answer.completeExceptionally(cause));
    }

    private Message await(CompletableFuture<Message> message, String what) {
        try {
            return message.orTimeout(PATIENCE_S, TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            String why = failure == null ? " within " + PATIENCE_S + " s" : ": " + failure;
            throw new RefusedException(city.town + " did not get " + what + why, e);
        }
    }

    @Override
    public void close() {
        connection.close();
    }
}
