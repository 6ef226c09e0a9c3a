package io.fareswitch.replay.entry;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.schema.RideJudgedDecoder;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.ReversalReason;

/** Why an entry ended as it did, in words from a small set. */
public final class Causes {
    private Causes() {}

    /**
     * Of a request or advice.
     *
     * @param concluded how it first ended
     * @param now what has become of it since
     * @param byIssuer whether the response is its issuer's
     * @param reason of its last reversal; 0 for none
     */
    public static String of(Status concluded, Status now, short response, boolean byIssuer, int reason) {
        return switch (now) {
            case DECLINED ->
                (byIssuer ? "the issuer declined " : "the centre declined ")
                        + Codes.response(ResponseCode.text(response));
            case TIMED_OUT -> "no answer from the issuer in time" + (reason == 0 ? "" : ", reversed " + reason);
            case WITHDRAWN -> withdrawn(concluded, reason) + ", reversed " + reason;
            case OVERTAKEN, REVERSED ->
                concluded == Status.OVERTAKEN
                        ? "the acquirer reversed it before the issuer answered"
                        : "the acquirer reversed it" + because(reason);
            case PARTLY_REVERSED -> "the acquirer reversed a part" + because(reason);
            case VOIDED -> "a void followed";
            case REFUNDED -> "a refund followed";
            default -> "";
        };
    }

    public static String ofNotAdmitted(short response) {
        return response == ResponseCode.APPROVED
                ? "a repeat of what the centre had accepted"
                : "the centre refused it with " + Codes.response(ResponseCode.text(response));
    }

    public static String of(RideJudgedDecoder ride) {
        return switch (ride.fate()) {
            case NOTED -> "a test, or the report of a locked card";
            case RISK_NOTICE -> "a risk notice";
            default -> Codes.flaw(ride.flaw());
        };
    }

    public static String of(CaseAdvancedDecoder step) {
        return switch (step.step()) {
            case RETURNED -> "its issuer sent the ride back, with error code " + step.code();
            case SETTLED -> "an operator let the suspect clear";
            case REFUSED -> "an operator ruled against the suspect";
            default -> Codes.dispute(step.code());
        };
    }

    public static String of(Grant grant) {
        return switch (grant.ground()) {
            case NONE -> "nobody has said whether it reached the card";
            case TERMINAL -> "on the terminal's word";
            case CARD -> "on the card's word, at its next visit";
            case RIDE -> "on the card's word, in a later ride";
            case OPERATOR -> "on an operator's word";
        };
    }

    private static String because(int reason) {
        return reason == 0 ? "" : ", reason " + Codes.reason(reason);
    }

    private static String withdrawn(Status concluded, int reason) {
        if (concluded == Status.TIMED_OUT) {
            return "approved after the timeout";
        } else if (concluded == Status.DECLINED) {
            return "approved after it had been declined";
        } else if (concluded == Status.APPROVED) {
            return "approved, but the answer could not reach the acquirer";
        }
        return reason == ReversalReason.BAD_ANSWER_MAC.code()
                ? "approved, but an answer had a wrong MAC"
                : "the payer approved, but the card's issuer did not";
    }
}
