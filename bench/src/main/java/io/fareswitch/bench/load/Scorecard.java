package io.fareswitch.bench.load;

import io.fareswitch.bench.BenchException;
import io.fareswitch.bench.traffic.Ascii;
import io.fareswitch.bench.traffic.BouncyCastleMac;
import io.fareswitch.bench.traffic.PreparedMacs;
import io.fareswitch.bench.traffic.PreparedMacs.Leg;
import io.fareswitch.bench.traffic.Traffic;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.MacText;
import io.fareswitch.engine.wire.Message;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Holds a switch to its job: each request reaches its issuer once, and its acquirer gets the right answer once, both
 * under the right MAC. The first lapse throws.
 */
final class Scorecard {
    /** So many may be unfinished. It is less than the distance to a reversal, whose original is therefore finished. */
    static final int SPAN = 8192;

    private static final int FORWARDED = 1;
    private static final int ANSWERED = 2;
    private static final long APPROVED = '0' | '0' << 8;
    private static final long DECLINED = '5' | '1' << 8;
    private static final long DAY_CLOSED = '1' | '2' << 8;

    private final PreparedMacs macs;
    private final Traffic traffic;
    private final boolean relayed;
    private final byte[] progress = new byte[SPAN];
    private final BouncyCastleMac[] keys = BouncyCastleMac.ofAll();
    private final byte[] text = new byte[MacText.MAX_LENGTH + Long.BYTES];
    private final UnsafeBuffer textView = new UnsafeBuffer(text);
    private int oldest;
    private int next;
    private int unanswered;
    private int firstOfDay;

    /** A relay neither routes nor holds keys, so from one the sender's own MAC is right, on whichever link. */
    Scorecard(PreparedMacs macs, boolean relayed) {
        this.macs = macs;
        this.relayed = relayed;
        traffic = macs.traffic();
    }

    int next() {
        return next;
    }

    int unanswered() {
        return unanswered;
    }

    int unfinished() {
        return next - oldest;
    }

    /** Only when nothing is unfinished. */
    void rewind() {
        oldest = 0;
        next = 0;
    }

    /** Takes the next serial number. */
    int open() {
        progress[next % SPAN] = 0;
        unanswered++;
        return next++;
    }

    void onCutoff() {
        firstOfDay = next;
    }

    /** Checks a request that has reached a member, and returns its serial number. */
    int onRequest(int member, Message request) {
        int serial = Traffic.serialOf(request);
        mark(serial, FORWARDED, "reached an issuer");
        require(relayed || member == traffic.issuer(serial), serial, "reached the wrong issuer");
        require(
                hasMac(request, macs.of(serial, relayed ? Leg.FROM_ACQUIRER : Leg.TO_ISSUER)),
                serial,
                "reached its issuer with a wrong MAC");
        return serial;
    }

    /** Checks an answer that has reached a member, and returns its serial number. */
    int onAnswer(int member, Message answer) {
        int serial = Traffic.serialOf(answer);
        boolean reversal = Traffic.isReversal(serial);
        boolean early = serial >= oldest && serial < next && progress[serial % SPAN] == 0;
        mark(serial, ANSWERED, "was answered");
        unanswered--;
        long code = answer.packed(Field.RESPONSE);
        if (reversal && code == DAY_CLOSED && serial - Traffic.REVERSAL_DISTANCE < firstOfDay) {
            // The centre rightly keeps to itself a reversal whose original is in a closed day.
            mark(serial, FORWARDED, "was refused, and reached an issuer");
        } else if (code != (Traffic.isDeclined(serial) ? DECLINED : APPROVED)) {
            throw lapse(serial, "was wrongly answered with code " + answer.text(Field.RESPONSE));
        }
        require(reversal || !early, serial, "was answered before its issuer saw it");
        require(member == traffic.acquirer(serial), serial, "was answered to the wrong acquirer");
        require(hasMac(answer, macOf(serial, member, answer)), serial, "was answered with a wrong MAC");
        return serial;
    }

    /** A centre may word its own answer to a reversal, so that one MAC cannot be known in advance. */
    private int macOf(int serial, int member, Message answer) {
        if (relayed) {
            return macs.of(serial, Leg.FROM_ISSUER);
        }
        return Traffic.isReversal(serial)
                ? keys[member].of(text, MacText.write(answer, textView, 0))
                : macs.of(serial, Leg.TO_ACQUIRER);
    }

    private void mark(int serial, int step, String what) {
        if (serial < 0 || serial >= next) {
            throw new BenchException("a transaction that was never sent " + what);
        }
        if (serial < oldest || (progress[serial % SPAN] & step) != 0) {
            throw lapse(serial, what + " twice");
        }
        progress[serial % SPAN] |= (byte) step;
        while (oldest < next && progress[oldest % SPAN] == (FORWARDED | ANSWERED)) {
            oldest++;
        }
    }

    /** What to say when a switch has gone quiet. */
    BenchException silence() {
        return lapse(
                oldest, (progress[oldest % SPAN] & FORWARDED) == 0 ? "never reached its issuer" : "was never answered");
    }

    private static boolean hasMac(Message message, int mac) {
        return message.packed(Field.MAC) == Ascii.hex(mac);
    }

    private static void require(boolean holds, int serial, String otherwise) {
        if (!holds) {
            throw lapse(serial, otherwise);
        }
    }

    private static BenchException lapse(int serial, String what) {
        return new BenchException((Traffic.isReversal(serial) ? "reversal " : "purchase ") + serial + " " + what);
    }
}
