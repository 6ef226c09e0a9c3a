package io.fareswitch.gateway.link;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.gateway.config.MemberConfiguration;
import io.fareswitch.gateway.tls.LinkTls;
import java.io.IOException;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One member's open links, and the choice among them. */
final class Port {
    /** So many closed links are remembered, for the answers that still name them. */
    private static final int REMEMBERED = 256;

    final int member;
    final MemberConfiguration configuration;
    final Complaints complaints;
    final List<Listener> listeners = new ArrayList<>();
    final List<Link> links = new ArrayList<>(MemberConfiguration.MAX_LINKS);

    /** For the links to come. Null if they are plain. */
    @Nullable
    LinkTls tls;

    int handshakes;

    private final long[] closedIds = new long[REMEMBERED];
    private final String[] closedGroups = new String[REMEMBERED];
    private int nextClosed;
    private long everClosed;
    private int turn;

    Port(int member, MemberConfiguration configuration) {
        this.member = member;
        this.configuration = configuration;
        complaints = new Complaints(configuration.id());
    }

    void listen(Selector selector, Listener.Owner owner) throws IOException {
        if (configuration.pairs().isEmpty()) {
            listeners.add(new Listener(this, configuration.online(), null, selector, owner));
        }
        for (MemberConfiguration.Pair pair : configuration.pairs()) {
            listeners.add(new Listener(this, pair.online(), pair.dialBack(), selector, owner));
        }
    }

    void remove(Link link) {
        links.remove(link);
        closedIds[nextClosed] = link.id;
        closedGroups[nextClosed] = link.group;
        nextClosed = (nextClosed + 1) % REMEMBERED;
        everClosed++;
    }

    LinkHealth health() {
        long queuedBytes =
                links.stream().mapToLong(link -> link.sendQueue.size()).sum();
        Long soonest = links.stream()
                .map(link -> link.connection.expiryMs())
                .filter(Objects::nonNull)
                .min(Long::compare)
                .orElse(null);
        List<String> peers = links.stream()
                .map(link -> link.connection.source().socket().getInetAddress().getHostAddress()
                        + (link.connection.expiryMs() == null ? "" : " TLS"))
                .toList();
        return new LinkHealth(peers, everClosed, complaints.everRefused(), queuedBytes, soonest);
    }

    /** The link for a message that names this one, or null if it cannot go. */
    @Nullable
    Link route(Role role, long linkId) {
        Link named = withId(linkId);
        if (named != null || role == Role.REJECT) {
            return named;
        }
        if ((role == Role.ANSWER || role == Role.APPROVAL) && linkId != Event.NO_LINK) {
            return insteadOf(linkId);
        }
        Link link = nextInTurn(null);
        // The other half of the queue is kept for the answers and reversals of what is already under way.
        if (role == Role.REQUEST
                && link != null
                && link.sendQueue.size() >= configuration.bounds().sendQueueBytes() / 2) {
            complaints.onWithheld();
            return null;
        }
        return link;
    }

    private @Nullable Link withId(long id) {
        for (int i = 0; i < links.size(); i++) {
            if (links.get(i).id == id) {
                return links.get(i);
            }
        }
        return null;
    }

    /** JT/T §10.3.4.2.4. */
    private @Nullable Link insteadOf(long closedId) {
        return switch (configuration.fallback()) {
            case MEMBER -> nextInTurn(null);
            case GROUP -> inGroupOf(closedId);
            case DROP -> null;
        };
    }

    private @Nullable Link inGroupOf(long closedId) {
        for (int i = 0; i < REMEMBERED; i++) {
            if (closedIds[i] == closedId) {
                return nextInTurn(closedGroups[i]);
            }
        }
        return null;
    }

    /** The links take turns (JT/T §10.3.5). One whose socket is full is passed over, unless all are. */
    private @Nullable Link nextInTurn(@Nullable String group) {
        Link shortest = null;
        for (int i = 0; i < links.size(); i++) {
            int place = (turn + i) % links.size();
            Link link = links.get(place);
            if (group != null && !group.equals(link.group)) {
                continue;
            }
            if (!link.blocked) {
                turn = place + 1;
                return link;
            }
            if (shortest == null || link.sendQueue.size() < shortest.sendQueue.size()) {
                shortest = link;
            }
        }
        return shortest;
    }
}
