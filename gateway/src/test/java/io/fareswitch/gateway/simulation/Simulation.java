package io.fareswitch.gateway.simulation;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.state.State;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.pipeline.Recovery;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.audit.Audit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/** One run: days of traffic and faults, then calm, then the checks. See docs/simulation.md. */
final class Simulation {
    private static final int MOST_DAYS_TO_DRAIN = 30;

    private final World world;
    private final Dice dice;
    private final Scenario scenario;
    private final List<Host> hosts = new ArrayList<>();
    private final List<Terminals> terminals = new ArrayList<>();
    private final Wiretap wiretap;
    private final Centre centre;
    private final Post post;
    private final Depots depots;
    private final RideFiles rideFiles;
    private final Quarrels quarrels;

    /**
     * What a run that passed leaves.
     *
     * @param fingerprint of every message that the centre sent, and of its journal, which has its files' digests
     */
    record Result(long fingerprint, Tally tally) {}

    private Simulation(long seed, Path directory) throws IOException {
        world = new World(seed);
        dice = world.dice;
        scenario = world.scenario;
        Path file = Files.writeString(directory.resolve("fareswitch.toml"), scenario.toml());
        wiretap = new Wiretap(world, hosts);
        centre = new Centre(
                world,
                wiretap,
                ConfigurationFile.read(file),
                () -> hosts.forEach(host -> world.after(dice.upTo(World.SECOND), host::connect)),
                this::betweenSlices);
        for (Scenario.Party party : scenario.parties) {
            Host host = new Host(world, centre.network, party);
            hosts.add(host);
            terminals.add(new Terminals(world, host));
        }
        post = new Post(world, centre);
        depots = new Depots(world, post, terminals);
        rideFiles = new RideFiles(scenario, centre.clerk.published(), depots.copies);
        quarrels = new Quarrels(world, centre, post, depots, rideFiles, wiretap);
    }

    /** Only the configuration file is written, in the directory given. */
    static Result run(long seed, Path directory) throws IOException {
        Simulation simulation = new Simulation(seed, directory);
        simulation.trade();
        simulation.drain();
        return simulation.check();
    }

    private void trade() {
        centre.start();
        hosts.forEach(Host::signOn);
        for (int step = 0; step < scenario.steps; step++) {
            world.runFor(dice.upTo(2 * scenario.meanGapNs));
            for (int hours = 0; !centre.isUp() && hours < 100 && dice.chance(0.9); hours++) {
                world.runFor(hours < 4 ? scenario.issuerTimeoutNs : World.HOUR);
            }
            for (int customers = dice.oneOf(1, 1, 1, 2, 4); customers > 0; customers--) {
                dice.pick(terminals).serveACustomer();
            }
            tradeOffline(dice.pick(scenario.parties));
            disturb(dice.pick(hosts));
            if (dice.below(scenario.steps) < scenario.days && centre.isUp()) {
                nightfall();
            }
            if (dice.chance(0.01)) {
                centre.submit(Event::sessionOrdered);
            }
        }
    }

    private void tradeOffline(Scenario.Party member) {
        double share = scenario.offlineShare;
        if (dice.chance(share)) {
            depots.uploadRides(member);
        }
        if (dice.chance(share)) {
            depots.adviseOfARide(member);
        }
        if (dice.chance(share / 4)) {
            depots.listCards(member);
        }
        if (dice.chance(share)) {
            quarrels.returnRides(member);
        }
        if (dice.chance(share)) {
            quarrels.dispute(member);
        }
        if (dice.chance(share)) {
            quarrels.rule(member);
        }
        if (centre.isUp() && dice.chance(0.3)) {
            post.sendAgain();
        }
    }

    private void betweenSlices() {
        if (dice.chance(0.3)) {
            depots.adviseOfARide(dice.pick(scenario.parties));
        }
        dice.pick(terminals).serveACustomer();
        if (dice.chance(0.1)) {
            int day = centre.state().days().open();
            centre.submit(event -> event.cutoffOrdered(day));
        }
    }

    private void disturb(Host host) {
        if (world.strikes(Fault.LINK_CUT)) {
            world.after(dice.upTo(60 * World.MS), host::loseALink);
        }
        if (world.strikes(Fault.MEMBER_AWAY)) {
            long spanNs = dice.chance(0.8) ? 3 * world.aWhileNs() : dice.upTo(2 * World.DAY);
            world.after(dice.upTo(60 * World.MS), () -> host.goAwayFor(spanNs));
        }
        if (world.strikes(Fault.SIGN_OFF)) {
            host.signOffFor(world.aWhileNs());
        }
        if (world.strikes(Fault.KEY_RESET)) {
            host.askForAKey();
        }
        if (world.strikes(Fault.PAUSE)) {
            centre.pause(world.aWhileNs());
        }
        if (world.strikes(Fault.DISK_LOW)) {
            centre.submit(event -> event.diskLow(true));
            world.after(world.aWhileNs(), () -> centre.submit(event -> event.diskLow(false)));
        }
        if (world.strikes(Fault.CLOCK_BACK)) {
            stepWallClock(-dice.upTo(dice.oneOf(1, 24) * World.HOUR));
        }
        if (world.strikes(Fault.CLOCK_FORWARD)) {
            stepWallClock(dice.upTo(dice.oneOf(1, 30) * World.HOUR));
        }
        if (world.strikes(Fault.CRASH_WHILE_IDLE)) {
            world.after(dice.upTo(60 * World.MS), centre::kill);
        }
    }

