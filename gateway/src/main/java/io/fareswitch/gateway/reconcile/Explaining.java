package io.fareswitch.gateway.reconcile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Gives each difference its likely cause, from the clues that share its key. They come in the order of their keys. */
final class Explaining {
    /** A member may send one message any number of times. So many are enough to explain it. */
    private static final int MOST_HEARD = 4 * Matching.MOST_WITH_ONE_KEY;

    private static final int QUARTER_HOUR = 900;
    private static final int NEARLY_SECONDS = 60;

    private final Scope scope;
    private final Comparison comparison;
    private final Consumer<Finding> findings;
    private final List<Clue> differences = new ArrayList<>();
    private final List<Heard> heard = new ArrayList<>();
    private long current;

    private record Heard(Listing listing, Clue.Testimony testimony) {}

    Explaining(Scope scope, Comparison comparison, Consumer<Finding> findings) {
        this.scope = scope;
        this.comparison = comparison;
        this.findings = findings;
    }

    void add(Clue clue) {
        if (clue.listing().key() != current) {
            finish();
            current = clue.listing().key();
        }
        Clue.Testimony testimony = clue.account();
        if (testimony == null) {
            differences.add(clue);
        } else if (heard.size() < MOST_HEARD) {
            heard.add(new Heard(clue.listing(), testimony));
        }
    }

    /** Deals with those of the last key. */
    void finish() {
        for (Clue clue : differences) {
            Listing other = clue.other();
            if (other != null) {
                findings.accept(ofPair(clue.listing(), other));
            } else {
                findings.accept(
                        clue.listing().isOurs() ? ofOurs(clue.listing()) : ofTheirs(clue.listing(), clue.twin()));
            }
        }
        differences.clear();
        heard.clear();
    }

    private Finding ofTheirs(Listing theirs, long twin) {
        Optional<Heard> likest = heard.stream()
                .map(each -> Map.entry(each, comparison.of(theirs, each.listing)))
                .filter(each -> each.getValue() != Comparison.Likeness.UNRELATED)
                .min(Comparator.<Map.Entry<Heard, Comparison.Likeness>>comparingInt(
                                each -> twin > 0 == each.getKey().testimony.admitted() ? 1 : 0)
                        .thenComparing(Map.Entry::getValue))
                .map(Map.Entry::getKey);
        if (twin > 0) {
            boolean sentTwice =
                    likest.filter(each -> !each.testimony.admitted()).isPresent();
            String cause = sentTwice
                    ? "sent twice; the centre cleared it once and refused the repeat"
                    : "listed twice; the centre got it once";
            return Finding.of(theirs, null, cause, "as line " + twin);
        }
        return Finding.of(
                theirs,
                null,
                likest.map(each -> each.testimony.whyNoLine()).orElseGet(() -> whyUnheard(theirs.time())),
                "");
    }

    /** A settlement day begins on the date before, and the days on either side have been searched too. */
    private String whyUnheard(Moment time) {
        long date = Math.floorDiv(time.second(), Moment.DAY);
        return time.dated()
                        && (date < scope.question().firstDay() - 1
                                || date > scope.question().lastDay() + 1)
                ? "dated outside the days that were searched"
                : "not in the journal: it never came, or was rejected as malformed or when the centre was busy";
    }

    private Finding ofOurs(Listing ours) {
        Optional<Clue.Testimony> testimony = testimonyOf(ours);
        return Finding.of(
                null,
                ours,
                testimony.map(Clue.Testimony::whyItStands).orElse("cleared"),
                testimony
                        .map(Clue.Testimony::undoes)
                        .filter(trace -> !trace.isEmpty())
                        .map(trace -> "of trace " + trace)
                        .orElse(""));
    }

    /**
     * Fields 7, 11 and 32 are a transaction's identity. But grants and the centre's reversals have trace numbers of
     * their own, and a grant has no field 32 until it clears, so the likest is taken.
     */
    private Optional<Clue.Testimony> testimonyOf(Listing ours) {
        return heard.stream()
                .filter(each -> each.testimony.admitted()
                        && each.listing.day() == ours.day()
                        && each.listing.time().equals(ours.time())
                        && each.listing.get(Part.TRACE).equals(ours.get(Part.TRACE))
                        && (each.listing.get(Part.ACQUIRER).isEmpty()
                                || each.listing.get(Part.ACQUIRER).equals(ours.get(Part.ACQUIRER))))
                .min(Comparator.comparingLong(each -> Stream.of(Part.TYPE, Part.CARD, Part.REFERENCE)
                        .filter(part -> !each.listing.get(part).equals(ours.get(part)))
                        .count()))
                .map(Heard::testimony);
    }

    private Finding ofPair(Listing theirs, Listing ours) {
        List<Part> parts = comparison.parts(theirs, ours);
        List<String> details = new ArrayList<>();
        if (comparison.differInTime(theirs, ours)) {
            details.add("time " + theirs.time() + ", ours " + ours.time());
        }
        for (Part part : parts) {
            String their = theirs.shown(part);
            String our = ours.shown(part);
            details.add(
                    their.equals(our)
                            ? part + ", in digits that are masked"
                            : part + " " + their + ", ours " + (our.isEmpty() ? "empty" : our));
        }
        return Finding.of(theirs, ours, whyTheyDiffer(theirs, ours, parts), String.join("; ", details));
    }

    private String whyTheyDiffer(Listing theirs, Listing ours, List<Part> parts) {
        String stands = testimonyOf(ours).map(Clue.Testimony::whyItStands).orElse("cleared");
        if (parts.contains(Part.OUTCOME)) {
            return "the member has it as declined, but it was cleared: " + stands;
        } else if (parts.contains(Part.AMOUNT)) {
            boolean unit = theirs.amountFen() == ours.amountFen() * 100 || ours.amountFen() == theirs.amountFen() * 100;
            if (unit && ours.amountFen() > 0) {
                return "one amount is 100 times the other: yuan taken for fen, or the reverse";
            }
            return stands.startsWith(Testimonies.IN_PART) || stands.contains("a part")
                    ? stands
                    : "the message that the centre got had another amount";
        } else if (parts.isEmpty()) {
            long apart = Math.abs(theirs.time().missing(ours.time()));
            return apart > QUARTER_HOUR && (apart + NEARLY_SECONDS) % 3600 <= 2 * NEARLY_SECONDS
                    ? "the times are whole hours apart, as those of two time zones are"
                    : "the message was sent at another time than the member lists";
        } else if (EnumSet.of(Part.INTERCHANGE, Part.SERVICE_FEE).containsAll(parts)) {
            return "another fee: the centre's is by the table in force at the cutoff, rounded half up";
        } else if (parts.equals(List.of(Part.RESPONSE))) {
            return "another response: " + stands;
        }
        return "the message that the centre got says otherwise";
    }
}
