package io.fareswitch.gateway.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32C;

/** Listens at the centre's ports. It checks what can be checked at once, and keeps each transaction's story. */
final class Wiretap {
    /** More than a batch ever waits. */
    private static final long SLACK_NS = 20 * World.MS;

    final CRC32C fingerprint = new CRC32C();

    private final World world;
    private final List<Host> hosts;
    private final Map<String, Story> stories = new HashMap<>();
    private final List<Story.Step> batch = new ArrayList<>();
    private final Set<String> notices = new HashSet<>();

    /** Requests that this process has yet to answer, by field 37, and when it forwarded each. */
    private final Map<String, Long> forwardedAtNs = new LinkedHashMap<>();

    private long lastCrashNs = -1;
    private int openDay;
    private int lastClosedDay;
    private long pausedUntilNs;
    private long windowEndNs;

    Wiretap(World world, List<Host> hosts) {
        this.world = world;
        this.hosts = hosts;
    }

    Story story(String reference) {
        return stories.computeIfAbsent(reference, first -> new Story());
    }

    void onStarted(int open, int lastClosed) {
        openDay = open;
        lastClosedDay = lastClosed;
    }

    void onCrashed() {
        batch.clear();
        lastCrashNs = world.nowNs();
        forwardedAtNs.clear();
        windowEndNs = 0;
    }

    boolean crashedAfter(Story.Step step) {
        return lastCrashNs >= step.atNs;
    }

    void onPaused(long untilNs) {
        pausedUntilNs = untilNs;
    }

    void onArrived(Host from, Packet packet) {
        Story.Step step = note(from.party.number(), packet, openDay, lastClosedDay);
        step.arrived = true;
        step.keyInDoubt = from.keys.wereReset();
        batch.add(step);
    }

    void onBatchDone(int open, int lastClosed) {
        batch.forEach(step -> step.sure = true);
        batch.clear();
        if (lastClosed > lastClosedDay) {
            Check.CUTOFF.require(world.nowNs() >= windowEndNs, () -> "day " + lastClosed + " closed in its window");
        }
        if (open > openDay) {
            // A cutoff that is more than a day late has no window.
            boolean missed = world.wallMs() >= world.scenario.cutoffMs(open);
            windowEndNs = missed ? 0 : world.nowNs() + world.scenario.windowNs;
        }
        onStarted(open, lastClosed);
    }

    void onLeft(int member, Packet packet, int open, int lastClosed) {
        fingerprint.update(packet.bytes());
        Frame frame = packet.frame();
        if (Frame.isReject(packet.bytes())) {
            world.tally.count("reject", frame != null && frame.code().equals("20000") ? "busy" : "syntax");
        } else {
            Host host = hosts.get(member);
            Check.WELL_FORMED.require(
                    frame != null
                            && frame.destination.equals(host.party.id())
                            && (frame.type >= Frame.KEY_OFFER || host.keys.recognise(frame)),
                    () -> "to member " + member + ": " + frame);
            watch(member, frame, lastClosed);
        }
        note(member, packet, open, lastClosed).sure = true;
    }

    private void watch(int member, Frame frame, int lastClosed) {
        if (frame.type == Frame.NETWORK && frame.get(Frame.NETWORK_CODE).startsWith("20")) {
            String notice = member + " " + frame.get(Frame.NETWORK_CODE) + " " + frame.get(Frame.SETTLEMENT_DATE);
            Check.CUTOFF.require(notices.add(notice), () -> "a second notice: " + frame);
        } else if (frame.type == 100 || frame.type == 200) {
            forwardedAtNs.put(frame.get(Frame.REFERENCE), world.nowNs());
        } else if (frame.isAnswer() && frame.type < 800) {
            world.tally.count(frame.type == Frame.REVERSAL + 10 ? "reversal answered" : "answered", frame.code());
            if (frame.type <= 210) {
                checkTiming(
                        frame, lastClosed > lastClosedDay || world.nowNs() >= windowEndNs && openDay > lastClosed + 1);
            }
        }
    }

    private void checkTiming(Frame answer, boolean windowOver) {
        String reference = answer.get(Frame.REFERENCE);
        Long sinceNs =
                Acquirer.TRY_AGAIN.contains(answer.code()) || answer.code().equals("94")
                        ? null
                        : forwardedAtNs.remove(reference);
        if (sinceNs != null) {
            long dueNs = sinceNs + world.scenario.issuerTimeoutNs;
            boolean early = answer.code().equals("98") && world.nowNs() < dueNs && !windowOver;
            boolean late = world.nowNs() > Math.max(dueNs, pausedUntilNs) + SLACK_NS;
            Check.ON_TIME.require(!early && !late, () -> "now " + answer + story(reference));
        }
    }

    private Story.Step note(int member, Packet packet, int open, int lastClosed) {
        Story.Step step = new Story.Step();
        step.atNs = world.nowNs();
        step.member = member;
        step.frame = packet.frame();
        step.damage = packet.damage();
        step.openDay = open;
        step.lastClosedDay = lastClosed;
        if (step.frame != null && step.frame.has(Frame.REFERENCE)) {
            story(step.frame.get(Frame.REFERENCE)).steps.add(step);
        }
        return step;
    }
}
