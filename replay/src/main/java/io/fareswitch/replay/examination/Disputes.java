package io.fareswitch.replay.examination;

import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.Form;
import io.fareswitch.engine.schema.Step;
import io.fareswitch.engine.settings.OfflineRules;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.archive.Cases;
import io.fareswitch.replay.archive.Origin;
import io.fareswitch.replay.dispute.DisputeFile;
import io.fareswitch.replay.dispute.DisputeType;
import io.fareswitch.replay.dispute.SystemReference;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.layout.Mismatch;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/** Each line of a dispute file, against its original and that one's history. */
final class Disputes {
    /** Of one original. */
    private static final int MAX_STEPS = 32;

    private final Dossier dossier;
    private final Originals originals;
    private final Sight sight;
    private final OfflineRules rules;
    private final int raiser;

    /** Why one line has no effect. */
    private static final class Objection extends Exception {
        private static final long serialVersionUID = 1;

        Objection(String why) {
            super(why, null, false, false);
        }
    }

    Disputes(Dossier dossier, Originals originals, Sight sight) {
        this.dossier = dossier;
        this.originals = originals;
        this.sight = sight;
        rules = dossier.settings.offline();
        raiser = dossier.member;
    }

    void take(Upload upload) throws IOException {
        List<DisputeFile.Line> lines;
        try (InputStream in = upload.content().open()) {
            lines = DisputeFile.read(in);
        }
        for (DisputeFile.Line line : lines) {
            if (line instanceof DisputeFile.Malformed malformed) {
                dossier.tell(line.number(), Fate.REJECTED, malformed.why());
            } else if (line instanceof DisputeFile.Dispute dispute) {
                try {
                    judge(dispute);
                } catch (Objection objection) {
                    dossier.tell(line.number(), Fate.REJECTED, String.valueOf(objection.getMessage()));
                }
            } else {
                dossier.remark("line " + line.number() + " is taken for a title");
            }
        }
    }

    private void judge(DisputeFile.Dispute dispute) throws Objection {
        DisputeType type = dispute.type();
        String sender = dossier.sender().id();
        require(dispute.isRaisedBy(sender), Mismatch.of("raising institution", dispute.institution(), sender));
        Optional<SystemReference> reference = SystemReference.parse(dispute.reference());
        require(
                reference.isPresent() || type == DisputeType.NO_ORIGINAL,
                Mismatch.of("system reference", dispute.reference(), "digits that begin with the settlement date"));
        if (sight != Sight.HISTORY) {
            dossier.count(Fate.NOTED);
            return;
        }
        Original original = originalOf(dispute, reference);
        require(original.waiting().isEmpty(), "the original waits for an operator already");
        require(
                original.history().size() < MAX_STEPS,
                "the original has had " + MAX_STEPS + " steps, which is the limit");
        if (type != DisputeType.NO_ORIGINAL) {
            checkStanding(type, original);
        }
        if (type.effect() == DisputeType.Effect.NEGOTIATED) {
            require(
                    type != DisputeType.UNRESOLVED || !original.history().isEmpty(),
                    "the original has had no dispute to leave unresolved");
            require(type != DisputeType.NO_ORIGINAL || original.disputes().isEmpty(), "it has been granted already");
            Steps.take(dossier, originals, original, Step.WAITING, type.code(), raiser, original.standingFen());
            dossier.tell(dispute.number(), Fate.HELD, type.code() + " waits for an operator");
        } else {
            long afterFen = outcome(type, original);
            Steps.take(dossier, originals, original, Step.DISPUTED, type.code(), raiser, afterFen);
            long movedFen = Math.abs(afterFen - original.standingFen());
            dossier.tell(
                    dispute.number(),
                    Fate.CLEARED,
                    type.code() + (movedFen == 0 ? " is passed on" : " moves " + Steps.yuan(movedFen)));
        }
    }

    /** Another member's transaction is as good as none. */
    private Original originalOf(DisputeFile.Dispute dispute, Optional<SystemReference> reference) throws Objection {
        boolean early =
                reference.isPresent() && !originals.isReviewed(reference.get().day());
        List<Original> found = reference.filter(named -> !early).map(originals::find).orElse(List.of()).stream()
                .filter(original -> original.parties().include(raiser))
                .toList();
        require(!early, "the original's settlement day is not cleared yet");
        if (dispute.type() == DisputeType.NO_ORIGINAL) {
            require(found.isEmpty(), "the centre has the original, so raise another type");
            return originals.unknown(raiser, dispute.reference(), dispute.retrievalReference());
        }
        require(
                !found.isEmpty(),
                Mismatch.of("system reference", dispute.reference(), "that of a transaction of the member's"));
        for (Original original : found) {
            // A card's city is never told the ride's own serial number, so the centre's will do.
            if (dispute.hasRetrievalReference(original.describe().text(Basic.RETRIEVAL_REFERENCE))
                    || (original.form() == Form.CITY
                            && dispute.hasRetrievalReference(String.valueOf(Origin.serial(original.origin()))))) {
                return original;
            }
        }
        throw new Objection(Mismatch.of("retrieval reference", dispute.retrievalReference(), "that of the original"));
    }

