package io.fareswitch.gateway.terminal;

import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.agent.AgentService;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.TerminalAccess;
import io.fareswitch.gateway.crypto.CardKeys;
import io.fareswitch.gateway.purse.PurseService;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The kinds of terminal that a configuration serves. */
public final class Services {
    private final Map<Protocol, TerminalService> byProtocol = new EnumMap<>(Protocol.class);

    /** Before the engine's thread starts, or on it. */
    public Services(Configuration configuration, State state) {
        CardKeys keys = new CardKeys(state.settings(), configuration.keys());
        TerminalAccess access = configuration.terminals();
        if (access.purse() != null) {
            byProtocol.put(Protocol.PURSE, new PurseService(access.purse(), keys, state));
        }
        if (access.agents() != null) {
            byProtocol.put(Protocol.AGENT, new AgentService(access.agents(), keys, state));
        }
    }

    public @Nullable TerminalService of(Protocol protocol) {
        return byProtocol.get(protocol);
    }

    /** On the engine's thread, which has just taken the settings. The kinds that are served stay the same. */
    public void reconfigure(Configuration configuration, Settings settings) {
        CardKeys keys = new CardKeys(settings, configuration.keys());
        TerminalAccess access = configuration.terminals();
        if (access.purse() != null && of(Protocol.PURSE) instanceof PurseService purse) {
            purse.reconfigure(access.purse(), keys);
        }
        if (access.agents() != null && of(Protocol.AGENT) instanceof AgentService agents) {
            agents.reconfigure(access.agents(), keys);
        }
    }

    /** Any thread may tell of an order that was carried out. */
    public void onCarriedOut(Order order) {
        if (order instanceof Order.AddAgent added && of(Protocol.AGENT) instanceof AgentService agents) {
            agents.admit(added.operator(), added.passwordHash());
        }
    }
}
