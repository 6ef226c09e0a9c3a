package io.fareswitch.replay.examination;

import io.fareswitch.engine.schema.Step;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.archive.Cases;
import io.fareswitch.replay.archive.Origin;
import io.fareswitch.replay.archive.Rides;
import io.fareswitch.replay.dispute.SystemReference;
import io.fareswitch.replay.layout.Mismatch;
import io.fareswitch.replay.ride.Identity;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;

/** Carries out an operator's {@link Ruling}. */
final class Rulings {
    private final Dossier dossier;
    private final Originals originals;

    Rulings(Dossier dossier, Originals originals) {
        this.dossier = dossier;
        this.originals = originals;
    }

    List<String> carryOut(Ruling ruling) {
        if (ruling.references().isEmpty()) {
            return onAllOf(member(ruling.member()), ruling);
        }
        List<String> done = new ArrayList<>();
        for (String reference : new LinkedHashSet<>(ruling.references())) {
            Original original = waiting(reference, ruling.action().isForSuspects())
                    .orElseThrow(
                            () -> new ReplayException("no " + (ruling.action().isForSuspects() ? "suspect" : "dispute")
                                    + " waits as " + Mismatch.quoted(reference)));
            done.add(original.reference() + ": " + ruleOn(original, ruling));
        }
        return done;
    }

    private List<String> onAllOf(int member, Ruling ruling) {
        require(ruling.action().isForSuspects(), "a dispute must be named by its reference");
        long[] counts = new long[2];
        dossier.archive.cases().forEachWaiting(step -> {
            Original original = step.step() == Step.WAITING ? null : originals.of(step);
            if (original != null && Waiting.senderOf(step, original) == member) {
                boolean left = ruling.action() == Ruling.Action.SETTLE && hasClearedOtherwise(original);
                counts[left ? 1 : 0]++;
                if (!left) {
                    ruleOn(original, ruling);
                }
            }
            return true;
        });
        String done = counts[0] + " suspects are " + (ruling.action() == Ruling.Action.SETTLE ? "settled" : "refused");
        return counts[1] == 0
                ? List.of(done)
                : List.of(done, counts[1] + " are left, since other copies of them have cleared");
    }

    private Optional<Original> waiting(String reference, boolean suspect) {
        Optional<SystemReference> parsed = SystemReference.parse(reference);
        if (suspect) {
            return parsed.filter(SystemReference::isRide)
                    .flatMap(ride -> originals.ride(ride.day(), ride.tail()))
                    .filter(ride -> ride.waiting()
                            .filter(step -> step.step() != Step.WAITING)
                            .isPresent());
        }
        List<Original> found = new ArrayList<>();
        dossier.archive.cases().forEachWaiting(step -> {
            if (step.step() == Step.WAITING
                    && originals.of(step).reference().replace("-", "").equalsIgnoreCase(reference.replace("-", ""))) {
                found.add(originals.of(step));
            }
            return found.isEmpty();
        });
        return found.stream().findAny();
    }

    private String ruleOn(Original original, Ruling ruling) {
        Cases.Entry waiting = original.waiting().orElseThrow();
        return switch (ruling.action()) {
            case SETTLE -> {
                require(
                        !hasClearedOtherwise(original),
                        original.reference() + ": another copy of this ride has cleared, so it can only be refused");
                long afterFen = waiting.step() == Step.HELD ? original.faceFen() : waiting.beforeFen();
                Steps.take(dossier, originals, original, Step.SETTLED, waiting.code(), Settings.NOBODY, afterFen);
                yield "settled for " + Steps.yuan(afterFen);
            }
            case GRANT -> grant(original, waiting, ruling);
            case REFUSE, DISMISS -> {
                boolean suspect = ruling.action() == Ruling.Action.REFUSE;
                Steps.take(
                        dossier,
                        originals,
                        original,
                        suspect ? Step.REFUSED : Step.DISMISSED,
                        waiting.code(),
                        waiting.raiser(),
                        original.standingFen());
                yield suspect ? "refused" : "dismissed";
            }
        };
    }

    /** What stands of an original stays between what has been refunded and what it was for. */
    private String grant(Original original, Cases.Entry waiting, Ruling ruling) {
        int raiser = waiting.raiser();
        long amountFen = ruling.amountFen();
        require(amountFen != 0, "an amount of nothing moves nothing; dismiss it instead");
        Original granted = original;
        if (Origin.isUnknown(original.origin())) {
            require(!ruling.member().isEmpty(), "the centre has no original, so name the other member");
            int other = member(ruling.member());
            require(other != raiser, "the other member cannot be the one that raised it");
            granted = original.between(new Original.Parties(
                    Kind.PURCHASE,
                    amountFen > 0 ? raiser : other,
                    amountFen > 0 ? other : raiser,
                    Settings.NOBODY,
                    false));
        } else {
            require(ruling.member().isEmpty(), "the original says who the other member is");
        }
        boolean toReceiver = (raiser == granted.parties().receiver()) == (amountFen > 0);
        long mostFen = toReceiver ? original.faceFen() - original.standingFen() : original.remainingFen();
        require(
                Math.abs(amountFen) <= mostFen,
                original.reference() + ": at most " + Steps.yuan(mostFen) + " can move that way");
        require(
                !toReceiver || !hasClearedOtherwise(original),
                original.reference() + ": another copy of this ride has cleared");
        long afterFen = original.standingFen() + (toReceiver ? Math.abs(amountFen) : -Math.abs(amountFen));
        Steps.take(dossier, originals, granted, Step.GRANTED, waiting.code(), raiser, afterFen);
        return "member " + dossier.settings.members().get(raiser).id() + (amountFen > 0 ? " gets " : " pays ")
                + Steps.yuan(Math.abs(amountFen));
    }

    /** Only a suspect that has never been paid can have a twin that was. */
    private boolean hasClearedOtherwise(Original original) {
        Original.Key key = original.ride();
        if (key == null
                || original.paidFen() > 0
                || original.history().stream().anyMatch(step -> step.afterFen() > 0)) {
            return false;
        }
        int sinceDay = Identity.isOfPurse(key.identity())
                ? 0
                : original.day() - dossier.settings.offline().duplicateDays();
        return dossier.archive.rides().earlier(key.card(), key.identity(), sinceDay) == Rides.Earlier.CLEARED;
    }

    private int member(String id) {
        int number = dossier.settings.numberOf(id);
        require(number != Settings.NOBODY, "there is no member " + Mismatch.quoted(id));
        return number;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new ReplayException(otherwise);
        }
    }
}
