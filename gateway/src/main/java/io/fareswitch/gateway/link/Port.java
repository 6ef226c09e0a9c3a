package io.fareswitch.gateway.link;

import io.fareswitch.gateway.config.MemberConfiguration;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A member's own listening port, and the links that came in by it. */
final class Port {
    /** JT/T §10.3.4.2.3. */
    static final int MAX_LINKS = 8;

    final int member;
    final MemberConfiguration configuration;
    final ServerSocketChannel listener;
    final List<Link> links = new ArrayList<>(MAX_LINKS);

    private int turn;

    Port(int member, MemberConfiguration configuration) throws IOException {
        this.member = member;
        this.configuration = configuration;
        listener = ServerSocketChannel.open();
        try {
            listener.setOption(StandardSocketOptions.SO_REUSEADDR, true)
                    .bind(configuration.online())
                    .configureBlocking(false);
        } catch (IOException e) {
            listener.close();
            InetSocketAddress address = configuration.online();
            throw new IOException(
                    "cannot listen on " + address.getHostString() + ":" + address.getPort() + " for member "
                            + configuration.id() + ": " + e.getMessage(),
                    e);
        }
    }

    boolean allows(InetAddress address) {
        return configuration.allow().stream().anyMatch(block -> block.contains(address));
    }

    @Nullable
    Link withId(long id) {
        for (int i = 0; i < links.size(); i++) {
            if (links.get(i).id == id) {
                return links.get(i);
            }
        }
        return null;
    }

    /** The links take turns (JT/T §10.3.5). */
    @Nullable
    Link nextInTurn() {
        if (links.isEmpty()) {
            return null;
        }
        turn = (turn + 1) % links.size();
        return links.get(turn);
    }
}
