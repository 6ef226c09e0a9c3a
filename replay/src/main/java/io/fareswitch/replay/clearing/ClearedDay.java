package io.fareswitch.replay.clearing;

import io.fareswitch.engine.record.Publication;
import java.util.List;

/**
 * The outcome of a day. The members' nets and the centre's fees sum to zero.
 *
 * @param publication its files and their digests
 */
public record ClearedDay(List<Position> positions, long centreFeesFen, Publication publication) {
    /**
     * One member's day. A positive amount is owed to the member.
     *
     * @param lines in its detail files
     * @param acquiredFen for other members' cards at its terminals
     * @param issuedFen for its cards at other members' terminals
     */
    public record Position(
            String member,
            String name,
            long lines,
            long acquiredFen,
            long issuedFen,
            long interchangeFen,
            long serviceFeesFen) {
        public long netFen() {
            return acquiredFen + issuedFen + interchangeFen + serviceFeesFen;
        }
    }
}
