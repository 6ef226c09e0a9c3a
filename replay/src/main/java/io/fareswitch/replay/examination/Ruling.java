package io.fareswitch.replay.examination;

import java.util.List;

/**
 * An operator's word on what waits.
 *
 * @param references system references; none means every suspect that the member sent
 * @param member with no references, whose suspects; for a dispute without an original, the other member; else empty
 * @param amountFen of a dispute that is granted: what its raiser gets, or pays if it is negative
 */
public record Ruling(Action action, List<String> references, String member, long amountFen) {
    /** The first two are for suspects, the others for disputes. */
    public enum Action {
        SETTLE,
        REFUSE,
        GRANT,
        DISMISS;

        boolean isForSuspects() {
            return this == SETTLE || this == REFUSE;
        }
    }
}
