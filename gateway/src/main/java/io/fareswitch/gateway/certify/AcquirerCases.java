package io.fareswitch.gateway.certify;

import io.fareswitch.engine.card.Yuan;
import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.Stamp;
import io.fareswitch.gateway.simulator.Cue;
import io.fareswitch.gateway.simulator.Messages;
import io.fareswitch.replay.entry.Codes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The member as an acquirer. Somebody at its terminal makes each purchase, and the centre answers as the case needs.
 */
final class AcquirerCases {
    /** A copy that comes so soon after the answer may have crossed it. */
    private static final long CROSSING_NS = TimeUnit.SECONDS.toNanos(3);

    private final Candidate member;
    private final Messages messages;
    private final String monthAndDay;
    /** When each was answered, by its identity. */
    private final Map<String, Long> settledNs = new HashMap<>();

    AcquirerCases(Candidate member, String monthAndDay) {
        this.member = member;
        this.monthAndDay = monthAndDay;
        messages = member.messages;
    }

    List<Case> all() {
        return List.of(
                on(Cue.APPROVED, "It sends a purchase", "§5.3", purchase -> answer(purchase, Messages.APPROVED)),
                on(Cue.DECLINED, "It sends one that is declined", "§5.3", purchase -> answer(purchase, "51")),
                on(
                        Cue.UNANSWERED,
                        "It reverses after a timeout, and again for a late approval",
                        "Figures 4, 12 and 13",
                        this::unanswered),
                on(Cue.WRONG_MAC, "It reverses an approval whose MAC is wrong", "§5.1.3.3.6", this::wrongMac),
                on(
                        Cue.MALFORMED,
                        "It drops a malformed approval, and reverses after a timeout",
                        "§5.1.3.3.1",
                        this::malformed),
                on(
                        Cue.REVERSAL_UNANSWERED,
                        "It sends a reversal until it is answered, if only with 12",
                        "§5.1.3.2.2, figure 15",
                        this::reversalUnanswered),
                on(
                        Cue.LINK_LOST,
                        "It keeps a reversal while its link is down, and takes 25 for an answer",
                        "Figures 4 and 17",
                        this::linkLost),
                on(
                        Cue.TERMINAL_LOST,
                        "It reverses an approval that its terminal never got",
                        "Figure 14",
                        this::terminalLost),
                on(Cue.VOIDED, "It voids a purchase", "§5.3", this::voided),
                on(
                        Cue.REFUNDED,
                        "It sends a refund advice until it gets a sound answer",
                        "§5.1.3.2.4, §5.1.3.3.1",
                        this::refunded));
    }

    private Case on(Cue cue, String title, String source, Consumer<Message> sequel) {
        return new Case("A" + cue.fen() % 100, title, source, () -> {
            member.prompt(cue.prompt());
            sequel.accept(member.expect(
                    "a purchase of " + Yuan.of(cue.fen()) + " yuan",
                    message -> is(Kind.PURCHASE, message) && message.number(Field.AMOUNT) == cue.fen()));
        });
    }

    private void unanswered(Message purchase) {
        reversed(purchase, Messages.APPROVED, Messages.TIMED_OUT);
        answer(purchase, Messages.APPROVED);
        reversed(purchase, Messages.APPROVED, Messages.LATE_ANSWER);
    }

    private void wrongMac(Message purchase) {
        member.send(messages.withWrongMac(answerTo(purchase, Messages.APPROVED)));
        reversed(purchase, Messages.APPROVED, Messages.WRONG_MAC);
    }

    private void malformed(Message purchase) {
        approveWithSyntaxError(purchase);
        reversed(purchase, Messages.APPROVED, Messages.TIMED_OUT);
    }

    private void reversalUnanswered(Message purchase) {
        Message first = reversalOf(purchase, "a reversal of it");
        Message again = reversalOf(purchase, "the same reversal again");
        settle(again, "12");
        Failure.unless(
                Messages.identity(first).equals(Messages.identity(again)),
                "the reversal came again with other fields 7 and 11");
    }

