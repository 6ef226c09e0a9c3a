package io.fareswitch.gateway.config;

import java.net.InetSocketAddress;
import java.util.List;

/**
 * How one member is reached.
 *
 * @param online its own port
 * @param allow who may connect to it
 */
public record MemberConfiguration(String id, InetSocketAddress online, List<AddressBlock> allow) {}
