package io.fareswitch.gateway.purse;

import io.fareswitch.engine.purse.PurseRules;
import io.fareswitch.engine.purse.wire.PurseCodec;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.config.PurseConfiguration;
import io.fareswitch.gateway.crypto.CardKeys;
import io.fareswitch.gateway.terminal.Conversation;
import io.fareswitch.gateway.terminal.TerminalService;
import java.util.HashMap;
import java.util.Map;

/** Serves the terminals of JT/T §7. It holds their keys, and belongs to the terminals' thread. */
public final class PurseService implements TerminalService {
    volatile PurseConfiguration configuration;
    volatile ChipChecks chips;
    /** Each terminal's latest, wrapped. The engine judges whether it still counts. */
    final Map<String, byte[]> macKeys = new HashMap<>();

    public PurseService(PurseConfiguration configuration, CardKeys keys, State state) {
        this.configuration = configuration;
        chips = new ChipChecks(keys);
        Tables tables = new Tables(state);
        for (String id : configuration.masterKeys().keySet()) {
            PurseRules.macKeyOf(tables, id).ifPresent(key -> macKeys.put(id, key));
        }
    }

    /** Any thread may call it. */
    public void reconfigure(PurseConfiguration reloaded, CardKeys keys) {
        configuration = reloaded;
        chips = new ChipChecks(keys);
    }

    @Override
    public Protocol protocol() {
        return Protocol.PURSE;
    }

    @Override
    public int maxFrameBytes() {
        return Short.BYTES + PurseCodec.LONGEST;
    }

    @Override
    public Conversation open() {
        return new PurseConversation(this);
    }
}
