package io.fareswitch.gateway.certify;

import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.Secrets;
import io.fareswitch.gateway.simulator.Captions;
import io.fareswitch.gateway.simulator.Line;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.HexFormat;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One that crossed the link.
 *
 * @param fault what is wrong with its syntax or its MAC; else empty
 * @param message null if it does not parse
 */
record Frame(
        boolean fromMember,
        LocalTime time,
        long elapsedNs,
        int length,
        @Nullable Message message,
        String fault,
        String hex) {
    /** Tracks and PIN blocks are blanked. Of one that does not parse they cannot be found, so it is kept whole. */
    static Frame of(boolean fromMember, ZoneId zone, byte[] bytes, @Nullable Message message, String fault) {
        byte[] shown = bytes.clone();
        if (message != null) {
            Secrets.copyBlanked(message, new UnsafeBuffer(shown), 0);
        }
        return new Frame(
                fromMember,
                LocalTime.now(zone),
                System.nanoTime(),
                bytes.length,
                message,
                fault,
                HexFormat.of().withUpperCase().formatHex(Line.framed(shown)));
    }

    String caption() {
        return (message == null ? length + " bytes" : Captions.of(message)) + (fault.isEmpty() ? "" : "; " + fault);
    }
}