    private void linkLost(Message purchase) {
        member.dropLinks();
        reversed(purchase, "25", Messages.TIMED_OUT);
    }

    private void terminalLost(Message purchase) {
        answer(purchase, Messages.APPROVED);
        reversed(purchase, Messages.APPROVED, Messages.TERMINAL_UNREACHED, Messages.TERMINAL_FAILED);
    }

    private void voided(Message purchase) {
        answer(purchase, Messages.APPROVED);
        followed(purchase, Kind.PURCHASE_VOID);
    }

    private void refunded(Message purchase) {
        answer(purchase, Messages.APPROVED);
        approveWithSyntaxError(member.expect("a refund", message -> is(Kind.REFUND, message)));
        followed(purchase, Kind.REFUND);
    }

    private void approveWithSyntaxError(Message message) {
        member.send(messages.with(answerTo(message, Messages.APPROVED), Field.AMOUNT, "00000000010X"));
    }

    private void followed(Message purchase, Kind kind) {
        Message next = member.expect("a " + Codes.words(kind), message -> is(kind, message));
        settle(next, Messages.APPROVED);
        requireSame(purchase, next, Field.CARD);
        requireSame(purchase, next, Field.AMOUNT);
        Failure.unless(
                names(next, purchase), "field 90 does not name the purchase; wanted " + Messages.identity(purchase));
    }

    /** It is answered before it is judged, so that a wrong one is not sent for ever. */
    private void reversed(Message purchase, String response, Integer... reasons) {
        Message reversal = reversalOf(purchase, "a reversal with reason " + Codes.reason(reasons[0]));
        settle(reversal, response);
        int reason = Detail.REASON.numberIn(reversal);
        Failure.unless(
                List.of(reasons).contains(reason),
                "wanted reason " + Codes.reason(reasons[0]) + " in field 60, found " + Codes.reason(reason));
        Failure.unless(
                names(reversal, purchase),
                "field 90 does not name the purchase; wanted " + Messages.identity(purchase));
        Failure.unless(Stamp.of(reversal) != Stamp.of(purchase), "the reversal has the purchase's fields 7 and 11");
        Stream.of(Field.CARD, Field.PROCESSING_CODE, Field.TERMINAL)
                .forEach(field -> requireSame(purchase, reversal, field));
    }

    private Message reversalOf(Message purchase, String what) {
        return member.expect(
                what,
                message -> is(Kind.REVERSAL, message)
                        && message.agreesWith(purchase, Field.AMOUNT)
                        && !settledNs.containsKey(Messages.identity(message)));
    }

    /** Copies that were on their way when it was answered are no fault. Later ones are. */
    void ignoreRepeats() {
        member.ignore((message, cameNs) -> {
            Long answeredNs = is(Kind.REVERSAL, message) || is(Kind.REFUND, message)
                    ? settledNs.get(Messages.identity(message))
                    : null;
            return answeredNs != null && cameNs - answeredNs < CROSSING_NS;
        });
    }

    private void settle(Message message, String response) {
        settledNs.put(Messages.identity(message), System.nanoTime());
        answer(message, response);
    }

    private void answer(Message message, String response) {
        member.send(answerTo(message, response));
    }

    private Message answerTo(Message message, String response) {
        return messages.with(messages.answer(message, response), Field.SETTLEMENT_DATE, monthAndDay);
    }

    private static boolean names(Message message, Message original) {
        return message.has(Field.ORIGINAL) && message.text(Field.ORIGINAL).equals(Messages.identity(original));
    }

    private static void requireSame(Message purchase, Message other, Field field) {
        Failure.unless(other.agreesWith(purchase, field), "field " + field.number() + " is not the purchase's");
    }

    private static boolean is(Kind kind, Message message) {
        return !MessageType.isAnswer(message.type()) && Kind.of(message) == kind;
    }
}
