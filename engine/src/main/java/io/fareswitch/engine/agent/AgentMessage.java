package io.fareswitch.engine.agent;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The messages of Agent POS §2.1, with the lengths of their data. */
public enum AgentMessage {
    INITIALISE(0xB000, 26, 9),
    LOG_IN(0xB001, 26, 17),
    CARD_STATUS(0xB002, 23, 3),
    M1_LOAD(0xB003, 44, 2),
    TOTALS(0xB006, 22, 10),
    APPLY(0xB040, 49, 10),
    COMMIT(0xB041, 42, 2);

    private final int type;
    private final int requestBytes;
    private final int replyBytes;

    AgentMessage(int type, int requestBytes, int replyBytes) {
        this.type = type;
        this.requestBytes = requestBytes;
        this.replyBytes = replyBytes;
    }

    public static @Nullable AgentMessage of(int type) {
        return Stream.of(values())
                .filter(message -> message.type == type)
                .findFirst()
                .orElse(null);
    }

    /** Its MTI. */
    public int type() {
        return type;
    }

    public int requestBytes() {
        return requestBytes;
    }

    public int replyBytes() {
        return replyBytes;
    }

    /** Whether it carries a password. Every other begins with the session code. */
    public boolean hasPassword() {
        return this == INITIALISE || this == LOG_IN;
    }
}
