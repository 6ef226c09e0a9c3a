package io.fareswitch.gateway.simulation.cards;

import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.terminal.Rig;
import java.util.Arrays;

/** A terminal's link, which may be cut before, within or after any message. It gives no bytes if no answer came. */
final class Line {
    /** How long a message may be on its way. */
    static final int LONGEST_DELAY_S = 600;

    private static final byte[] SILENCE = new byte[0];

    private final Town town;
    private final Protocol protocol;
    private Rig.Wire wire;
    private String message = "";
    private Errand errand;

    /** A message on a link that its terminal has given up. */
    record HeldUp(String message, Errand errand, Rig.Wire wire, byte[] frame, long sentS) {
        void arrive(Town town) {
            if (!wire.isClosed() && town.nowS() <= sentS + LONGEST_DELAY_S) {
                town.note("arrives late", message);
                if (errand != null) {
                    errand.card.isMuddled = true;
                }
                town.centre.survives(Mishap.CRASH_IN_A_MESSAGE, 2, errand, () -> wire.send(frame));
            }
            wire.close();
        }
    }

    Line(Town town, Protocol protocol) {
        this.town = town;
        this.protocol = protocol;
    }

    /** Says what the next message is. The errand is null unless it may get a grant. */
    void carries(String next, Errand forErrand) {
        message = next;
        errand = forErrand;
    }

    boolean isUp() {
        return wire != null && !wire.isClosed();
    }

    byte[] send(byte[] frame) {
        Rig.Wire link = isUp() ? wire : town.centre.rig.connect(protocol);
        wire = null;
        // B003 has no second step, so nothing could undo one that came after its terminal had given up.
        if (!message.equals("B003") && town.strikes(Mishap.REQUEST_HELD_UP)) {
            town.heldUp.add(new HeldUp(message, errand, link, frame, town.nowS()));
            return SILENCE;
        }
        if (town.strikes(Mishap.REQUEST_LOST)) {
            link.send(Arrays.copyOf(frame, town.dice.below(frame.length)));
            return cut(link, "before");
        }
        byte[][] answer = {SILENCE};
        if (!town.centre.survives(Mishap.CRASH_IN_A_MESSAGE, 2, errand, () -> answer[0] = link.send(frame))) {
            return cut(link, "by a crash in");
        }
        Invariant.ANSWERS.require(answer[0].length > 0, message, "the centre is silent");
        if (town.strikes(Mishap.ANSWER_LOST)) {
            return cut(link, "after");
        }
        wire = link;
        return answer[0];
    }

    private byte[] cut(Rig.Wire link, String when) {
        town.note("cut " + when, message);
        link.close();
        return SILENCE;
    }
}
