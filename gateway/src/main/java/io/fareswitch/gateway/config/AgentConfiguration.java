package io.fareswitch.gateway.config;

import io.fareswitch.engine.settings.AgentSettings;
import io.fareswitch.gateway.agent.Crc;
import io.fareswitch.gateway.crypto.Password;
import java.net.InetSocketAddress;
import java.util.Map;

/** The {@code [agents]} table. Passwords go by their operators' numbers. */
public record AgentConfiguration(
        InetSocketAddress listen, Crc crc, AgentSettings settings, Map<String, Password> passwords) {}
