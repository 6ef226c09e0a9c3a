package io.fareswitch.gateway.config;

import io.fareswitch.engine.settings.PurseSettings;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.Password;
import java.net.InetSocketAddress;
import java.security.PublicKey;
import java.util.Map;

/**
 * The {@code [purse]} table. Keys go by their terminals' ids, and passwords by their operators'.
 *
 * @param paddedKeys whether eight zero bytes follow the MAC key in field 62 of a sign-on
 */
public record PurseConfiguration(
        InetSocketAddress listen,
        PurseSettings settings,
        boolean paddedKeys,
        Map<String, ClearKey> masterKeys,
        Map<String, PublicKey> publicKeys,
        Map<String, Password> passwords) {}
