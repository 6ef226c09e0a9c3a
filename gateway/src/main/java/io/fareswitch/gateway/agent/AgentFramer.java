package io.fareswitch.gateway.agent;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Finds the frames in one connection's bytes, and passes over the noise between them. */
final class AgentFramer {
    private static final int MAX_NOISE = 4096;

    private Place place = Place.OUTSIDE;
    private int noise;

    private enum Place {
        OUTSIDE,
        AFTER_OPENING_FLAG,
        /** It may open the next frame as well. */
        AFTER_CLOSING_FLAG
    }

    /** Null if there is none yet. The start of a frame is left unconsumed. */
    @Nullable
    AgentFrame next(ByteBuffer in) {
        while (in.hasRemaining()) {
            int start = in.position();
            byte first = in.get(start);
            boolean begins = place == Place.AFTER_OPENING_FLAG
                    || (place == Place.AFTER_CLOSING_FLAG && first == AgentFrame.BINARY);
            if (first == AgentFrame.FLAG || !begins) {
                in.get();
                noise++;
                place = first == AgentFrame.FLAG ? Place.AFTER_OPENING_FLAG : Place.OUTSIDE;
                continue;
            }
            int end = start;
            while (end < in.limit() && in.get(end) != AgentFrame.FLAG) {
                end++;
            }
            if (end == in.limit()) {
                return null;
            }
            AgentFrame frame = AgentFrame.parse(in.slice(start, end - start));
            in.position(end + 1);
            if (frame != null && (frame.format() == AgentFrame.BINARY || frame.direction() == AgentFrame.REQUEST)) {
                noise = 0;
                place = Place.AFTER_CLOSING_FLAG;
                return frame;
            }
            noise += end + 1 - start;
            place = Place.AFTER_OPENING_FLAG;
        }
        return null;
    }

    /** Whether so much has come since the last frame that this is no terminal. */
    boolean isAllNoise() {
        return noise > MAX_NOISE;
    }
}
