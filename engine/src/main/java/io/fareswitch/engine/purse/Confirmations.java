package io.fareswitch.engine.purse;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.LoadCheck;
import io.fareswitch.engine.card.Standing;
import io.fareswitch.engine.purse.wire.ChipRequest;
import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.Written;
import io.fareswitch.engine.wire.Card;

/** How an approved operation ends: by its confirmation (JT/T table 37) or its reversal (§7.3.3). */
final class Confirmations {
    private final Visit visit;

    Confirmations(Visit visit) {
        this.visit = visit;
    }

    /** Whether field 63 says that the card was written. N leaves the operation grey. */
    static boolean isWritten(Columns details) {
        String flag = details.text(1);
        Refusal.unless(flag.equals("Y") || flag.equals("N"), Refusal.FORMAT);
        return flag.equals("Y");
    }

    /** The TAC of field 58, which must be the expected one if one is expected. */
    static long tac(Visit visit, long expected) {
        if (expected == LoadCheck.NO_TAC) {
            return expected;
        }
        long given = Integer.toUnsignedLong(ChipRequest.cryptogram("TA", visit.request.bytes(PurseField.PURSE)));
        Refusal.unless(given == expected, Refusal.WRONG_CRYPTOGRAM);
        return given;
    }

    void confirm(Operation operation) {
        Columns details = visit.details();
        boolean isWritten = isWritten(details);
        long key = named();
        Attempt attempt = matching(
                operation,
                Refusal.ifAbsent(visit.office.tables().get(Attempt.TABLE, visit.terminal, key), Refusal.NOT_FOUND));
        if (isWritten) {
            long tac = tac(visit, attempt.tac());
            if (attempt.stage() != Attempt.Stage.CONFIRMED) {
                conclude(key, attempt, Written.parse(operation, details), tac);
            }
        }
        Effects.tellExpiry(
                visit,
                visit.office.cards().findOrNew(attempt.card(), attempt.number()).expiry());
    }

    void reverse(Operation operation) {
        long key = visit.request.has(PurseField.ORIGINAL) ? named() : visit.key();
        Attempt found = visit.office.tables().get(Attempt.TABLE, visit.terminal, key);
        if (found == null) {
            // The request may still be on its way, by a link that the terminal has given up.
            visit.requireRoom(Attempt.TABLE);
            visit.save(visit.terminal, key, Attempt.forestalled(operation, visit.office.day()));
            throw new Refusal(Refusal.NOT_FOUND);
        }
        Attempt attempt = matching(operation, found);
        if (attempt.stage() != Attempt.Stage.REVERSED) {
            Refusal.unless(
                    attempt.stage() == Attempt.Stage.OPEN && attempt.day() == visit.office.day(), Refusal.OUT_OF_TURN);
            Grant grant = visit.office.grants().find(attempt.grant());
            boolean shared = grant != null && grant.standing() == Standing.GREY && visit.share(grant, -1);
            Refusal.unless(grant == null || shared || visit.office.grants().cancel(grant), Refusal.OUT_OF_TURN);
            visit.save(visit.terminal, key, attempt.at(Attempt.Stage.REVERSED));
        }
    }

    private void conclude(long key, Attempt attempt, Written written, long tac) {
        // Only the card's own TAC outweighs a reversal.
        Refusal.unless(attempt.stage() != Attempt.Stage.REVERSED || tac != LoadCheck.NO_TAC, Refusal.OUT_OF_TURN);
        Effects effects = new Effects(visit);
        boolean fresh = attempt.stage() != Attempt.Stage.APPLIED;
        if (fresh) {
            effects.check(visit, attempt, written);
        }
        if (attempt.operation().voided().isPresent()) {
            new Voids(visit).confirm(attempt);
        }
        if (attempt.grant() != Attempt.NO_GRANT) {
            Grant grant = Refusal.ifAbsent(visit.office.grants().find(attempt.grant()), Refusal.NOT_FOUND);
            Refusal.unless(visit.office.grants().confirm(grant, tac), Refusal.OUT_OF_TURN);
            fresh &= new Batches(visit).book(attempt.operation(), grant, Effects.rides(attempt, written));
        }
        if (fresh) {
            effects.apply(attempt, written);
        }
        visit.save(visit.terminal, key, attempt.at(Attempt.Stage.CONFIRMED));
    }

    private Attempt matching(Operation operation, Attempt attempt) {
        Refusal.unless(
                attempt.card() != Card.NONE && attempt.operation().code() == operation.code(), Refusal.NOT_FOUND);
        Refusal.unless(
                !visit.request.has(PurseField.CARD)
                        || visit.office.cards().identify(visit.request.get(PurseField.CARD)) == attempt.card(),
                Refusal.BAD_CARD);
        Refusal.unless(visit.fen() == attempt.fen(), Refusal.OTHER_AMOUNT);
        visit.answer.put(PurseField.CARD, attempt.number());
        if (attempt.grant() != Attempt.NO_GRANT) {
            visit.answer.put(PurseField.REFERENCE, attempt.grant());
        }
        return attempt;
    }

    /** The request whose batch and trace number are in field 61. */
    private long named() {
        Columns original = new Columns(visit.request.get(PurseField.ORIGINAL));
        return Attempt.key(original.number(6), original.number(6));
    }
}