    private void stepWallClock(long ns) {
        world.stepWallClock(ns / World.MS);
        centre.wake(0);
    }

    /** Brings a cutoff into the midst of the traffic that follows. */
    private void nightfall() {
        int day = centre.state().days().open();
        long leadNs = dice.upTo(8 * scenario.meanGapNs);
        if (scenario.cutoffMinute == Scenario.MANUAL || dice.chance(0.1)) {
            world.after(leadNs, () -> centre.submit(event -> event.cutoffOrdered(day)));
            return;
        }
        long untilNs = Math.max(0, (scenario.cutoffMs(day) - world.wallMs()) * World.MS - leadNs);
        if (dice.chance(0.5)) {
            world.runFor(untilNs);
        } else {
            stepWallClock(untilNs);
        }
    }

    /** A full day refuses advices, so a backlog may take several to clear. */
    private void drain() {
        world.stopFaults();
        centre.start();
        settle();
        hosts.forEach(Host::comeBack);
        post.sendAgain();
        for (int days = 0; !isDrained() || days == 0; days++) {
            Check.DRAINED.require(days < MOST_DAYS_TO_DRAIN, () -> "messages are still stored or in flight");
            settle();
            closeDay();
            hosts.forEach(host -> host.acquirer.forwardStored());
            settle();
        }
        if (centre.state().transactions().countToday() > 0) {
            closeDay();
        }
        for (Host host : hosts) {
            // A member whose acceptance of a key was lost learns of that from the first answer.
            Terminals acquirer = dice.pick(terminals);
            acquirer.buyWith(host.party);
            settle();
            Sale sale = acquirer.buyWith(host.party);
            settle();
            Check.DRAINED.require(sale.standingFen > 0, () -> sale + " failed" + wiretap.story(sale.reference()));
        }
        closeDay();
    }

    /** Longer than any delay, pause or window that began before. */
    private void settle() {
        world.runFor(20 * scenario.issuerTimeoutNs);
    }

    private void closeDay() {
        int day = centre.state().days().open();
        for (int tries = 0; centre.state().days().lastPublished() < day; tries++) {
            Check.DRAINED.require(tries < 10, () -> LocalDate.ofEpochDay(day) + " is not published");
            centre.submit(event -> event.cutoffOrdered(day));
            settle();
        }
    }

    private boolean isDrained() {
        State state = centre.state();
        return state.inFlight().size() == 0
                && hosts.stream()
                        .allMatch(host -> host.acquirer.isDrained()
                                && state.members()
                                                .get(host.party.number())
                                                .advices()
                                                .size()
                                        == 0
                                && state.members().get(host.party.number()).inFlight() == 0);
    }

    private Result check() throws IOException {
        Check.DRAINED.require(isDrained(), () -> "messages are still stored or in flight");
        SortedMap<Integer, SortedMap<String, String>> published = centre.clerk.published();
        Reconciliation online = new Reconciliation(world, hosts, wiretap, rideFiles.movements());
        online.check(published);
        new RideReconciliation(world, depots, rideFiles, wiretap)
                .check(post.parcels, quarrels.rulings, online::linesOf);

        Engine whole = new Engine(Memory.HEAP, (role, member, origin, link, transaction, frame, length) -> {});
        Engine restored = new Engine(Memory.HEAP, (role, member, origin, link, transaction, frame, length) -> {});
        Recovery.of(centre.disk, whole);
        centre.shelf.recover(restored);
        long hash = centre.state().hash();
        Check.REPLAY.require(whole.state().hash() == hash, () -> "the journal gives another state");
        Check.REPLAY.require(restored.state().hash() == hash, () -> "the snapshot gives another state");

        Audit.Report report;
        try {
            report = Audit.of(centre.disk, Memory.HEAP);
        } catch (ReplayException e) {
            throw new Check.Violation(Check.AUDIT, e.getMessage());
        }
        Check.AUDIT.require(
                report.records() == centre.lastSequence() && report.days().size() >= published.size(),
                () -> "it covers " + report.records() + " records and "
                        + report.days().size() + " days");
        report.days().forEach(day -> centre.clerk.compareWith(day.publication()));
        Ledgers ledgers = new Ledgers(centre.disk, wiretap, world.tally);
        report.days().stream()
                .filter(day -> published.containsKey(day.publication().day()))
                .forEach(day ->
                        ledgers.check(day, published.get(day.publication().day())));
        ledgers.checkMoment(report.records() / 2);
        centre.disk.digest(wiretap.fingerprint);
        return new Result(wiretap.fingerprint.getValue() ^ hash, world.tally);
    }
}
