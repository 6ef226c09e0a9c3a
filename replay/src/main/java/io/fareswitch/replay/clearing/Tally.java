package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.MemberSettings;

/** One member's position, as its postings add up. */
final class Tally {
    private long lines;
    private long acquiredFen;
    private long issuedFen;
    private long interchangeFen;
    private long serviceFeesFen;

    void add(Posting posting) {
        lines++;
        if (posting.side == Side.ACQUIRER) {
            acquiredFen = Math.addExact(acquiredFen, posting.amountFen);
        } else {
            issuedFen = Math.addExact(issuedFen, posting.amountFen);
        }
        interchangeFen = Math.addExact(interchangeFen, posting.interchangeFen);
        serviceFeesFen = Math.addExact(serviceFeesFen, posting.serviceFeeFen);
    }

    ClearedDay.Position position(MemberSettings member) {
        return new ClearedDay.Position(
                member.id(), member.name(), lines, acquiredFen, issuedFen, interchangeFen, serviceFeesFen);
    }
}
