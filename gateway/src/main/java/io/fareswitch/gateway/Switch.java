package io.fareswitch.gateway;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.Publication;
import io.fareswitch.engine.rules.Outbox;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.settings.Timing;
import io.fareswitch.engine.state.Days;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.state.StateCopy;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.gateway.admin.Actions;
import io.fareswitch.gateway.admin.AdminServer;
import io.fareswitch.gateway.admin.CardOperations;
import io.fareswitch.gateway.admin.MemberOperations;
import io.fareswitch.gateway.admin.Operations;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.admin.Routes;
import io.fareswitch.gateway.admin.SwitchRoutes;
import io.fareswitch.gateway.admin.SwitchStatus;
import io.fareswitch.gateway.admin.WorkingKey;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.Tuning;
import io.fareswitch.gateway.console.Console;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.evidence.Notary;
import io.fareswitch.gateway.link.Links;
import io.fareswitch.gateway.metrics.Monitor;
import io.fareswitch.gateway.pipeline.Clocks;
import io.fareswitch.gateway.pipeline.Courtesy;
import io.fareswitch.gateway.pipeline.Loop;
import io.fareswitch.gateway.pipeline.NativeMemory;
import io.fareswitch.gateway.pipeline.Outgoing;
import io.fareswitch.gateway.pipeline.Pipeline;
import io.fareswitch.gateway.pipeline.Recovery;
import io.fareswitch.gateway.pipeline.SystemClocks;
import io.fareswitch.gateway.publishing.FileSeals;
import io.fareswitch.gateway.publishing.Publisher;
import io.fareswitch.gateway.terminal.Services;
import io.fareswitch.gateway.terminal.TerminalPorts;
import io.fareswitch.journal.Journal;
import io.fareswitch.journal.SnapshotFiles;
import io.fareswitch.journal.Snapshots;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.examination.Ruling;
import io.fareswitch.replay.examination.Waiting;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.apache.commons.io.function.IOSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running switch. The constructor is the whole wiring, in the order in which things start. */
public final class Switch implements Operations, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Switch.class);
    /** The loop answers between batches, so it has hung if it takes this long. */
    private static final long STATUS_PATIENCE_S = 5;
    /** Fewer links than this are accepted between two records, so a run's link ids lie above the last run's. */
    private static final long LINK_IDS_PER_RECORD = 1024;

    private final Deque<AutoCloseable> toClose;
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final Engine engine;
    private final Journal journal;
    private final SecurityModule keys;
    private final Links links;
    private final TerminalPorts terminals;
    private final Pipeline pipeline;
    private final Publisher publisher;
    private final JournalCheck check;
    private final Loop loop;
    private final KeyOrders keyOrders;
    private final CardOrders cardOrders;
    private final FileServices files;
    private final MemberOrders memberOrders;
    private final Reloader reloader;
    private final AdminServer admin;

    /** Recovers the journal, listens, and returns once members can connect. */
    public static Switch start(Configuration configuration) throws IOException {
        Deque<AutoCloseable> toClose = new ArrayDeque<>();
        try {
            return new Switch(configuration, toClose);
        } catch (IOException | RuntimeException e) {
            CloseHelper.quietCloseAll(toClose);
            throw e;
        }
    }

    private Switch(Configuration configuration, Deque<AutoCloseable> toClose) throws IOException {
        this.toClose = toClose;
        DataDirectory data = configuration.data();
        own(new DirectoryLock(data));

        Memory memory = own(new NativeMemory());
        Outgoing outgoing = new Outgoing(memory);
        engine = new Engine(memory, outgoing);
        Snapshots snapshots = new Snapshots(new SnapshotFiles(data.snapshots()), data.storage(), StateCopy.FORMAT);
        Recovery recovery = Preparation.recover(configuration, snapshots, engine);
        Preparation.warmUp(configuration);
        Clocks clocks = new SystemClocks(configuration.zone(), recovery);
        journal = own(new Journal(data.storage(), configuration.durability(), recovery.lastSequence()));
        Pipeline.start(engine, journal, clocks, configuration.settings());

        Settings settings = engine.state().settings();
        keys = own(configuration.keys().open(settings));
        links = own(
                new Links(configuration, settings, journal.lastSequence() * LINK_IDS_PER_RECORD, clocks::elapsedNs));
        Services services = new Services(configuration, engine.state());
        terminals = own(
                new TerminalPorts(configuration.terminals(), services, journal.lastSequence() * LINK_IDS_PER_RECORD));
        pipeline = own(new Pipeline(engine, outgoing, journal, clocks, keys, this::send));
        journal.onSynced(links::wake);
        Tuning tuning = configuration.tuning();
        pipeline.useThreads(tuning.threads(), tuning.spinNs());

        Days days = engine.state().days();
        FileSeals seals = new FileSeals(settings, keys.fork());
        Notary notary = new Notary(data, settings.centre(), configuration.keys().signing(), InstantSource.system());
        publisher = new Publisher(data, days, seals, notary, new PublishingSteps(), this::abort);
        check = own(new JournalCheck(
                new Courtesy().reading(data.storage()), days.lastPublished() + 1, recovery.snapshot()));
        Snapshotter snapshotter =
                new Snapshotter(configuration, snapshots, recovery.snapshot(), engine.state(), journal);
        loop = new Loop(links, terminals, pipeline, tuning.spinNs(), () -> {
            publisher.onClosed(days.lastClosed());
            snapshotter.afterBatch();
        });
        files = new FileServices(configuration, keys.fork(), new LoopDesk(engine.state(), journal, clocks, loop));
        own(files.examinations);
        new Thread(this::runLoop, "fareswitch-loop").start();
        own(this::stopLoop);
        own(snapshotter).start(loop);
        terminals.start(links::wake, this::abort);
        own(files).start();
        publisher.start();
        own(publisher::stop);
        own(new DiskWatch(configuration, low -> submit(event -> event.diskLow(low))));
        keyOrders = new KeyOrders(engine.state(), pipeline.keyRings(), loop);
        cardOrders = new CardOrders(engine, loop, clocks, services);
        memberOrders = new MemberOrders(engine.state(), loop, configuration.zone(), cardOrders);
        reloader = new Reloader(
                configuration, engine.state(), loop, new Reloader.Parts(keys, links, services, files, seals));
        admin = own(openAdminPort(clocks));
    }

    private AdminServer openAdminPort(Clocks clocks) throws IOException {
        Monitor monitor = new Monitor(
                () -> loop.call(() -> pipeline.meters().read(readStatus(), links, clocks.wallMs())),
                Duration.ofSeconds(STATUS_PATIENCE_S),
                reloader::configuration);
        Actions actions = new Actions(action -> submit(event -> event.acted(action)));
        Routes routes = new Routes(actions);
        SwitchRoutes.addTo(routes, this);
        Console console = own(new Console(reloader::configuration, this, monitor, actions, files.inbox, files.outbox));
        console.addTo(routes);
        return new AdminServer(
                reloader::configuration, routes, console.doorkeeper(), () -> status().problems(), monitor::exposition);
    }

    /** Where a member connects. */
    public InetSocketAddress addressOf(String member) {
        return links.address(join(loop.call(() -> engine.state().settings().numberOf(member))));
    }

    /** Where it reaches the stream protocol. */
    public InetSocketAddress filesAddressOf(String member) {
        return files.streamAddressOf(member);
    }

    /** Where it reaches the protocol of the city files. */
    public InetSocketAddress cityAddressOf(String member) {
        return files.cityAddressOf(member);
    }

    /** Where terminals of a kind connect. */
    public InetSocketAddress addressOf(Protocol protocol) {
        return terminals.address(protocol);
    }

    public InetSocketAddress adminAddress() {
        return admin.address();
    }

    /** Empty unless the console is served under TLS. */
    public Optional<InetSocketAddress> httpsAddress() {
        return admin.httpsAddress();
    }

    @Override
    public SwitchStatus status() {
        return join(loop.call(this::readStatus).orTimeout(STATUS_PATIENCE_S, TimeUnit.SECONDS));
    }

    @Override
    public List<String> reload() {
        return reloader.reload();
    }

    @Override
    public ClearedDay cutoff() {
        CompletableFuture<ClearedDay> published = new CompletableFuture<>();
        int day = join(loop.call(() -> orderCutoff(published)));
        if (day == Days.NONE) {
            throw new RefusedException("the last cutoff is still in its window");
        }
        return join(published);
    }

    @Override
    public SwitchStatus nextSession() {
        return onLoop(this::orderSession)
                .orElseThrow(() -> new RefusedException("a day has at most " + Timing.MAX_SESSIONS + " sessions"));
    }

    @Override
    public List<WorkingKey> workingKeys() {
        return keyOrders.inForce();
    }

    @Override
    public WorkingKey resetKey(String member, KeyUse use) {
        return keyOrders.reset(member, use);
    }

    @Override
    public List<Waiting> waiting(boolean suspects) {
        return refusing(() -> files.examinations.call(examiner -> examiner.waiting(suspects, MAX_WAITING)));
    }

    @Override
    public List<String> rule(Ruling ruling) {
        return refusing(() -> files.examinations.call(examiner -> examiner.rule(ruling)));
    }

    @Override
    public Receipt fetch(Fetch order) {
        return refusing(() -> files.fetch(order.member(), order.name(), order.date()));
    }

    @Override
    public CardOperations cards() {
        return cardOrders;
    }

    @Override
    public MemberOperations members() {
        return memberOrders;
    }

    private static <T> T refusing(IOSupplier<T> work) {
        try {
            return work.get();
        } catch (IOException | ReplayException e) {
            throw new RefusedException(String.valueOf(e.getMessage()), e);
        }
    }

    /** Waits until the switch ends: true if it was closed, false if a failure stopped it. */
    public boolean awaitEnd() {
        return ended.join();
    }

    /** Takes no more new work, and waits within a bound for what is in flight. Only {@link #close} can follow. */
    public void drain() {
        Drain.run(
                engine.state(), loop, links, terminals, reloader.configuration().stopWait());
    }

    /** Finishes the batch in hand, syncs, and lets go of everything. */
    @Override
    public synchronized void close() {
        try {
            CloseHelper.closeAll(toClose);
        } finally {
            toClose.clear();
        }
    }

    private void send(
            Outbox.Role role, int member, long link, long transaction, DirectBuffer frame, int offset, int length) {
        if (role == Outbox.Role.TERMINAL) {
            terminals.reply(link, frame, offset, length);
        } else {
            links.send(role, member, link, transaction, frame, offset, length);
        }
    }

    private SwitchStatus readStatus() {
        List<String> problems = new ArrayList<>();
        if (engine.state().isDiskLow()) {
            problems.add("the journal's disk is nearly full");
        }
        if (engine.state().isStopping()) {
            problems.add("the switch is stopping");
        }
        publisher.failure().ifPresent(problems::add);
        check.damage().ifPresent(problems::add);
        keys.trouble().ifPresent(problems::add);
        return SwitchStatus.of(
                engine.state(), journal.lastSequence(), pipeline.refusals(), terminals.connected(), problems);
    }

    private Optional<SwitchStatus> orderSession() {
        if (engine.state().days().session() == Timing.MAX_SESSIONS) {
            return Optional.empty();
        }
        loop.submit(Event::sessionOrdered);
        return Optional.of(readStatus());
    }

    private int orderCutoff(CompletableFuture<ClearedDay> published) {
        if (engine.state().days().inWindow()) {
            return Days.NONE;
        }
        int day = engine.state().days().open();
        publisher.await(day, published);
        loop.submit(event -> event.cutoffOrdered(day));
        return day;
    }

    /** From any thread but the loop's. Returns once the event is durable. */
    private void submit(Consumer<Event> fill) {
        join(loop.call(() -> {
            loop.submit(fill);
            return true;
        }));
    }

    private <T> T onLoop(Supplier<T> work) {
        return join(loop.call(work));
    }

    private void abort(RuntimeException cause) {
        loop.abort(cause);
    }

    private void runLoop() {
        try {
            loop.run();
            ended.complete(true);
        } catch (RuntimeException | Error e) {
            LOG.error("the switch stops, since it cannot skip an event", e);
        } finally {
            ended.complete(false);
        }
    }

    private void stopLoop() {
        loop.stop();
        ended.join();
    }

    private <T extends AutoCloseable> T own(T part) {
        toClose.push(part);
        return part;
    }

    static <T> T join(CompletableFuture<T> result) {
        try {
            return result.join();
        } catch (CancellationException | CompletionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new RefusedException(
                    Objects.requireNonNullElse(cause.getMessage(), "the switch is not answering"), cause);
        }
    }

    private final class PublishingSteps implements Publisher.Steps {
        @Override
        public void review() throws IOException {
            files.examinations.reviewClosedDays();
        }

        @Override
        public void journal(Publication publication) {
            submit(event -> event.filesBuilt(publication));
        }

        @Override
        public void onPublished() {
            files.onPublished();
        }
    }
}
