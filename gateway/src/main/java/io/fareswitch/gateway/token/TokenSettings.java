package io.fareswitch.gateway.token;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Supplier;

/**
 * How to reach a token, and how long to wait for it.
 *
 * @param parameters for the reserved argument of C_Initialize; empty for none
 * @param sessions how many calls may be in the token at once
 * @param allowance what one MAC or PIN block may take
 * @param timeout how far the token may fall behind its allowances before it is given up for a while
 */
public record TokenSettings(
        Path library,
        String parameters,
        String label,
        Supplier<String> pin,
        int sessions,
        Duration allowance,
        Duration timeout) {}
