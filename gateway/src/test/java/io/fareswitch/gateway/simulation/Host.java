package io.fareswitch.gateway.simulation;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A member's computer: its links, its key, and network management (JT/T §5.1.1, §5.1.3.3.8). */
final class Host {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("MMddHHmmss", Locale.ROOT);
    private static final ZoneOffset ZONE = ZoneOffset.ofTotalSeconds(Scenario.UTC_OFFSET_MINUTES * 60);

    final Scenario.Party party;
    final Acquirer acquirer;
    final Issuer issuer;
    final Keys keys;

    private final World world;
    private final Network network;

    private final List<Network.Link> links = new ArrayList<>();
    private final int linksWanted;
    private int lastTrace;
    private long awayUntilNs;
    private long signedOffUntilNs;
    private Frame signOn;

    Host(World world, Network network, Scenario.Party party) {
        this.world = world;
        this.network = network;
        this.party = party;
        keys = new Keys(party);
        linksWanted = world.dice.between(1, 3);
        // From 1, a member's traces run beside the centre's own and the other members'.
        lastTrace = world.dice.oneOf(0, 0, 999_900);
        acquirer = new Acquirer(world, this);
        issuer = new Issuer(world, this);
    }

    /** Gives a message new fields 7 and 11. */
    Frame stamp(Frame frame) {
        lastTrace = lastTrace % 999_999 + 1;
        return frame.put(Frame.TIME, TIME.format(LocalDateTime.ofEpochSecond(world.trueMs() / 1000, 0, ZONE)))
                .put(Frame.TRACE, Frame.digits(lastTrace, 6));
    }

    /** False if the member knows that it has no link. */
    boolean send(Frame frame) {
        if (links.isEmpty()) {
            return false;
        }
        send(world.dice.pick(links), frame);
        return true;
    }

    private void send(Network.Link link, Frame frame) {
        frame.source = party.id();
        frame.destination = Scenario.CENTRE;
        if (frame.type < 800) {
            keys.seal(frame);
        }
        network.toCentre(link, new Packet(frame, frame.bytes(), Packet.Damage.NONE));
    }

    void onPacket(Network.Link link, Packet packet) {
        Frame frame = packet.damage() == Packet.Damage.NONE ? packet.frame() : Frame.parse(packet.bytes());
        if (frame == null) {
            return;
        }
        if (frame.type >= 800) {
            onNetworkManagement(link, frame);
        } else if (frame.rejectCode != null) {
            acquirer.onAnswer(frame, true);
        } else if (frame.isAnswer()) {
            if (frame.code().equals("C1") && signOn == null) {
                signOn();
            }
            acquirer.onAnswer(frame, keys.accept(frame));
        } else if (keys.accept(frame)) {
            issuer.onMessage(frame);
        } else {
            send(frame.answer("A0"));
        }
    }

    private void onNetworkManagement(Network.Link link, Frame frame) {
        if (frame.type == Frame.KEY_OFFER) {
            world.tally.count("key", "taken");
            send(link, keys.take(frame));
        } else if (frame.rejectCode == null && !frame.isAnswer()) {
            send(link, frame.answer("00"));
        } else if (signOn != null && frame.answers(signOn) && frame.isApproval()) {
            signOn = null;
        }
    }

    /** Opens as many links as it lacks, if the switch is up. */
    void connect() {
        boolean hadNone = links.isEmpty();
        while (links.size() < linksWanted && world.nowNs() >= awayUntilNs) {
            Network.Link link = network.connect(this);
            if (link == null) {
                break;
            }
            links.add(link);
        }
        if (hadNone && !links.isEmpty()) {
            if (signOn != null || world.dice.chance(0.3)) {
                signOn();
            }
            acquirer.forwardStored();
        }
    }

    void onDisconnected(Network.Link link) {
        links.remove(link);
        world.after(world.aWhileNs(), this::connect);
    }

    void signOn() {
        if (world.nowNs() >= signedOffUntilNs) {
            signOn = management("001");
            repeatSignOn(signOn);
        }
    }

    private void repeatSignOn(Frame frame) {
        if (signOn == frame && send(frame)) {
            world.after(world.scenario.resendNs, () -> repeatSignOn(frame));
        }
    }

    void signOffFor(long spanNs) {
        signOn = null;
        signedOffUntilNs = world.nowNs() + spanNs;
        send(management("002"));
        world.after(spanNs, this::signOn);
    }

    void askForAKey() {
        String length = party.sm4() ? "4" : world.dice.chance(0.5) ? "0" : "6";
        send(management("101").put(53, "2" + length + "0".repeat(14)));
    }

    private Frame management(String code) {
        return stamp(new Frame(Frame.NETWORK)).put(Frame.FORWARDER, party.id()).put(Frame.NETWORK_CODE, code);
    }

    void loseALink() {
        if (!links.isEmpty()) {
            network.cut(world.dice.pick(links));
        }
    }

    void goAwayFor(long spanNs) {
        awayUntilNs = world.nowNs() + spanNs;
        links.forEach(network::cut);
        world.after(spanNs, this::connect);
    }

    void comeBack() {
        awayUntilNs = 0;
        signedOffUntilNs = 0;
        connect();
        signOn();
        acquirer.forwardStored();
    }
}
