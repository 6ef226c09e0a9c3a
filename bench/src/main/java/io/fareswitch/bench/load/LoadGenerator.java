package io.fareswitch.bench.load;

import io.fareswitch.bench.BenchException;
import io.fareswitch.bench.traffic.Frames;
import io.fareswitch.bench.traffic.Member;
import io.fareswitch.bench.traffic.PreparedMacs;
import io.fareswitch.bench.traffic.PreparedMacs.Leg;
import io.fareswitch.bench.traffic.Traffic;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.NetworkCode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.agrona.CloseHelper;

/** Plays all the members on the caller's thread, one link each. A wrong or missing answer throws. */
public final class LoadGenerator implements AutoCloseable {
    private static final long LONGEST_NS = Duration.ofMinutes(30).toNanos();
    private static final long SLEEP_MS = 100;

    private final PreparedMacs macs;
    private final Traffic traffic;
    private final Scorecard scorecard;
    private final long patienceNs;
    private final Selector selector = Selector.open();
    private final Connection[] links = new Connection[Member.COUNT];
    private final Consumer<SelectionKey> reader = this::read;
    private final Message message = new Message();
    private final long[] dueNs = new long[Scorecard.SPAN];
    private final Histogram latencyNs = new Histogram(LONGEST_NS, 3);
    private long wokeNs;
    private long heardNs;
    private int signedOn;
    private int daysClosed;

