package io.fareswitch.gateway.config;

import io.fareswitch.engine.settings.PurseSettings;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.Password;
import java.net.InetSocketAddress;
import java.util.Map;

/** The {@code [purse]} table. Master keys go by their terminals' ids, and passwords by their operators'. */
public record PurseConfiguration(
        InetSocketAddress listen,
        PurseSettings settings,
        Map<String, ClearKey> masterKeys,
        Map<String, Password> passwords) {}
