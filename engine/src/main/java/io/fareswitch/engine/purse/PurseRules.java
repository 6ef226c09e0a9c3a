package io.fareswitch.engine.purse;

import io.fareswitch.engine.terminal.Office;
import io.fareswitch.engine.terminal.TerminalRules;

/** Placeholder. */
public final class PurseRules implements TerminalRules {
    public PurseRules(Office office) {}

    @Override
    public byte[] onCall(byte[] call) {
        return call;
    }
}