    /**
     * Connects and signs on.
     *
     * @param addresses by member
     * @param relayed whether the far end only copies bytes
     * @param patience how long a switch may be silent while it owes an answer
     */
    public LoadGenerator(PreparedMacs macs, List<InetSocketAddress> addresses, boolean relayed, Duration patience)
            throws IOException {
        this.macs = macs;
        traffic = macs.traffic();
        scorecard = new Scorecard(macs, relayed);
        patienceNs = patience.toNanos();
        try {
            for (Member member : Member.ALL) {
                links[member.number()] = new Connection(member.number(), addresses.get(member.number()), selector);
                links[member.number()].send(traffic.signOn(member));
            }
            awaitSignOn();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private void awaitSignOn() throws IOException {
        long startNs = System.nanoTime();
        while (signedOn < links.length) {
            flush();
            selector.select(reader, SLEEP_MS);
            if (System.nanoTime() - startNs > patienceNs) {
                throw new BenchException("only " + signedOn + " members could sign on");
            }
        }
    }

    /** As fast as answers come, with a window of requests always unanswered. It sleeps when it has nothing to do. */
    public Run peak(int transactions, int window) throws IOException {
        return run(transactions, window, 0, () -> false);
    }

    /**
     * On a fixed schedule, until all are sent or it is told to stop. A request's time runs from when it was due, so a
     * stall counts against every request that it holds up. It spins, to be punctual.
     */
    public Run steady(int transactions, double perSecond, BooleanSupplier stop) throws IOException {
        return run(transactions, Scorecard.SPAN, 1e9 / perSecond, stop);
    }

    /** Computes the MACs of the next transactions now, so that a run of them can start at once. */
    public void prepare(int transactions) {
        macs.prepare((long) scorecard.next() + transactions);
    }

    /** Goes back to the first transaction, which only a switch that remembers nothing will accept. */
    public void rewind() {
        scorecard.rewind();
    }

    /** How many cutoffs have been announced as ended. */
    public int daysClosed() {
        return daysClosed;
    }

    private Run run(int transactions, int window, double intervalNs, BooleanSupplier stop) throws IOException {
        prepare(transactions);
        latencyNs.reset();
        long startCpuNs = cpuNs();
        long startNs = System.nanoTime();
        heardNs = startNs;
        long busyNs = 0;
        int toSend = transactions;
        int sent = 0;
        boolean flushed = false;
        while (sent < toSend || scorecard.unfinished() > 0 || !flushed) {
            wokeNs = 0;
            boolean maySleep = intervalNs == 0 && flushed;
            int ready = maySleep ? selector.select(reader, SLEEP_MS) : selector.selectNow(reader);
            long nowNs = System.nanoTime();
            if (scorecard.unfinished() == 0) {
                heardNs = nowNs;
            } else if (nowNs - heardNs > patienceNs) {
                throw scorecard.silence();
            }
            int sentBefore = sent;
            while (sent < toSend && scorecard.unanswered() < window && scorecard.unfinished() < Scorecard.SPAN) {
                long due = intervalNs == 0 ? nowNs : startNs + (long) (sent * intervalNs);
                if (due - nowNs > 0) {
                    break;
                }
                send(due);
                sent++;
            }
            flushed = flush();
            if (ready > 0 || sent > sentBefore) {
                busyNs += System.nanoTime() - (ready > 0 ? wokeNs : nowNs);
            } else if (!maySleep) {
                giveWay();
            }
            if (toSend == transactions && stop.getAsBoolean()) {
                // What is already due is still owed, or a stall at the end would go uncounted.
                toSend = (int) Math.min(transactions, (nowNs - startNs) / intervalNs + 1);
            }
        }
        return new Run(sent, System.nanoTime() - startNs, busyNs, cpuNs() - startCpuNs, latencyNs.copy());
    }

    /** Members and switch are on different machines, so neither may keep a core that they share here. */
    @SuppressWarnings("ThreadPriorityCheck")
    public static void giveWay() {
        Thread.yield();
    }

    private void send(long due) {
        int serial = scorecard.open();
        dueNs[serial % Scorecard.SPAN] = due;
        Connection link = links[traffic.acquirer(serial)];
        link.wrote(traffic.writeRequest(serial, macs.of(serial, Leg.FROM_ACQUIRER), link.out, link.end()));
    }

    private boolean flush() throws IOException {
        boolean all = true;
        for (Connection link : links) {
            all &= link.flush();
        }
        return all;
    }

    private void read(SelectionKey key) {
        if (wokeNs == 0) {
            wokeNs = System.nanoTime();
        }
        Connection link = (Connection) key.attachment();
        try {
            link.read();
        } catch (IOException e) {
            throw new UncheckedIOException("the link of member " + link.member + " broke", e);
        }
        heardNs = System.nanoTime();
        while (link.nextMessage(message)) {
            onMessage(link);
        }
    }

    private void onMessage(Connection link) {
        int type = message.type();
        if (message.rejectCode() != 0) {
            throw new BenchException("the switch rejected a message with code " + message.rejectCode());
        } else if (MessageType.requestOf(type) == MessageType.NETWORK_ADVICE) {
            onNetworkMessage(link);
        } else if (MessageType.isAnswer(type)) {
            int serial = scorecard.onAnswer(link.member, message);
            latencyNs.recordValue(heardNs - dueNs[serial % Scorecard.SPAN]);
        } else {
            int serial = scorecard.onRequest(link.member, message);
            link.wrote(traffic.writeAnswer(serial, macs.of(serial, Leg.FROM_ISSUER), link.out, link.end()));
        }
    }

    private void onNetworkMessage(Connection link) {
        if (MessageType.isAnswer(message.type())) {
            signedOn++;
            return;
        }
        link.send(Frames.network(
                "0830",
                Member.ALL.get(link.member),
                message.text(Field.TRANSMISSION_TIME),
                message.text(Field.TRACE),
                message.text(Field.NETWORK_CODE)));
        long code = message.number(Field.NETWORK_CODE);
        if (link.member == 0 && code == NetworkCode.CUTOFF_START) {
            scorecard.onCutoff();
        } else if (link.member == 0 && code == NetworkCode.CUTOFF_END) {
            daysClosed++;
        }
    }

    private static long cpuNs() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    @Override
    public void close() {
        if (selector.isOpen()) {
            selector.keys().forEach(key -> CloseHelper.quietClose(key.channel()));
            CloseHelper.quietClose(selector);
        }
    }
}
