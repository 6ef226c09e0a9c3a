package io.fareswitch.gateway.simulation;

import java.util.List;
import java.util.TreeSet;

/**
 * The only ways in which a member's books may differ from its files. Each is left to reconciliation by the rule that it
 * cites, and each is granted only if the transaction's story shows its cause.
 */
enum Difference {
    /** JT/T table 3: the acquirer's reversal came after the cutoff had ended, and was refused. */
    REVERSAL_AFTER_CUTOFF,
    /** Figure 4: the reversal overtook its request and got 25, and figure 13's second one never followed. */
    REVERSAL_BEFORE_REQUEST,
    /** Table A.1, code 22: the acquirer itself had voided, refunded or completed what it then reversed. */
    REVERSAL_OF_WHAT_WAS_USED,
    /** §5.1.3.3.4, annex A: one copy of a message was refused unjudged, and the other's approval never arrived. */
    ONE_COPY_REFUSED,
    /** Figure 6: the issuer got the reversal first, and the approval that would bring figure 9's never arrived. */
    REVERSAL_BEFORE_REQUEST_AT_ISSUER,
    /** §5.1.3.3.6 reverses only an approval, and damage to field 39 made this one read as a decline. */
    APPROVAL_DAMAGED_INTO_DECLINE,
    /** Figures 29 to 33: the payee's issuer approved its leg, and is told of no reversal. */
    PAYEE_NOT_TOLD,
    /** [C] The centre remembers two settlement days, and took a request that came again after that as new. */
    REQUEST_BEYOND_MEMORY;

    /** Why the acquirer's books have less than the centre let stand on this day; null if nothing allows it. */
    static Difference atAcquirer(Sale sale, Story story, int day) {
        if (sale.reversal == null) {
            boolean refused = sale.told != null
                    && !sale.told.isApproval()
                    && (sale.request.isAdvice()
                            || sale.told.rejectCode != null
                            || Acquirer.TRY_AGAIN.contains(sale.told.code()));
            return refused && story.arrivalsOf(sale.request).size() > 1 ? ONE_COPY_REFUSED : null;
        }
        List<Story.Step> answers = story.answersTo(sale.reversal);
        if (answers.stream().anyMatch(answer -> answer.frame.isApproval())) {
            return null;
        }
        for (Story.Step answer : answers) {
            String code = answer.frame.code();
            if ((code.equals("12") && answer.lastClosedDay >= day)
                    || (code.equals("25") && answer.openDay >= day + 2)) {
                return REVERSAL_AFTER_CUTOFF;
            } else if (code.equals("25") && sale.approval == null && overtook(sale, story)) {
                return REVERSAL_BEFORE_REQUEST;
            } else if ((code.equals("22") && wasUsed(sale)) || (code.equals("64") && wasRefunded(sale))) {
                return REVERSAL_OF_WHAT_WAS_USED;
            }
        }
        return null;
    }

    private static boolean overtook(Sale sale, Story story) {
        List<Story.Step> requests = story.wholeArrivalsOf(sale.request);
        return story.steps.indexOf(story.wholeArrivalsOf(sale.reversal).get(0))
                < story.steps.indexOf(requests.get(requests.size() - 1));
    }

    /** The void of a completion opens the hold again, for another to take. */
    private static boolean wasUsed(Sale sale) {
        return sale.business == Business.COMPLETION_VOID
                ? sale.original.original.followers.size() > 1
                : !sale.followers.isEmpty();
    }

    /** What is left of a partial approval after a refund is neither of the amounts that a reversal may name. */
    private static boolean wasRefunded(Sale sale) {
        return sale.followers.stream().anyMatch(follower -> follower.business.isRefund());
    }

    /** Why an issuer still holds a charge that the centre did not let stand; null if nothing allows it. */
    static Difference atIssuer(Issuer.Charge charge, Story story) {
        List<Story.Step> approvals = story.arrivalsOf(charge.answer);
        if (charge.request.isAdvice()
                || approvals.stream().anyMatch(step -> step.isWhole() && step.sure && !story.isBeyondMemory(step))) {
            return null;
        } else if (charge.cameAfterItsReversal) {
            return REVERSAL_BEFORE_REQUEST_AT_ISSUER;
        }
        return approvals.stream().anyMatch(step -> step.damage == Packet.Damage.RESPONSE)
                ? APPROVAL_DAMAGED_INTO_DECLINE
                : null;
    }

    /** Whether the centre took two copies of a request as two transactions, on days too far apart to remember. */
    static boolean cameAgainBeyondMemory(Sale sale, Story story) {
        if (sale.request.isAdvice() || story.wholeArrivalsOf(sale.request).size() < 2) {
            return false;
        }
        TreeSet<Integer> days = new TreeSet<>();
        for (Story.Step step : story.steps) {
            Frame frame = step.frame;
            boolean judged =
                    frame.answers(sale.request) ? !Outcomes.OF_ONE_COPY.contains(frame.code()) : frame.type <= 200;
            if (!step.arrived && frame.rejectCode == null && judged) {
                days.add(story.dayOf(frame));
            }
        }
        return !days.isEmpty() && days.last() - days.first() >= 2;
    }
}
