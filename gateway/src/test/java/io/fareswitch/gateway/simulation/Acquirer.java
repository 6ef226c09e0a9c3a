package io.fareswitch.gateway.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A member's acquiring side: it times out, reverses, stores and forwards as JT/T §5.1.3 says, and keeps books. */
final class Acquirer {
    /** Answers that say nothing about an advice itself, which must therefore go again. */
    static final Set<String> TRY_AGAIN = Set.of("A0", "C1", "96");

    private final World world;
    private final Host host;
    private final long patienceNs;
    private final Map<String, Sale> books = new LinkedHashMap<>();
    private final List<Frame> stored = new ArrayList<>();
    private int round;

    Acquirer(World world, Host host) {
        this.world = world;
        this.host = host;
        // One that gives up before the centre does sends reversals that overtake the answer (figure 11).
        patienceNs = world.scenario.issuerTimeoutNs * world.dice.oneOf(1, 3, 3, 5) / 2;
    }

    Collection<Sale> books() {
        return books.values();
    }

    boolean isDrained() {
        return stored.isEmpty() && books().stream().noneMatch(sale -> sale.waiting);
    }

    void begin(Sale sale) {
        books.put(sale.reference(), sale);
        if (sale.request.isAdvice()) {
            store(sale.request);
        } else if (host.send(sale.request)) {
            world.after(patienceNs, () -> onTimeout(sale));
            if (world.strikes(Fault.ACQUIRER_REPEATS)) {
                world.after(world.dice.upTo(patienceNs), () -> host.send(sale.request));
            }
        } else {
            // Figure 3.
            sale.waiting = false;
        }
    }

    /** Figures 4, 12 and 15. */
    private void onTimeout(Sale sale) {
        if (sale.waiting) {
            sale.waiting = false;
            reverse(sale, "4354", sale.request.amountFen());
        }
    }

    void onAnswer(Frame answer, boolean authentic) {
        Sale sale = books.get(answer.get(Frame.REFERENCE));
        if (authentic && answer.rejectCode == null && !TRY_AGAIN.contains(answer.code())) {
            stored.removeIf(answer::answers);
        }
        if (sale == null || !answer.answers(sale.request)) {
            return;
        }
        if (sale.request.isAdvice()) {
            if (authentic && !stored.contains(sale.request)) {
                onAdviceAnswered(sale, answer);
            }
        } else if (!authentic) {
            onBadMac(sale);
        } else if (!sale.waiting) {
            onLateAnswer(sale, answer);
        } else if (!answer.code().equals("94")) {
            // A 94 is about a second copy, since this member never uses a trace twice. The real answer is to come.
            conclude(sale, answer);
        }
    }

    private void onAdviceAnswered(Sale sale, Frame answer) {
        if (sale.waiting || (sale.approval == null && answer.isApproval())) {
            conclude(sale, answer);
        }
    }

    /** §5.1.3.3.6. Field 39 may be the damaged one, so this member reverses whatever it says. */
    private void onBadMac(Sale sale) {
        if (sale.waiting) {
            sale.waiting = false;
            reverse(sale, "4355", sale.request.amountFen());
        }
    }

    /** Figure 13. */
    private void onLateAnswer(Sale sale, Frame answer) {
        if (answer.isApproval() && sale.approval == null) {
            sale.approval = answer;
            reverse(sale, "4353", answer.amountFen());
        }
    }

    private void conclude(Sale sale, Frame answer) {
        sale.waiting = false;
        sale.told = answer;
        if (answer.isApproval()) {
            sale.approval = answer;
            sale.standingFen = answer.amountFen();
            if (sale.business.isReversible() && world.strikes(Fault.TERMINAL_FAILS)) {
                world.after(world.dice.chance(0.5) ? 0 : world.aWhileNs(), () -> onTerminalFailed(sale));
            }
        }
    }

    /** Figures 14 and 18, and table 6 for the part that was not delivered. */
    private void onTerminalFailed(Sale sale) {
        if (sale.business.isDivisible() && sale.standingFen > 1 && world.dice.chance(0.4)) {
            reverse(sale, "4352", 1 + world.dice.upTo(sale.standingFen - 2));
        } else {
            reverse(sale, world.dice.chance(0.5) ? "4351" : "4356", sale.standingFen);
        }
    }

    private void reverse(Sale sale, String reason, long amountFen) {
        if (sale.business.isReversible()) {
            sale.standingFen = reason.equals("4352") ? sale.standingFen - amountFen : 0;
            sale.reversal = reversalOf(sale, reason).putAmount(amountFen);
            store(sale.reversal);
        }
    }

    Frame reversalOf(Sale sale, String reason) {
        return host.stamp(sale.request.as(Frame.REVERSAL))
                .put(Frame.DETAILS, reason + sale.request.get(Frame.DETAILS).substring(4))
                .put(Frame.ORIGINAL, sale.request.identity());
    }

    private void store(Frame advice) {
        stored.add(advice);
        forward(advice, round, world.scenario.resendNs);
    }

    /** §5.1.3.3.8: once the link is back, the queue goes out in order. */
    void forwardStored() {
        round++;
        stored.forEach(advice -> forward(advice, round, world.scenario.resendNs));
    }

    private void forward(Frame advice, int ofRound, long waitNs) {
        if (ofRound == round && stored.contains(advice) && host.send(advice)) {
            world.after(waitNs, () -> forward(advice, ofRound, 2 * waitNs));
        }
    }
}
