package io.fareswitch.gateway.admin;

import io.fareswitch.replay.clearing.ClearedDay;

/** What an operator can ask of a running switch. Any thread may call. */
public interface Operations {
    SwitchStatus status();

    /**
     * Closes the open day, and returns once its files are published.
     *
     * @throws RefusedException if a cutoff is under way, or the files cannot be published
     */
    ClearedDay cutoff();
}
