package io.fareswitch.gateway.simulation;

import io.fareswitch.engine.state.Blacklist;
import io.fareswitch.replay.archive.Blocks;
import io.fareswitch.replay.examination.Cryptograms;
import io.fareswitch.replay.examination.Desk;
import io.fareswitch.replay.examination.Examiner;
import io.fareswitch.replay.examination.Sight;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.agrona.DirectBuffer;

/**
 * The examiner's thread in one process. It does one job at a time, and the rest of the world runs on inside each call
 * that hands a slice to the journal.
 */
final class Office implements Desk {
    private final World world;
    private final Centre centre;
    private final Examiner examiner;
    private final Runnable betweenSlices;
    private final Deque<Order> orders = new ArrayDeque<>();
    private boolean closed;
    private int slices;
    private Outlook atLastSlice;

    /** Work for the examiner. */
    interface Job {
        void run(Examiner examiner) throws IOException;
    }

    private record Order(Job job, Runnable ifCut) {}

    /** Unwinds a job whose process died while the job waited. */
    private static final class Orphaned extends Error {
        private static final long serialVersionUID = 1;

        Orphaned() {
            super(null, null, false, false);
        }
    }

    Office(World world, Centre centre, Blocks blocks, Cryptograms keys, Runnable betweenSlices) {
        this.world = world;
        this.centre = centre;
        this.betweenSlices = betweenSlices;
        examiner = new Examiner(centre.disk, blocks, this, keys, Sight.HISTORY);
    }

    /** If the process dies before the job is done, the second is run. */
    void order(Job job, Runnable ifCut) {
        orders.add(new Order(job, ifCut));
        if (orders.size() == 1) {
            centre.later(0, this::work);
        }
    }

    private void work() {
        try {
            for (; !orders.isEmpty(); orders.remove()) {
                slices = 0;
                orders.element().job.run(examiner);
            }
        } catch (Orphaned e) {
            world.tally.count("slices", "cut by a crash elsewhere");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void onCrashed() {
        closed = true;
        orders.forEach(order -> order.ifCut.run());
    }

    @Override
    public Outlook outlook() {
        return Outlook.of(
                centre.state(), world.wallMs() + Scenario.UTC_OFFSET_MINUTES * 60_000L, centre.lastSequence());
    }

    @Override
    public Blacklist blacklist() {
        return centre.state().blacklist();
    }

    @Override
    public long submit(DirectBuffer findings, int length) {
        boolean continues = slices++ > 0 && !world.isCalm();
        if (continues) {
            betweenSlices.run();
        }
        boolean slow = continues && world.dice.chance(0.3);
        waitFor(slow ? world.dice.upTo(2 * world.scenario.windowNs) : world.dice.upTo(60 * World.MS));
        while (centre.pauseLeftNs() > 0) {
            waitFor(centre.pauseLeftNs());
        }
        if (continues) {
            countWhatCameBetween();
            Crash.perhaps(world, Fault.CRASH_BETWEEN_SLICES);
        }
        long sequence = centre.journalSlice(event -> event.findings(findings, length));
        atLastSlice = outlook();
        return sequence;
    }

    private void waitFor(long spanNs) {
        world.runFor(spanNs);
        if (closed) {
            throw new Orphaned();
        }
    }

    private void countWhatCameBetween() {
        Outlook now = outlook();
        if (now.lastSequence() > atLastSlice.lastSequence()) {
            world.tally.count("slices", "with traffic between");
        }
        if (now.day() > atLastSlice.day()) {
            world.tally.count("slices", "with a cutoff between");
        }
        if (now.lastClosed() > atLastSlice.lastClosed()) {
            world.tally.count("slices", "with a day's close between");
        }
    }
}
