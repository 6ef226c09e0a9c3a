package io.fareswitch.gateway.agent;

import io.fareswitch.engine.agent.Agents;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.config.AgentConfiguration;
import io.fareswitch.gateway.crypto.CardKeys;
import io.fareswitch.gateway.crypto.Password;
import io.fareswitch.gateway.terminal.Conversation;
import io.fareswitch.gateway.terminal.TerminalService;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** What the connections of agents' terminals share: passwords, keys, and who is logged in where. */
public final class AgentService implements TerminalService {
    /** The longest request is 134 bytes with every byte escaped. One of an unknown type may be longer. */
    private static final int MAX_FRAME_BYTES = 1024;

    final Crc crc;
    volatile CardKeys keys;

    private final Map<String, Password> passwords = new ConcurrentHashMap<>();
    private final Map<String, List<String>> operatorsByTerminal = new HashMap<>();
    private final SecureRandom random = new SecureRandom();

    public AgentService(AgentConfiguration configuration, CardKeys keys, State state) {
        this.keys = keys;
        crc = configuration.crc();
        new Agents(state, new Tables(state))
                .all().stream()
                        .filter(account -> account.added() != null)
                        .forEach(account -> admit(account.id(), account.passwordHash()));
        passwords.putAll(configuration.passwords());
    }

    /** Any thread may call it. The engine refuses an operator that has been removed. */
    public void reconfigure(AgentConfiguration reloaded, CardKeys cardKeys) {
        keys = cardKeys;
        passwords.putAll(reloaded.passwords());
    }

    /** Any thread may give an operator a password. */
    public void admit(String operator, String passwordHash) {
        passwords.put(operator, Password.parse(passwordHash));
    }

    @Override
    public Protocol protocol() {
        return Protocol.AGENT;
    }

    @Override
    public int maxFrameBytes() {
        return MAX_FRAME_BYTES;
    }

    @Override
    public Conversation open() {
        return new AgentConversation(this);
    }

    boolean isPassword(String operator, byte[] md5) {
        Password password = passwords.get(operator);
        return password != null && password.matchesMd5(md5);
    }

    /** The same operator may come again, since a link that has died is not always known to have. */
    boolean isInUse(String terminal, String operator) {
        return operatorsByTerminal.getOrDefault(terminal, List.of()).stream()
                .anyMatch(other -> !other.equals(operator));
    }

    /** Returns a session code, which reads as BCD and is not zero. */
    int logIn(String terminal, String operator) {
        operatorsByTerminal
                .computeIfAbsent(terminal, unused -> new ArrayList<>())
                .add(operator);
        return Integer.parseUnsignedInt(Integer.toString(1 + random.nextInt(99_999_999)), 16);
    }

    void logOut(String terminal, String operator) {
        Objects.requireNonNull(operatorsByTerminal.get(terminal)).remove(operator);
    }
}
