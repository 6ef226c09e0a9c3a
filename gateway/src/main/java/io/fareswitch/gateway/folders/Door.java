package io.fareswitch.gateway.folders;

import io.fareswitch.gateway.config.FileAccess;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts one server's connections: in all, from each address until they log in, and of each member after. */
public final class Door {
    public static final int MAX_CONNECTIONS = 256;
    public static final Duration TIME_TO_LOG_IN = Duration.ofSeconds(30);

    private static final Logger LOG = LoggerFactory.getLogger(Door.class);
    private static final int MAX_STRANGERS_OF_ADDRESS = 40;

    private final String protocol;
    private final Accounts accounts;

    /** Each connection's address, or once it has logged in, its member. */
    private final Map<Object, String> connections = new HashMap<>();

    private long nextComplaintNs = System.nanoTime();

    public Door(String protocol, Accounts accounts) {
        this.protocol = protocol;
        this.accounts = accounts;
    }

    /** Whether a new connection may try to log in. */
    public synchronized boolean enter(Object connection, InetAddress peer) {
        String who = peer.getHostAddress();
        if (!accounts.allows(peer)) {
            return refuse(who, "it is on the allow-list of no member that has a login");
        }
        if (connections.size() >= MAX_CONNECTIONS) {
            return refuse(who, "the server has " + MAX_CONNECTIONS + " already");
        }
        return count(connection, who, MAX_STRANGERS_OF_ADDRESS);
    }

    /** Whether the member may have one more. */
    public synchronized boolean logIn(Object connection, FileAccess member) {
        return connections.containsKey(connection) && count(connection, "member " + member.id(), member.connections());
    }

    public synchronized void leave(Object connection) {
        connections.remove(connection);
    }

    private boolean count(Object connection, String who, int most) {
        if (Collections.frequency(connections.values(), who) >= most) {
            return refuse(who, "it has " + most + " already");
        }
        connections.put(connection, who);
        return true;
    }

    private boolean refuse(String who, String why) {
        if (System.nanoTime() - nextComplaintNs >= 0) {
            nextComplaintNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
            LOG.warn("refused an {} connection of {}: {}", protocol, who, why);
        }
        return false;
    }
}
