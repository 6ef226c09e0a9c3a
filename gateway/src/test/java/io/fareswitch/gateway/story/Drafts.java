package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.APPROVED_IN_PART;

import java.math.BigDecimal;

/** What a member is about to send. {@link City#sends} adds the fields that identify it. */
final class Drafts {
    private static final String DETAILS = "00000500030000000000010";
    private static final int PARTIAL_APPROVAL_FLAG = 21;

    private Drafts() {}

    static long yuan(String amount) {
        return new BigDecimal(amount).movePointRight(2).longValueExact();
    }

    static Frame purchase(String card, long fen) {
        return financial("0200", "00", "00", card, fen).with(60, details('0'));
    }

    /** Says that the terminal can take part of the amount. */
    static Frame welcomingPart(Frame request) {
        return request.with(60, details('1'));
    }

    static Frame inquiry(String card) {
        return financial("0200", "30", "00", card, 0).without(4, 49);
    }

    static Frame verification(String card) {
        return financial("0100", "33", "00", card, 0).without(4, 49);
    }

    static Frame preAuthorisation(String card, long fen) {
        return financial("0100", "03", "06", card, fen);
    }

    static Frame authorisation(String card, long fen) {
        return financial("0100", "00", "00", card, fen);
    }

    static Frame completion(Frame held, long fen) {
        return financial("0200", "00", "06", held.get(2), fen).with(38, authorisationCodeOf(held));
    }

    static Frame completionAdvice(Frame held, long fen) {
        return completion(held, fen).as("0220");
    }

    static Frame refund(String card, long fen) {
        return financial("0220", "20", "00", card, fen);
    }

    static Frame refund(Frame original, long fen) {
        return refund(original.get(2), fen).with(90, originalDataOf(original));
    }

    static Frame offlinePurchase(String card, long fen) {
        return financial("0220", "00", "00", card, fen);
    }

    static Frame offlineRefund(String card, long fen) {
        return financial("0220", "20", "69", card, fen);
    }

    static Frame ownAccountLoad(String card, long fen) {
        return financial("0200", "60", "91", card, fen);
    }

    static Frame cashLoad(String card, long fen) {
        return financial("0200", "63", "91", card, fen);
    }

    static Frame transferLoad(String payer, String payee, long fen) {
        return financial("0200", "62", "91", payer, fen).with(102, payer).with(103, payee);
    }

    static Frame debitOf(Frame transfer) {
        return transfer.with(3, "640000");
    }

    static Frame creditOf(Frame transfer) {
        return transfer.with(3, "650000").with(2, transfer.get(103));
    }

    static Frame fraudAdvice(String card) {
        return Frame.of("0620").with(2, card).with(48, "cloned card");
    }

    static Frame network(String code) {
        return Frame.of("0820").with(70, code);
    }

    /** That of a 0100 names its original by field 38 (JT/T table 18), any other by field 90 (table 21). */
    static Frame voidOf(Frame original) {
        Frame draft = original.without(7, 11, 38).with(3, original.get(3).startsWith("63") ? "170000" : "200000");
        return original.type().equals("0100")
                ? draft.with(38, authorisationCodeOf(original))
                : draft.as("0200").with(90, originalDataOf(original));
    }

    static Frame reversal(Frame original, String reason) {
        return original.without(7, 11).as("0420").with(60, reason).with(90, originalDataOf(original));
    }

    /** An answer as its sender would write it. An approval of a request has an authorisation code. */
    static Frame answer(Frame request, String code) {
        Frame answer = request.only(2, 3, 4, 7, 11, 15, 18, 25, 32, 33, 37, 41, 42, 49, 60, 70, 100, 102, 103)
                .as(request.answerType())
                .with(39, code);
        boolean authorises = request.type().endsWith("00") && (code.equals(APPROVED) || code.equals(APPROVED_IN_PART));
        return authorises ? answer.with(38, request.has(38) ? request.get(38) : authorisationCodeOf(request)) : answer;
    }

    static String authorisationCodeOf(Frame request) {
        return "A" + request.get(11).substring(1);
    }

    static String originalDataOf(Frame original) {
        return "%s%s%s%011d%011d"
                .formatted(
                        original.type(),
                        original.get(11),
                        original.get(7),
                        Long.parseLong(original.get(32)),
                        Long.parseLong(original.get(33)));
    }

    private static Frame financial(String type, String processing, String condition, String card, long fen) {
        return Frame.of(type)
                .with(2, card)
                .with(3, processing + "0000")
                .withFen(fen)
                .with(18, "4111")
                .with(22, "072")
                .with(25, condition)
                .with(41, "GATE0001")
                .with(42, "290000041110001")
                .with(49, "156");
    }

    private static String details(char partialApproval) {
        StringBuilder details = new StringBuilder(DETAILS);
        details.setCharAt(PARTIAL_APPROVAL_FLAG, partialApproval);
        return details.toString();
    }
}
