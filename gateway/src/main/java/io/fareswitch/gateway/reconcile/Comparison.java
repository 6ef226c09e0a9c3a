package io.fareswitch.gateway.reconcile;

import java.util.ArrayList;
import java.util.List;

/** How far a member's record is from one of the centre's. */
final class Comparison {
    /** A member may list the time of the tap, which is not quite that of the message. */
    private static final long CLOCKS_APART_SECONDS = 300;
    /** From this length, a number that ends as a spreadsheet leaves it hardly does so by chance. */
    private static final int SURELY_ROUNDED = 18;

    private static final List<Part> MARKS =
            List.of(Part.CARD, Part.AMOUNT, Part.REFERENCE, Part.TERMINAL, Part.MERCHANT);

    private final Part key;
    private final long leewaySeconds;
    private final boolean onlyRoundedCards;

    /** How sure it is that two records are of one transaction, the surest first. */
    enum Likeness {
        SAME,
        SAME_BUT_FOR_THE_CLOCK,
        SAME_TIME_AND_CARD,
        NEAR_TIME,
        SAME_TIME,
        OTHER_TIME,
        UNRELATED;

        /** Whether two that are so many seconds apart could be this alike. It spares comparing the rest. */
        boolean admits(long apart) {
            return switch (this) {
                case SAME, SAME_TIME_AND_CARD, SAME_TIME -> apart == 0;
                case SAME_BUT_FOR_THE_CLOCK, NEAR_TIME -> apart <= CLOCKS_APART_SECONDS;
                case OTHER_TIME, UNRELATED -> true;
            };
        }

        boolean agrees() {
            return this == SAME || this == SAME_BUT_FOR_THE_CLOCK;
        }
    }

    Comparison(MemberFile file) {
        key = file.key();
        leewaySeconds = file instanceof CsvFile ? CLOCKS_APART_SECONDS : 0;
        onlyRoundedCards = file.hasOnlyRoundedCards();
    }

    Likeness of(Listing theirs, Listing ours) {
        long apart = Math.abs(theirs.time().missing(ours.time()));
        if (apart == 0 && theirs.isRepeatedBy(ours)) {
            return Likeness.SAME;
        }
        if (differ(key, theirs, ours)) {
            return Likeness.UNRELATED;
        }
        if (apart > CLOCKS_APART_SECONDS) {
            boolean same = key != Part.CARD && isVouchedFor(theirs, ours) && !differ(Part.AMOUNT, theirs, ours);
            return same && apart < Moment.DAY ? Likeness.OTHER_TIME : Likeness.UNRELATED;
        }
        if (apart <= leewaySeconds && parts(theirs, ours).isEmpty()) {
            return apart == 0 ? Likeness.SAME : Likeness.SAME_BUT_FOR_THE_CLOCK;
        }
        if (isVouchedFor(theirs, ours)) {
            return apart == 0 ? Likeness.SAME_TIME_AND_CARD : Likeness.NEAR_TIME;
        }
        // Two acquirers may use one trace number in the same second, so one mark may be wrong, and no more.
        boolean near = apart == 0
                && !differ(Part.ACQUIRER, theirs, ours)
                && MARKS.stream().filter(part -> differ(part, theirs, ours)).count() <= 1;
        return near ? Likeness.SAME_TIME : Likeness.UNRELATED;
    }

    /** Whether they share a card or a reference. */
    private boolean isVouchedFor(Listing theirs, Listing ours) {
        return (!theirs.get(Part.CARD).isEmpty() && !differ(Part.CARD, theirs, ours))
                || (!theirs.get(Part.REFERENCE).isEmpty() && !differ(Part.REFERENCE, theirs, ours));
    }

    /** Those in which they differ. */
    List<Part> parts(Listing theirs, Listing ours) {
        List<Part> parts = new ArrayList<>();
        for (Part part : Part.ALL) {
            if (differ(part, theirs, ours)) {
                parts.add(part);
            }
        }
        return parts;
    }

    boolean differInTime(Listing theirs, Listing ours) {
        return Math.abs(theirs.time().missing(ours.time())) > leewaySeconds;
    }

    /** Whether the cards agree only because a spreadsheet is taken to have put zeros for the last digits. */
    boolean forgivesCard(Listing theirs, Listing ours) {
        String card = theirs.get(Part.CARD);
        return card.endsWith("0") && !card.equals(ours.get(Part.CARD)) && isRounded(card, ours.get(Part.CARD));
    }

    private boolean differ(Part part, Listing theirs, Listing ours) {
        String their = theirs.get(part);
        String our = ours.get(part);
        if (their.isEmpty() || their.equals(our)) {
            return false;
        }
        if (part == Part.CARD) {
            return !CardNumbers.same(their, our) && !isRounded(their, our);
        }
        return !Part.withoutZeros(their).equals(Part.withoutZeros(our.isEmpty() ? "0" : our));
    }

    private boolean isRounded(String their, String our) {
        return (onlyRoundedCards || their.length() >= SURELY_ROUNDED) && CardNumbers.sameButForItsEnd(their, our);
    }
}
