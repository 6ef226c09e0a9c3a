package io.fareswitch.gateway.simulation;

import io.fareswitch.engine.record.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The links between the centre and its members, and what befalls messages on them. */
final class Network {
    private final World world;
    private final Centre centre;
    private long lastLink;

    /** One connection. When it is cut, each end finds out in its own time. */
    static final class Link {
        final long id;
        final Host host;

        /** What the centre has queued that never reached the socket. */
        final List<Consumer<Event>> unsent = new ArrayList<>();

        private final long[] lastArrivalNs = new long[2];
        private boolean cut;
        private boolean jammed;

        private Link(long id, Host host) {
            this.id = id;
            this.host = host;
        }

        /** Whether what the centre sends now stays in its queue, and does not vanish on the wire. */
        boolean isJammed() {
            return jammed;
        }
    }

    Network(World world, Centre centre) {
        this.world = world;
        this.centre = centre;
    }

    /** Null if the switch is down. */
    Link connect(Host host) {
        if (!centre.isUp()) {
            return null;
        }
        Link link = new Link(++lastLink, host);
        centre.onConnected(link);
        return link;
    }

    void cut(Link link) {
        if (!link.cut) {
            link.cut = true;
            link.jammed = world.dice.chance(0.6);
            world.after(world.dice.chance(0.3) ? 0 : world.aWhileNs(), () -> centre.onDisconnected(link));
            world.after(world.dice.chance(0.5) ? 0 : world.aWhileNs(), () -> link.host.onDisconnected(link));
        }
    }

    void toCentre(Link link, Packet packet) {
        carry(link, 0, packet, copy -> centre.onPacket(link, copy));
    }

    void toMember(Link link, Packet packet) {
        carry(link, 1, packet, copy -> link.host.onPacket(link, copy));
    }

    private void carry(Link link, int direction, Packet sent, Consumer<Packet> arrive) {
        if (link.cut || world.strikes(Fault.MESSAGE_LOST)) {
            return;
        }
        // A link keeps order, but for a message that is delayed or repeated: later ones overtake that.
        long nowNs = world.nowNs();
        link.lastArrivalNs[direction] = Math.max(link.lastArrivalNs[direction], nowNs + world.dice.upTo(20 * World.MS));
        long travelNs = link.lastArrivalNs[direction] - nowNs;
        Packet packet = sent;
        if (!Frame.isReject(sent.bytes()) && world.strikes(Fault.MESSAGE_DAMAGED)) {
            packet = sent.damaged(world.dice);
            world.tally.count("damage", packet.damage());
        } else if (world.strikes(Fault.MESSAGE_REPEATED)) {
            deliver(link, travelNs + (world.dice.chance(0.5) ? 0 : world.aWhileNs()), sent, arrive);
        }
        deliver(link, travelNs + (world.strikes(Fault.MESSAGE_DELAYED) ? world.aWhileNs() : 0), packet, arrive);
    }

    private void deliver(Link link, long delayNs, Packet packet, Consumer<Packet> arrive) {
        world.after(delayNs, () -> {
            if (!link.cut) {
                arrive.accept(packet);
            }
        });
    }
}
