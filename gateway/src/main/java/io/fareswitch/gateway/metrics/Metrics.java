package io.fareswitch.gateway.metrics;

import io.fareswitch.engine.settings.Limits;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.gateway.admin.SwitchStatus;
import io.fareswitch.gateway.link.LinkHealth;
import io.fareswitch.replay.moment.MemberStatus;
import java.util.List;
import java.util.Map;

/**
 * The switch's numbers at one moment. Counts run from the start of the process, and times are in seconds.
 *
 * @param takenMs the wall clock; so are the other instants
 * @param transit for each event, from its being read until all that it causes is durable and queued for its socket
 * @param sync each wait for the journal's disk
 * @param ringDepth how many events each batch began with
 * @param terminalCalls by protocol
 * @param members as in the status, and in its order
 */
public record Metrics(
        long takenMs,
        SwitchStatus status,
        Limits limits,
        Day day,
        Distribution transit,
        Distribution sync,
        Distribution ringDepth,
        Map<Protocol, Long> terminalCalls,
        List<MemberMetrics> members) {
    /**
     * How the settlement calendar stands.
     *
     * @param openedMs the last cutoff, or the first start if there has been none
     * @param unpublished days that have been cut off, and have no files yet
     */
    public record Day(long openedMs, int unpublished) {}

    /** What a member sent that the centre answered. */
    public enum Type {
        /** 0100 and 0200. */
        REQUEST,
        /** 0220 and 0620. */
        ADVICE,
        /** 0420. */
        REVERSAL
    }

    /** How a request for an issuer ended. */
    public enum Outcome {
        APPROVED,
        /** By the issuer, or for the bad MAC of its answer. */
        DECLINED,
        TIMED_OUT,
        /** Code 91, whether the centre could not reach it or it said so itself. */
        UNAVAILABLE,
        /** Reversed by its acquirer before the answer came. */
        OVERTAKEN
    }

    /** So many answers of one type had this result: field 39, or "other" once too many kinds have been seen. */
    public record Answers(Type type, String result, long count) {
        public boolean approved() {
            return ResponseCode.isApproval(ResponseCode.of(result));
        }
    }

    /**
     * What a member was told of its own messages.
     *
     * @param busy rejects with code 20000
     * @param malformed the other rejects
     */
    public record AsAcquirer(List<Answers> answers, long busy, long malformed) {}

    /**
     * How a member served the requests for its cards.
     *
     * @param latency from a request's being read until the answer was, or it timed out
     */
    public record AsIssuer(Map<Outcome, Long> outcomes, Distribution latency) {}

    /**
     * One member's numbers.
     *
     * @param oldestAdviceSeconds 0 if none is stored
     */
    public record MemberMetrics(
            MemberStatus status, AsAcquirer acquirer, AsIssuer issuer, double oldestAdviceSeconds, LinkHealth links) {}
}
