package io.fareswitch.engine.purse;

import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.table.Tables;
import java.util.Optional;

/** Finds the operation that a void undoes, and sees that it is undone once. */
final class Voids {
    private final Visit visit;
    private final Tables tables;

    Voids(Visit visit) {
        this.visit = visit;
        tables = visit.office.tables();
    }

    /**
     * The grant that field 37 names, or else the card's last at this terminal. It must be of the open batch and day.
     */
    long find(Operation operation, long card) {
        long id = visit.request.has(PurseField.REFERENCE)
                ? named()
                : Refusal.ifAbsent(tables.get(Booking.LATEST, card, visit.terminal), Refusal.NOT_FOUND);
        Booking original = matching(id, operation, card);
        Refusal.unless(
                original.day() == visit.office.day()
                        && original.batch() == visit.shift().batch(),
                Refusal.OUT_OF_TURN);
        Refusal.unless(!visit.stands(original.voidedBy()), Refusal.ALREADY_VOIDED);
        return id;
    }

    void reserve(long original, long by) {
        Booking booking = tables.get(Booking.TABLE, original, 0);
        if (booking != null) {
            tables.put(Booking.TABLE, original, 0, booking.voidedBy(by), booking.day() + Booking.DAYS_KEPT);
        }
    }

    /**
     * Table 37 has only the confirmation name the original. If that is the twin of the one which the request was taken
     * to mean, the void moves over to it.
     */
    void confirm(Attempt attempt) {
        visit.requireFields(PurseField.REFERENCE);
        long id = named();
        if (id != attempt.related()) {
            long by = matching(id, attempt.operation(), attempt.card()).voidedBy();
            Refusal.unless(by == attempt.grant() || !visit.stands(by), Refusal.ALREADY_VOIDED);
            reserve(attempt.related(), Attempt.NO_GRANT);
        }
        reserve(id, attempt.grant());
    }

    Booking booking(long id) {
        return Refusal.ifAbsent(tables.get(Booking.TABLE, id, 0), Refusal.NOT_FOUND);
    }

    private Booking matching(long id, Operation operation, long card) {
        Booking original = booking(id);
        Refusal.unless(operation.voided().equals(Optional.of(original.operation())), Refusal.NOT_FOUND);
        Refusal.unless(original.card() == card, Refusal.BAD_CARD);
        Refusal.unless(original.fen() == visit.fen(), Refusal.OTHER_AMOUNT);
        Refusal.unless(original.terminal() == visit.terminal, Refusal.NO_SUCH_TERMINAL);
        return original;
    }

    private long named() {
        String reference = visit.request.get(PurseField.REFERENCE);
        Refusal.unless(reference.matches("[0-9]+"), Refusal.NOT_FOUND);
        return Long.parseLong(reference);
    }
}
