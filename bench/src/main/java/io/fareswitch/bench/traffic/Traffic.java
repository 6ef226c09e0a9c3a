package io.fareswitch.bench.traffic;

import io.fareswitch.engine.wire.Digits;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import org.agrona.MutableDirectBuffer;

/**
 * A day's transactions, each a function of its serial number: purchases between random pairs of members, of which two
 * in a hundred are declined and one is later reversed. No two share fields 7 and 11.
 */
public final class Traffic {
    /** Serial numbers have eight digits. */
    public static final int LIMIT = 100_000_000;

    /** A reversal undoes the approved purchase this many serial numbers before it. */
    public static final int REVERSAL_DISTANCE = 8249;

    /** No frame is longer. */
    public static final int MAX_FRAME = 512;

    /** Field 37 ends with the serial number, and every switch returns it. */
    static final int SERIAL_IN_REFERENCE = 4;

    private static final int[] FARES_FEN = {200, 300, 500, 900};

    private final String time =
            ZonedDateTime.now(ZoneId.of("Asia/Shanghai")).format(DateTimeFormatter.ofPattern("MMddHH'0000'"));
    private final Route[] routes;

    public Traffic() {
        List<Route> all = new ArrayList<>();
        for (Member acquirer : Member.ALL) {
            for (Member issuer : Member.ALL) {
                for (int fareFen : FARES_FEN) {
                    if (!issuer.equals(acquirer)) {
                        all.add(new Route(acquirer, issuer, fareFen, time));
                    }
                }
            }
        }
        routes = all.toArray(Route[]::new);
    }

    public static boolean isReversal(int serial) {
        return serial % 100 == 99 && serial >= REVERSAL_DISTANCE;
    }

    public static boolean isDeclined(int serial) {
        return serial % 50 == 7;
    }

    /** The serial number of a request or answer, or a negative number if it has none. */
    public static int serialOf(Message message) {
        return message.has(Field.RETRIEVAL_REFERENCE)
                ? (int) Digits.parse(
                        message.buffer(), message.offset(Field.RETRIEVAL_REFERENCE) + SERIAL_IN_REFERENCE, Long.BYTES)
                : -1;
    }

    public byte[] signOn(Member member) {
        return Frames.network("0820", member, time, "999999", "001");
    }

    public int acquirer(int serial) {
        return route(purchaseOf(serial)).acquirer;
    }

    public int issuer(int serial) {
        return route(purchaseOf(serial)).issuer;
    }

    /** Writes the acquirer's frame, and returns its length with the prefix. */
    public int writeRequest(int serial, int mac, MutableDirectBuffer out, int at) {
        Route route = route(purchaseOf(serial));
        return write(isReversal(serial) ? route.reversal : route.purchase, serial, mac, out, at);
    }

    /** Writes the issuer's frame, and returns its length with the prefix. */
    public int writeAnswer(int serial, int mac, MutableDirectBuffer out, int at) {
        Route route = route(purchaseOf(serial));
        Template verdict = isDeclined(serial) ? route.decline : route.approval;
        return write(isReversal(serial) ? route.reversalAnswer : verdict, serial, mac, out, at);
    }

    private static int write(Template template, int serial, int mac, MutableDirectBuffer out, int at) {
        int length = template.write(serial, purchaseOf(serial), out, at);
        Ascii.put(out, at + length - Long.BYTES, Ascii.hex(mac));
        return length;
    }

    private static int purchaseOf(int serial) {
        return isReversal(serial) ? serial - REVERSAL_DISTANCE : serial;
    }

    private Route route(int purchase) {
        long mixed = purchase * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9L;
        return routes[(int) (((mixed >>> 32) * routes.length) >>> 32)];
    }
}
