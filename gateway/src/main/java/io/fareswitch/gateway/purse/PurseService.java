package io.fareswitch.gateway.purse;

import io.fareswitch.engine.state.State;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.config.PurseConfiguration;
import io.fareswitch.gateway.crypto.CardKeys;
import io.fareswitch.gateway.terminal.Conversation;
import io.fareswitch.gateway.terminal.TerminalService;

/** Placeholder. */
public final class PurseService implements TerminalService {
    public PurseService(PurseConfiguration configuration, CardKeys keys, State state) {}

    @Override
    public Protocol protocol() {
        return Protocol.PURSE;
    }

    @Override
    public int maxFrameBytes() {
        return 2050;
    }

    @Override
    public Conversation open() {
        throw new UnsupportedOperationException();
    }
}
