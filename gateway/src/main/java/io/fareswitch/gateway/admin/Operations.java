package io.fareswitch.gateway.admin;

import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.replay.clearing.ClearedDay;
import java.util.List;

/** What an operator can ask of a running switch. Any thread may call. */
public interface Operations {
    SwitchStatus status();

    /**
     * Closes the open day, and returns once its files are published.
     *
     * @throws RefusedException if a cutoff is under way, or the files cannot be published
     */
    ClearedDay cutoff();

    /**
     * Opens the day's next clearing session.
     *
     * @throws RefusedException if the day has had all that it may
     */
    SwitchStatus nextSession();

    /** The MAC and PIN keys in force. */
    List<WorkingKey> workingKeys();

    /**
     * Sends a member a new key, and returns once it has accepted it.
     *
     * @throws RefusedException if it cannot be sent, or is refused, or has no answer within the issuer timeout
     */
    WorkingKey resetKey(String member, KeyUse use);
}
