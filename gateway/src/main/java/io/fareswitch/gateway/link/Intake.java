package io.fareswitch.gateway.link;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Shares the ring among the links that have something to tell: urgent frames first, and each link in its turn. */
final class Intake {
    /** Frames that one link tells before the next has its turn. */
    static final int SHARE = 32;
    /** Half the ring, so that a flood of answers or echoes cannot shut out every request. */
    static final int URGENT_PER_TURN = 1024;

    private final Deque<Link> hurrying = new ArrayDeque<>();
    private final Deque<Link> reporting = new ArrayDeque<>();
    private final Consumer<Link> onBroken;
    private final Consumer<Link> onGone;

    /** The first callback must close the link. */
    Intake(Consumer<Link> onBroken, Consumer<Link> onGone) {
        this.onBroken = onBroken;
        this.onGone = onGone;
    }

    boolean isEmpty() {
        return reporting.isEmpty();
    }

    void add(Link link) {
        hurry(link);
        if (!link.reporting) {
            link.reporting = true;
            reporting.addLast(link);
        }
    }

    void report(Inbound inbound) {
        reportUrgent(inbound);
        while (!reporting.isEmpty() && inbound.hasRoom()) {
            reportNext(inbound);
        }
        for (int left = reporting.size(); left > 0; left--) {
            Link link = reporting.removeFirst();
            reporting.addLast(link);
            link.behind = true;
            hurry(link);
        }
    }

    /** Forgets what was never told. */
    void clear() {
        hurrying.clear();
        reporting.clear();
    }

    private void reportUrgent(Inbound inbound) {
        for (int told = 0; told < URGENT_PER_TURN && !hurrying.isEmpty() && inbound.hasRoom(); ) {
            Link link = hurrying.removeFirst();
            link.hurrying = false;
            int count = link.reportUrgent(inbound, SHARE);
            told += count;
            if (count == SHARE) {
                hurry(link);
            }
        }
    }

    private void reportNext(Inbound inbound) {
        Link link = reporting.getFirst();
        switch (link.report(inbound, SHARE)) {
            case UNFINISHED -> reporting.addLast(reporting.removeFirst());
            case BROKEN -> onBroken.accept(link);
            case DONE -> {
                reporting.removeFirst();
                link.reporting = false;
                link.behind = false;
            }
            case GONE -> {
                reporting.removeFirst();
                hurrying.remove(link);
                onGone.accept(link);
            }
        }
    }

    private void hurry(Link link) {
        if (!link.hurrying) {
            link.hurrying = true;
            hurrying.addLast(link);
        }
    }
}
