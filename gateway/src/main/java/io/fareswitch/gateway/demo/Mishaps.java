package io.fareswitch.gateway.demo;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.ReversalReason;
import io.fareswitch.gateway.admin.Operations;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.admin.SwitchStatus;
import io.fareswitch.gateway.simulator.Messages;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/** What goes wrong in the day. Each outcome is told only once it has been seen. */
final class Mishaps {
    private static final int CARD = Host.FIRST_ORDINARY_CARD;

    private final Operations centre;
    private final Host shanghai;
    private final Host nanjing;
    private final Host hangzhou;
    private final PrintWriter out;

    Mishaps(Operations centre, List<Host> hosts, PrintWriter out) {
        this.centre = centre;
        this.out = out;
        shanghai = hosts.get(City.SHANGHAI.ordinal());
        nanjing = hosts.get(City.NANJING.ordinal());
        hangzhou = hosts.get(City.HANGZHOU.ordinal());
    }

    void happen() throws IOException {
        decline();
        duplicate();
        badMac();
        reversal();
        lateApproval();
        droppedLink();
    }

    private void decline() {
        tell("Empty card", "A Nanjing card with no money on it taps in Shanghai.");
        expect(Host.NO_FUNDS, shanghai.charge(shanghai.messages.purchase(City.NANJING.card(Host.EMPTY_CARD), 400)));
        tell("", "Nanjing declines (51), and nothing is cleared.");
    }

    private void duplicate() {
        tell("Duplicate", "Hangzhou sends the same 2.00 fare twice.");
        Message purchase = approved(hangzhou, City.SHANGHAI, 200);
        expect("94", hangzhou.charge(purchase));
        tell("", "The centre refuses the second (94). The rider pays once.");
    }

    private void badMac() {
        tell("Bad MAC", "A 3.00 fare from Nanjing is changed to 300.00 on the way.");
        Message purchase = nanjing.messages.purchase(City.HANGZHOU.card(CARD), 300);
        expect("A0", nanjing.charge(nanjing.messages.tampered(purchase, Field.AMOUNT, Messages.amount(30_000))));
        tell("", "Its MAC no longer fits, so the centre refuses it (A0).");
    }

    private void reversal() {
        tell("Reversal", "A Shanghai gate jams after a 5.00 fare is approved.");
        Message purchase = approved(shanghai, City.HANGZHOU, 500);
        expect(Host.APPROVED, shanghai.reverse(purchase));
        hangzhou.awaitReversal(purchase, Messages.TERMINAL_FAILED);
        tell("", "Shanghai reverses it (4351), and Hangzhou refunds its card.");
    }

    private void lateApproval() {
        tell("Slow issuer", "Nanjing sits on a 6.00 fare for over " + Network.ISSUER_TIMEOUT_S + " seconds.");
        Message purchase = shanghai.messages.purchase(City.NANJING.card(Host.SLOW_CARD), 600);
        expect("98", shanghai.charge(purchase));
        nanjing.awaitReversal(purchase, ReversalReason.TIMEOUT.code());
        tell("", "The centre declines it (98) and sends a reversal (4361).");
        nanjing.approveLate();
        nanjing.awaitReversal(purchase, ReversalReason.LATE_ANSWER.code());
        tell("", "Nanjing approves too late, so that is reversed too (4360).");
    }

    private void droppedLink() throws IOException {
        tell("Lost link", "Hangzhou's link drops, and Nanjing reverses a Hangzhou fare.");
        Message purchase = approved(nanjing, City.HANGZHOU, 400);
        await(centre, "empty its store of advices", status -> status.storedAdvices() == 0);
        hangzhou.close();
        await(centre, "notice a lost link", status -> status.links() == City.values().length - 1);
        expect(Host.APPROVED, nanjing.reverse(purchase));
        await(centre, "store a reversal", status -> status.storedAdvices() == 1);
        tell("", "The centre accepts the reversal and stores it.");
        hangzhou.reconnect();
        hangzhou.awaitReversal(purchase, Messages.TERMINAL_FAILED);
        tell("", "Hangzhou reconnects, and the reversal is delivered.");
    }

    private static Message approved(Host acquirer, City issuer, long fareFen) {
        Message purchase = acquirer.messages.purchase(issuer.card(CARD), fareFen);
        expect(Host.APPROVED, acquirer.charge(purchase));
        return purchase;
    }

    private void tell(String title, String line) {
        out.printf("      %-12s %s%n", title, line);
    }

    static void expect(String wanted, String response) {
        if (!response.equals(wanted)) {
            throw new RefusedException("the demo expected response code " + wanted + ", and got " + response);
        }
    }

    static void await(Operations centre, String what, Predicate<SwitchStatus> condition) {
        long startNs = System.nanoTime();
        while (!condition.test(centre.status())) {
            if (System.nanoTime() - startNs > TimeUnit.SECONDS.toNanos(Host.PATIENCE_S)) {
                throw new RefusedException("the centre did not " + what + " within " + Host.PATIENCE_S + " s");
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
    }
}
