package io.fareswitch.gateway.certify;

import io.fareswitch.engine.card.Yuan;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.ReversalReason;
import io.fareswitch.gateway.simulator.Messages;
import io.fareswitch.replay.entry.Codes;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The member as the issuer of a test card. Where it tells the card's balance, that is checked too. */
final class IssuerCases {
    private static final long FARE_FEN = 200;
    private static final long TOO_MUCH_FEN = 99_999_900;
    private static final int TIMEOUT = ReversalReason.TIMEOUT.code();
    private static final int LATE_ANSWER = ReversalReason.LATE_ANSWER.code();

    /** In field 54: the sign and the amount of the second balance, which is what is available. */
    private static final Pattern AVAILABLE = Pattern.compile(".{27}([CD])([0-9]{12})");

    private final Candidate member;
    private final Messages messages;
    private final String card;
    private final String monthAndDay;
    private final String id;
    private final boolean dualMessage;
    private boolean checkedBalances;

    IssuerCases(Candidate member, MemberSettings settings, String card, String monthAndDay) {
        this.member = member;
        id = settings.id();
        dualMessage = settings.dualMessage();
        this.card = card;
        this.monthAndDay = monthAndDay;
        messages = member.messages;
    }

    boolean hasCheckedBalances() {
        return checkedBalances;
    }

    List<Case> all() {
        // A dual-message issuer hears of refunds only in its file.
        return Stream.concat(ofPurchases().stream(), ofOtherKinds().stream())
                .filter(each -> !(dualMessage && each.id().equals("I15")))
                .toList();
    }

    private List<Case> ofPurchases() {
        return List.of(
                moving("I1", "It approves a purchase", "§5.3", -FARE_FEN, this::approved),
                moving(
                        "I2",
                        "A request with a wrong MAC gets A0",
                        "§5.1.3.3.4",
                        0,
                        () -> gets("A0", messages.withWrongMac(purchase(FARE_FEN)))),
                moving(
                        "I3",
                        "It reverses an approved purchase",
                        "§5.1.3.2.3, figures 8 and 10",
                        0,
                        () -> reverses(approved(), TIMEOUT)),
                moving("I4", "A reversal that comes three times counts once", "§5.1.3.2.3", 0, this::repeatedReversal),
                moving(
                        "I5",
                        "A reversal of what it never got is refused with 25",
                        "Figure 6",
                        0,
                        () -> gets("25", messages.reversalOf(purchase(FARE_FEN), TIMEOUT))),
                mismatch("I6", "amount", "64", Field.AMOUNT, Messages.amount(FARE_FEN + 100)),
                mismatch(
                        "I7",
                        "card",
                        "14",
                        Field.CARD,
                        card.substring(0, card.length() - 1) + (card.endsWith("0") ? "1" : "0")),
                mismatch("I8", "terminal", "97", Field.TERMINAL, "GATE0002"),
                moving(
                        "I9",
                        "A reversal of a declined purchase is refused with 12",
                        "Table 5",
                        0,
                        this::declinedOriginal),
                moving(
                        "I10",
                        "A reversal with a wrong MAC gets A0, and undoes nothing",
                        "§5.1.3.3.5",
                        -FARE_FEN,
                        () -> gets("A0", messages.withWrongMac(messages.reversalOf(approved(), TIMEOUT)))),
                moving(
                        "I11",
                        "A second reversal, for a late answer, moves no more",
                        "Figure 9",
                        0,
                        this::secondReversal),
                moving(
                        "I12",
                        "It takes a reversal that comes before it has answered",
                        "Figure 11",
                        0,
                        this::earlyReversal),
                moving("I13", "It connects again, and takes a stored reversal", "Figure 16", 0, this::storedReversal));
    }

    private List<Case> ofOtherKinds() {
        return List.of(
                moving(
                        "I14",
                        "It voids a purchase",
                        "§5.3",
                        0,
                        () -> follows(dualMessage ? Kind.AUTHORISATION_VOID : Kind.PURCHASE_VOID)),
                moving("I15", "It takes a refund advice", "§5.1.3.2.4", 0, () -> follows(Kind.REFUND)),
                moving(
                        "I16",
                        "It answers a pre-authorisation, and its reversal",
                        "§5.1.3.2.1",
                        0,
                        () -> optional(Kind.PRE_AUTHORISATION)),
                moving(
                        "I17",
                        "It answers a cash load, and its reversal",
                        "§5.1.3.4.1",
                        0,
                        () -> optional(Kind.CASH_LOAD)),
                moving(
                        "I18",
                        "It answers a load from an account, and its reversal",
                        "§5.1.3.4.1",
                        0,
                        () -> optional(Kind.LOAD)));
    }

