package io.fareswitch.replay.examination;

import java.io.IOException;
import java.io.InputStream;

/**
 * A whole file from a member, unpacked.
 *
 * @param name in upper case, as it is remembered and reported
 */
public record Upload(String member, String name, Type type, Content content) {
    /** What a file holds, as its name says. */
    public enum Type {
        /** ONF. */
        RIDES,
        /** ONI. */
        RISKS,
        /** FH. */
        CITY_RIDES,
        /** UB. */
        BLACKLIST,
        /** DE. */
        RETURNS,
        DISPUTES;

        public boolean isSequential() {
            return this == RIDES || this == RISKS;
        }
    }

    /** Its bytes, as often as they are wanted. */
    @FunctionalInterface
    public interface Content {
        InputStream open() throws IOException;
    }
}
