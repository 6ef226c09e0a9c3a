package io.fareswitch.engine.purse;

import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.HeaderRequest;
import io.fareswitch.engine.purse.wire.NetworkCodes;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.settings.PurseSettings;

/** Keys, signing on and off, and parameters (JT/T §7.3.2). */
final class Management {
    private final Visit visit;

    Management(Visit visit) {
        this.visit = visit;
    }

    /** What the header of an approval asks for: a configured request once, or else parameters until they are taken. */
    static HeaderRequest nextRequest(Visit visit) {
        Shift shift = visit.shift();
        Shift.Held held = shift.held();
        if (!shift.isSignedOn()) {
            return HeaderRequest.NONE;
        }
        int ask = visit.kiosk.ask();
        if (ask != held.asked()) {
            visit.save(shift.with(new Shift.Held(held.management(), held.cards(), held.rights(), ask)));
            if (HeaderRequest.of(ask) != HeaderRequest.NONE) {
                return HeaderRequest.of(ask);
            }
        }
        ParameterSets sets = new ParameterSets(visit);
        if (held.management() != sets.version(ParameterSets.MANAGEMENT)) {
            return HeaderRequest.DOWNLOAD_PARAMETERS;
        }
        boolean current = held.cards() == sets.version(ParameterSets.CARDS)
                && held.rights() == sets.version(ParameterSets.RIGHTS);
        return current ? HeaderRequest.NONE : HeaderRequest.DOWNLOAD_CARD_PARAMETERS;
    }

    void manage() {
        switch (visit.request.networkCode()) {
            case NetworkCodes.SIGN_ON -> signOn();
            case NetworkCodes.MASTER_KEY -> Refusal.unless(visit.call.authorised(), Refusal.NOT_FOR_TERMINAL);
            case NetworkCodes.PARAMETERS -> sendParameters();
            case NetworkCodes.PARAMETERS_TAKEN -> noteParameters();
            default -> throw new Refusal(Refusal.UNSUPPORTED);
        }
    }

    void signOff() {
        Refusal.unless(visit.request.networkCode() == NetworkCodes.SIGN_OFF, Refusal.UNSUPPORTED);
        if (visit.shift().isSignedOn()) {
            visit.requireSignedOn(false);
            visit.save(visit.shift().signedOff());
        }
    }

    private void signOn() {
        visit.requireFields(PurseField.TRACE, PurseField.DETAILS);
        PurseSettings.Operator operator =
                Refusal.ifAbsent(visit.settings.operator(visit.operator()), Refusal.WRONG_PASSWORD);
        Refusal.unless(visit.call.authorised(), Refusal.WRONG_PASSWORD);
        ParameterSets sets = new ParameterSets(visit);
        Shift shift = visit.shift().signedOn(PurseCall.macKeyIn(visit.call.newKeys()), operator.id());
        Shift.Held held = shift.held();
        visit.save(shift.with(
                new Shift.Held(sets.version(ParameterSets.MANAGEMENT), held.cards(), held.rights(), held.asked())));
        String parameters = String.join("", sets.entries(ParameterSets.MANAGEMENT));
        visit.answerDetails(
                (operator.administrator() ? "10" : "01") + Columns.digits(parameters.length(), 3) + parameters);
        visit.answer.control(0, shift.batch(), NetworkCodes.SIGN_ON).put(PurseField.PARAMETERS, visit.call.newKeys());
    }

    private void sendParameters() {
        visit.requireSignedOn(false);
        Columns asked = new Columns(visit.request.get(PurseField.PARAMETERS));
        int code = (int) asked.number(5);
        int skipped = 0;
        if (asked.remaining() > 5 && asked.skip(5).number(3) == 3) {
            skipped = (int) asked.number(3);
        }
        visit.answer.put(PurseField.PARAMETERS, new ParameterSets(visit).block(code, skipped));
    }

    private void noteParameters() {
        visit.requireSignedOn(false);
        Columns taken = new Columns(visit.request.get(PurseField.PARAMETERS));
        int code = (int) taken.number(5);
        int version = (int) taken.number(5);
        int current = new ParameterSets(visit).version(code);
        Shift.Held held = visit.shift().held();
        visit.save(visit.shift()
                .with(new Shift.Held(
                        code == ParameterSets.MANAGEMENT ? version : held.management(),
                        code == ParameterSets.CARDS ? version : held.cards(),
                        code == ParameterSets.RIGHTS ? version : held.rights(),
                        held.asked())));
        visit.answer.put(PurseField.PARAMETERS, code + Columns.digits(current, 5) + "000");
    }
}
