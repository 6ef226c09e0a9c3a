package io.fareswitch.gateway.admin;

import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.examination.Ruling;
import io.fareswitch.replay.examination.Waiting;
import java.util.List;

/** What an operator can ask of a running switch. Any thread may call. */
public interface Operations {
    /** How many {@link #waiting} gives at the most. */
    int MAX_WAITING = 10_000;

    /** An order to fetch an upload from its member's own server. The date is YYYYMMDD. */
    record Fetch(String member, String name, String date) {}

    SwitchStatus status();

    /**
     * Reads the configuration file again, and says what has changed.
     *
     * @throws RefusedException if it is wrong, or any of it needs a restart; then nothing has changed
     */
    List<String> reload();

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

    /** The suspect rides, or the disputes, that wait for an operator, oldest first. */
    List<Waiting> waiting(boolean suspects);

    /**
     * Carries out a ruling, and says what it did.
     *
     * @throws RefusedException if any of it cannot be done; then none is
     */
    List<String> rule(Ruling ruling);

    /** Returns once the file is journalled. */
    Receipt fetch(Fetch order);

    CardOperations cards();

    MemberOperations members();
}