    static void require(String wanted, Message answer) {
        Failure.unless(
                answer.text(Field.RESPONSE).equals(wanted),
                "wanted " + Codes.response(wanted) + " in field 39, found "
                        + Codes.response(answer.text(Field.RESPONSE)));
    }

    private Case moving(String name, String title, String source, long fen, Runnable run) {
        return new Case(name, title, source, () -> {
            OptionalLong before = balance();
            run.run();
            OptionalLong after = balance();
            if (before.isPresent() && after.isPresent()) {
                checkedBalances = true;
                long movedFen = after.getAsLong() - before.getAsLong();
                Failure.unless(
                        movedFen == fen, "wanted the balance to move by " + fen + " fen, and it moved by " + movedFen);
            }
        });
    }

    private Case mismatch(String name, String what, String response, Field field, String text) {
        return moving(
                name,
                "A reversal with another " + what + " is refused with " + response,
                "Table 5",
                -FARE_FEN,
                () -> gets(response, messages.with(messages.reversalOf(approved(), TIMEOUT), field, text)));
    }

    /** The standard names no code for a repeat, so any will do. */
    private void repeatedReversal() {
        Message reversal = messages.reversalOf(approved(), TIMEOUT);
        gets(Messages.APPROVED, reversal);
        member.ask(reversal);
        member.ask(reversal);
    }

    private void declinedOriginal() {
        Message purchase = purchase(TOO_MUCH_FEN);
        boolean approved = isApproval(member.ask(purchase));
        Message answer = member.ask(messages.reversalOf(purchase, TIMEOUT));
        Failure.unless(!approved, "it approved " + Yuan.of(TOO_MUCH_FEN) + " yuan; use a card that holds less");
        require("12", answer);
    }

    private void secondReversal() {
        Message purchase = approved();
        reverses(purchase, TIMEOUT);
        member.ask(messages.reversalOf(purchase, LATE_ANSWER));
    }

    private void earlyReversal() {
        Message purchase = purchase(FARE_FEN);
        Message reversal = messages.reversalOf(purchase, Messages.TIMED_OUT);
        member.send(purchase);
        boolean undone = isApproval(member.ask(reversal));
        if (isApproval(member.answerTo(purchase))) {
            undone |= isApproval(member.ask(messages.reversalOf(purchase, LATE_ANSWER)));
            Failure.unless(undone, "it approved the purchase, and refused both of its reversals");
        }
    }

    private void storedReversal() {
        Message purchase = approved();
        member.dropLinks();
        reverses(purchase, TIMEOUT);
    }

    private void follows(Kind second) {
        Message original = purchase(FARE_FEN);
        gets(Messages.APPROVED, passedOn(messages.following(second, original, gets(Messages.APPROVED, original))));
    }

    /** A member need not offer it, and these have no chip data. But what it approves, it must be able to reverse. */
    private void optional(Kind kind) {
        Message request = passedOn(messages.request(kind, card, FARE_FEN));
        if (isApproval(member.ask(request))) {
            reverses(request, TIMEOUT);
        }
    }

    private Message approved() {
        Message purchase = purchase(FARE_FEN);
        Message answer = gets(Messages.APPROVED, purchase);
        Failure.unless(
                !answer.has(Field.AMOUNT) || answer.agreesWith(purchase, Field.AMOUNT), "the approval changes field 4");
        return purchase;
    }

    private void reverses(Message original, int reason) {
        gets(Messages.APPROVED, messages.reversalOf(original, reason));
    }

    private Message gets(String response, Message message) {
        Message answer = member.ask(message);
        require(response, answer);
        return answer;
    }

    private OptionalLong balance() {
        Message answer = member.ask(
                passedOn(messages.request(dualMessage ? Kind.DUAL_MESSAGE_INQUIRY : Kind.BALANCE_INQUIRY, card, 0)));
        Matcher available =
                AVAILABLE.matcher(isApproval(answer) && answer.has(Field.BALANCES) ? answer.text(Field.BALANCES) : "");
        return available.matches()
                ? OptionalLong.of(
                        Long.parseLong(available.group(2)) * (available.group(1).equals("C") ? 1 : -1))
                : OptionalLong.empty();
    }

    private Message purchase(long fen) {
        return passedOn(messages.request(dualMessage ? Kind.AUTHORISATION : Kind.PURCHASE, card, fen));
    }

    /** With the two fields that the centre adds. */
    private Message passedOn(Message request) {
        return messages.with(messages.with(request, Field.SETTLEMENT_DATE, monthAndDay), Field.RECEIVER, id);
    }

    private static boolean isApproval(Message answer) {
        return ResponseCode.isApproval(ResponseCode.of(answer));
    }
}