    private void checkStanding(DisputeType type, Original original) throws Objection {
        Original.Parties parties = original.parties();
        String kind = parties.kind().feeName().replace('-', ' ');
        require(type.suits(parties.kind()), type.code() + " cannot be raised about this kind of transaction: " + kind);
        boolean may = switch (type.raiser()) {
            case PAYER -> raiser == parties.payer();
            case RECEIVER -> raiser == parties.receiver();
            case EITHER -> raiser == parties.payer() || raiser == parties.receiver();
            case ANY -> true;
        };
        String who = switch (type.raiser()) {
            case PAYER -> "paid for";
            case RECEIVER -> "was paid for";
            default -> "paid or was paid for";
        };
        require(may, "only the member that " + who + " the original may raise " + type.code());
    }

    /** What stands of the original afterwards. */
    private long outcome(DisputeType type, Original original) throws Objection {
        List<Cases.Entry> earlier = original.disputes();
        require(
                earlier.stream().noneMatch(step -> step.code() == type.code() && step.raiser() == raiser),
                type.code() + " has been raised about the original already");
        return switch (type.effect()) {
            case QUERY -> {
                requireWithin(rules.queryDays(), original.day());
                yield original.standingFen();
            }
            case CREDIT -> giveBack(original, rules.creditDays());
            case CHARGEBACK -> {
                require(
                        earlier.stream().noneMatch(step -> effectOf(step) == DisputeType.Effect.CHARGEBACK),
                        "the original has been charged back once already");
                require(
                        type != DisputeType.CHARGEBACK_FOR_NO_REPLY
                                || earlier.stream().anyMatch(this::isOverdueQuery),
                        "3001 needs a query of the member's that is at least " + rules.replyDays() + " days old");
                yield giveBack(original, rules.chargebackDays());
            }
            case UNDO_CREDIT -> undo(original, DisputeType.Effect.CREDIT, "a credit adjustment");
            case UNDO_CHARGEBACK -> undo(original, DisputeType.Effect.CHARGEBACK, "a chargeback");
            default -> {
                requireWithin(rules.exceptionDays(), original.day());
                require(
                        original.ride() == null && original.paidFen() < original.faceFen(),
                        "the original was cleared in full");
                require(
                        earlier.stream().allMatch(step -> step.movedFen() == 0),
                        "a dispute has moved the original's money already");
                yield original.faceFen();
            }
        };
    }

    private long giveBack(Original original, int limitDays) throws Objection {
        requireWithin(limitDays, original.day());
        require(original.remainingFen() > 0, "nothing remains of the original");
        return original.standingFen() - original.remainingFen();
    }

    private long undo(Original original, DisputeType.Effect effect, String what) throws Objection {
        Optional<Cases.Entry> last =
                original.history().stream().filter(step -> step.movedFen() > 0).reduce((one, next) -> next);
        require(
                last.isPresent() && effectOf(last.get()) == effect,
                "the last to move the original's money was not " + what);
        requireWithin(rules.exceptionDays(), last.orElseThrow().day());
        return last.get().beforeFen();
    }

    private boolean isOverdueQuery(Cases.Entry step) {
        return effectOf(step) == DisputeType.Effect.QUERY
                && step.raiser() == raiser
                && dossier.day - step.day() >= rules.replyDays();
    }

    private static DisputeType.Effect effectOf(Cases.Entry step) {
        return step.step() == Step.DISPUTED
                ? DisputeType.coded(step.code()).orElseThrow().effect()
                : DisputeType.Effect.NEGOTIATED;
    }

    private void requireWithin(int limitDays, int since) throws Objection {
        require(
                dossier.day - since <= limitDays,
                "the limit of " + limitDays + " days from " + DataDirectory.date(since)
                        + " has passed; 4004 is for that");
    }

    private static void require(boolean holds, String otherwise) throws Objection {
        if (!holds) {
            throw new Objection(otherwise);
        }
    }
}
