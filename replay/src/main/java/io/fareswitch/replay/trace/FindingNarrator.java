package io.fareswitch.replay.trace;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.Standing;
import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.schema.AdviceJudgedDecoder;
import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.schema.DossierClosedDecoder;
import io.fareswitch.engine.schema.DossierOpenedDecoder;
import io.fareswitch.engine.schema.GrantMovedDecoder;
import io.fareswitch.engine.schema.RideJudgedDecoder;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Stamp;
import io.fareswitch.replay.archive.Origin;
import io.fareswitch.replay.dispute.SystemReference;
import io.fareswitch.replay.entry.Causes;
import io.fareswitch.replay.entry.Codes;
import io.fareswitch.replay.entry.Particulars;
import io.fareswitch.replay.ride.Identity;

/** Puts rides, cases and terminals' grants into words. */
final class FindingNarrator implements FactListener {
    private final Names names;
    private final Dossiers dossiers;

    // Of the record in hand.
    private Ear ear = new Ear() {};
    private long sequence;
    private int bounds;

    FindingNarrator(Names names, Dossiers dossiers) {
        this.names = names;
        this.dossiers = dossiers;
    }

    void begin(long record, Ear listening) {
        sequence = record;
        ear = listening;
        bounds = 0;
    }

    @Override
    public void onDossierOpened(DossierOpenedDecoder fact) {
        bounds++;
        ear.bounds();
    }

    @Override
    public void onDossierClosed(DossierClosedDecoder fact) {
        bounds++;
        ear.bounds();
    }

    @Override
    public void onRideJudged(RideJudgedDecoder fact) {
        Dossiers.Dossier dossier = dossiers.around(sequence, bounds);
        if (!dossier.closed()) {
            return;
        }
        Strand ride = Strand.ofOrigin(Origin.ofRide(dossier.day(), fact.serial()));
        Particulars said = Particulars.of(fact);
        Kind kind = Kind.coded(fact.kind());
        ear.describes(ride, Codes.words(kind), () -> said);
        ear.says(
                ride,
                () -> names.of(fact.acquirer()) + " sent " + Names.a(Codes.words(kind), said.amountFen())
                        + (dossier.name().isEmpty() ? " from a terminal" : " in " + dossier.name())
                        + " [system reference "
                        + SystemReference.ofRide(dossier.day(), fact.serial()) + "].");
        ear.says(ride, () -> switch (fact.fate()) {
            case CLEARED -> "The centre accepted it for " + names.of(fact.issuer()) + ".";
            case HELD -> "The centre held it as a suspect" + Names.because(Causes.of(fact)) + ".";
            case REJECTED -> "The centre rejected it" + Names.because(Causes.of(fact)) + ".";
            default -> "The centre passed it on, and no money moves" + Names.because(Causes.of(fact)) + ".";
        });
        ear.involves(ride, fact.acquirer());
        ear.involves(ride, fact.issuer());
        ear.files(ride, dossier.day());
        tieCopies(ride, fact.card(), fact.identity());
        long fare =
                kind.isRefund() ? stamp(said.originalTime(), said.originalTrace()) : stamp(said.time(), said.trace());
        if (fare != 0 && fact.card() != Card.NONE) {
            ear.ties(ride, new Strand(Strand.Type.FARE, fare, Card.digits(fact.card())));
        }
    }

    @Override
    public void onAdviceJudged(AdviceJudgedDecoder fact) {
        Strand advice = Strand.ofTransaction(fact.transaction());
        tieCopies(advice, fact.card(), fact.identity());
        if (fact.repeated() != 0) {
            ear.says(advice, () -> "The same ride had come before, so the advice does not clear.");
        }
    }

    @Override
    public void onCaseAdvanced(CaseAdvancedDecoder fact) {
        Dossiers.Dossier dossier = dossiers.around(sequence, bounds);
        if (!dossier.closed()) {
            return;
        }
        Strand original = Strand.ofOrigin(fact.origin());
        if (Origin.isUnknown(fact.origin())) {
            ear.describes(original, "dispute", () -> Particulars.of(fact));
            ear.involves(original, fact.raiser());
        }
        ear.says(original, () -> step(fact, dossier));
        ear.files(original, dossier.day());
    }

    private String step(CaseAdvancedDecoder fact, Dossiers.Dossier dossier) {
        long movedFen = Math.abs(fact.afterFen() - fact.beforeFen());
        String moves = movedFen == 0 ? "" : " It moves " + Names.yuan(movedFen) + ".";
        String raised =
                names.of(fact.raiser()) + " raised " + Codes.dispute(fact.code()) + " in " + dossier.name() + ".";
        return switch (fact.step()) {
            case RETURNED ->
                "The issuer sent it back in " + dossier.name() + ", with error code " + fact.code()
                        + ", so it is a suspect." + moves;
            case SETTLED -> "An operator let the suspect clear." + moves;
            case REFUSED -> "An operator ruled against the suspect.";
            case WAITING -> raised + " It waits for an operator.";
            case GRANTED -> "An operator granted the dispute." + moves;
            case DISMISSED -> "An operator dismissed the dispute.";
            default -> raised + moves;
        };
    }

    @Override
    public void onGrantMoved(GrantMovedDecoder fact) {
        Grant grant = Grant.of(fact);
        Strand strand = Strand.ofGrant(grant.id());
        String name = Codes.words(grant.deal().movement().kind());
        ear.describes(strand, name, () -> Particulars.of(grant));
        ear.says(
                strand,
                () -> grant.standing() == Standing.GREY && grant.evidence().isEmpty()
                        ? "Terminal " + grant.till().terminal() + " of "
                                + names.of(grant.till().acquirer()) + " was granted "
                                + Names.a(name, grant.deal().amountFen()) + " [grant " + grant.id()
                                + "]. It is grey until the card is known to be written."
                        : "The grant is " + Codes.words(grant.standing())
                                + (grant.standing() == Standing.GREY ? "" : " " + Causes.of(grant))
                                + Names.because(grant.evidence()) + ".");
        ear.involves(strand, grant.till().acquirer());
        ear.involves(strand, Card.issuer(grant.deal().card()));
        if (grant.clears()) {
            ear.files(strand, fact.day());
        }
    }

    private void tieCopies(Strand strand, long card, long identity) {
        if (identity != Identity.NONE) {
            ear.ties(strand, new Strand(Strand.Type.COPIES, identity, card));
        }
    }

    /** Zero unless both are numbers. */
    private static long stamp(String time, String trace) {
        long[] numbers = {0, 0};
        String[] texts = {time, trace};
        for (int part = 0; part < texts.length; part++) {
            for (int i = 0; i < texts[part].length(); i++) {
                int digit = texts[part].charAt(i) - '0';
                if (digit < 0 || digit > 9) {
                    return 0;
                }
                numbers[part] = numbers[part] * 10 + digit;
            }
        }
        return trace.isEmpty() ? 0 : Stamp.of(numbers[0], numbers[1]);
    }
}
