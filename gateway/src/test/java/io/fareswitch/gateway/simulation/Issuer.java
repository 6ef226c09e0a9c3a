package io.fareswitch.gateway.simulation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** A member's issuing side: it keeps accounts, and undoes a charge once however often it is reversed (§5.1.3.2.3). */
final class Issuer {
    private static final String CREDIT_LEG = "65";

    private final World world;
    private final Host host;
    private final Map<String, Long> balancesFen = new HashMap<>();
    private final Map<String, Charge> byIdentity = new HashMap<>();
    private final Map<String, Charge> charges = new HashMap<>();
    private final Map<String, Charge> credits = new HashMap<>();
    private final Map<String, String> reversalsAnswered = new HashMap<>();
    private final Set<String> reversedUnseen = new HashSet<>();

    /** Whether it declines a request whose reversal came first. JT/T does not ask that, so not all do. */
    private final boolean wary;

    private int lastAuthorisation;

    /** One transaction in the issuer's books. */
    static final class Charge {
        final Frame request;
        Frame answer;
        long standingFen;
        boolean reversed;
        boolean cameAfterItsReversal;

        private Charge(Frame request) {
            this.request = request;
        }
    }

    Issuer(World world, Host host) {
        this.world = world;
        this.host = host;
        wary = world.dice.chance(0.3);
    }

    /** By field 37; null if the issuer never saw it. */
    Charge charge(String reference) {
        return charges.get(reference);
    }

    /** Likewise, for the second leg of a load from another account. */
    Charge credit(String reference) {
        return credits.get(reference);
    }

    void onMessage(Frame message) {
        if (message.type == Frame.REVERSAL) {
            String identity = message.identity() + message.get(Frame.ORIGINAL) + message.reason();
            host.send(message.answer(reversalsAnswered.computeIfAbsent(identity, first -> reverse(message))));
            return;
        }
        boolean credit = message.get(Frame.PROCESSING).startsWith(CREDIT_LEG);
        String identity = message.identity() + (credit ? CREDIT_LEG : "");
        Charge earlier = byIdentity.get(identity);
        if (earlier != null) {
            if (!message.isAdvice()
                    && !message.get(Frame.SETTLEMENT_DATE).equals(earlier.request.get(Frame.SETTLEMENT_DATE))) {
                host.send(message.answer("94"));
            } else if (!earlier.reversed || message.isAdvice()) {
                host.send(earlier.answer);
            }
            return;
        }
        Charge charge = new Charge(message);
        charge.cameAfterItsReversal = reversedUnseen.contains(identity);
        byIdentity.put(identity, charge);
        (credit ? credits : charges).put(message.get(Frame.REFERENCE), charge);
        charge.answer = judge(charge);
        if (charge.answer.isApproval()) {
            stand(charge, charge.answer.amountFen());
        }
        answer(charge);
    }

    private Frame judge(Charge charge) {
        Frame request = charge.request;
        if (wary && charge.cameAfterItsReversal) {
            return request.answer("12");
        } else if (request.isAdvice()) {
            return request.answer("00");
        } else if (!world.isCalm() && world.dice.chance(0.06)) {
            return request.answer("05");
        }
        Frame approval = request.answer(world.dice.chance(0.05) ? "11" : "00");
        if (!request.has(Frame.AUTHORISATION)) {
            approval.put(Frame.AUTHORISATION, "A" + Frame.digits(++lastAuthorisation, 5));
        }
        long balanceFen = balanceFen(request);
        if (!takesFromAccount(request) || request.amountFen() <= balanceFen) {
            // Voids are approved unseen, so that only the centre stands between a member and its money twice.
            return request.has(Frame.AMOUNT) && world.strikes(Fault.ISSUER_WRONG_AMOUNT)
                    ? approval.putAmount(request.amountFen() + 1)
                    : approval;
        }
        boolean partWelcome = request.get(Frame.DETAILS).charAt(21) == '1'
                && request.get(Frame.PROCESSING).startsWith("0");
        return partWelcome && balanceFen > 0
                ? approval.put(Frame.RESPONSE, "10").putAmount(1 + world.dice.upTo(balanceFen - 1))
                : request.answer("51");
    }

    private void answer(Charge charge) {
        if (world.strikes(Fault.ISSUER_SILENT)) {
            return;
        }
        if (world.strikes(Fault.ISSUER_SLOW)) {
            // Half of them arrive within a few milliseconds of the deadline, on either side.
            long edgeNs = world.scenario.issuerTimeoutNs - world.dice.upTo(40 * World.MS);
            world.after(world.dice.chance(0.5) ? edgeNs : world.aWhileNs(), () -> host.send(charge.answer));
        } else if (!host.send(charge.answer) && !charge.request.isAdvice()) {
            // Figure 7.
            charge.reversed = true;
            stand(charge, 0);
        }
    }

    /** Figures 6, 8, 9 and 11. */
    private String reverse(Frame reversal) {
        world.tally.count("reason", reversal.reason());
        Charge charge = byIdentity.get(reversal.get(Frame.ORIGINAL));
        if (charge == null) {
            reversedUnseen.add(reversal.get(Frame.ORIGINAL));
            return "25";
        } else if (!reversal.get(Frame.CARD).equals(charge.request.get(Frame.CARD))) {
            return "14";
        } else if (charge.standingFen == 0) {
            return "12";
        }
        charge.reversed = true;
        stand(charge, reversal.reason().equals("4352") ? charge.standingFen - reversal.amountFen() : 0);
        return "00";
    }

    private void stand(Charge charge, long fen) {
        long changeFen = takesFromAccount(charge.request) ? charge.standingFen - fen : fen - charge.standingFen;
        balancesFen.put(charge.request.get(Frame.CARD), balanceFen(charge.request) + changeFen);
        charge.standingFen = fen;
    }

    private long balanceFen(Frame request) {
        return balancesFen.getOrDefault(request.get(Frame.CARD), 40_000L);
    }

    private static boolean takesFromAccount(Frame request) {
        return Set.of("00", "03", "17", "60", "64")
                .contains(request.get(Frame.PROCESSING).substring(0, 2));
    }
}
