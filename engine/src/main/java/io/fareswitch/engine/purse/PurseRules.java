package io.fareswitch.engine.purse;

import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.HeaderRequest;
import io.fareswitch.engine.purse.wire.MalformedException;
import io.fareswitch.engine.purse.wire.NetworkCodes;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseCodec;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.settings.PurseSettings;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.terminal.Office;
import io.fareswitch.engine.terminal.TerminalRules;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers the purse terminals (JT/T §7). Start reading at {@link #serve}. */
public final class PurseRules implements TerminalRules {
    private static final long TIME_OF_DAY = 1_000_000;
    private static final int MONTH_AND_DAY = 10_000;

    private final Office office;

    public PurseRules(Office office) {
        this.office = office;
    }

    /** The wrapped MAC key of a terminal that is signed on. */
    public static Optional<byte[]> macKeyOf(Tables tables, String terminal) {
        return Optional.ofNullable(tables.get(Shift.TABLE, Tables.key(terminal), 0))
                .filter(Shift::isSignedOn)
                .map(Shift::macKey);
    }

    /** An answer that has only what every answer repeats from its request. */
    public static PurseMessage echo(PurseMessage request) {
        return request.answer()
                .copy(
                        request,
                        PurseField.CARD,
                        PurseField.PROCESSING_CODE,
                        PurseField.AMOUNT,
                        PurseField.TRACE,
                        PurseField.CONDITION,
                        PurseField.TERMINAL,
                        PurseField.MERCHANT,
                        PurseField.CONTROL,
                        PurseField.ORIGINAL);
    }

    @Override
    public byte[] onCall(byte[] bytes) {
        PurseCall call = PurseCall.of(bytes);
        PurseMessage request = call.request();
        PurseSettings.Kiosk kiosk = office.settings().terminals().purse().kiosk(request.get(PurseField.TERMINAL));
        PurseMessage answer = begin(request, kiosk);
        try {
            Visit visit = new Visit(office, call, answer, Refusal.ifAbsent(kiosk, Refusal.NO_SUCH_TERMINAL));
            serve(visit);
            answer.put(PurseField.RESPONSE, "00").ask(Management.nextRequest(visit));
        } catch (Refusal refusal) {
            answer.put(PurseField.RESPONSE, refusal.code);
            if (refusal.code.equals(Refusal.NOT_SIGNED_ON) || refusal.code.equals(Refusal.BAD_MAC)) {
                answer.ask(HeaderRequest.SIGN_ON);
            }
        } catch (MalformedException e) {
            answer.put(PurseField.RESPONSE, Refusal.FORMAT);
        }
        return PurseCodec.encode(answer);
    }

    private static void serve(Visit visit) {
        PurseMessage request = visit.request;
        Refusal.unless(request.get(PurseField.MERCHANT).equals(visit.kiosk.merchant()), Refusal.WRONG_MERCHANT);
        Refusal.unless(!(request.isTest() && visit.office.settings().production()), Refusal.NOT_FOR_TERMINAL);
        Refusal.unless(request.networkCode() >= 0, Refusal.FORMAT);
        switch (request.type()) {
            case PurseMessage.MANAGEMENT -> new Management(visit).manage();
            case PurseMessage.SIGN_OFF -> new Management(visit).signOff();
            case PurseMessage.SETTLEMENT -> new Batches(visit).settle();
            case PurseMessage.UPLOAD -> new Batches(visit).upload();
            default -> operate(visit);
        }
    }

    private static void operate(Visit visit) {
        visit.requireSignedOn(true);
        visit.requireFields(PurseField.PROCESSING_CODE, PurseField.AMOUNT, PurseField.TRACE, PurseField.DETAILS);
        int family = Operation.family(visit.request);
        if (visit.request.type() == PurseMessage.REVERSAL) {
            Refusal.unless(family == Operation.REQUEST, Refusal.UNSUPPORTED);
            new Confirmations(visit).reverse(operation(visit));
            return;
        }
        switch (family) {
            case Operation.REQUEST -> new Requests(visit).judge(operation(visit));
            case Operation.CONFIRMATION -> new Confirmations(visit).confirm(operation(visit));
            case Operation.RETURN, Operation.EXCHANGE -> new Surrenders(visit).step(family == Operation.EXCHANGE);
            default -> throw new Refusal(Refusal.UNSUPPORTED);
        }
    }

    private static Operation operation(Visit visit) {
        return Operation.of(Operation.code(visit.request)).orElseThrow(() -> new Refusal(Refusal.UNSUPPORTED));
    }

    /** The fields that the tables make mandatory in an answer, whatever its response code. */
    private PurseMessage begin(PurseMessage request, PurseSettings.@Nullable Kiosk kiosk) {
        long time = office.time() % TIME_OF_DAY;
        PurseMessage answer = echo(request)
                .put(PurseField.TIME, time)
                .put(PurseField.DATE, office.time() / TIME_OF_DAY % MONTH_AND_DAY)
                .put(PurseField.REFERENCE, time * TIME_OF_DAY + request.number(PurseField.TRACE));
        if (request.type() < PurseMessage.MANAGEMENT) {
            LocalDate day = LocalDate.ofEpochDay(office.day());
            answer.put(PurseField.SETTLEMENT_DATE, Columns.date(day) % MONTH_AND_DAY)
                    .put(PurseField.YEAR, day.getYear());
        }
        boolean parameters = request.networkCode() == NetworkCodes.PARAMETERS
                || request.networkCode() == NetworkCodes.PARAMETERS_TAKEN;
        if (kiosk != null && !parameters) {
            answer.put(PurseField.ACQUIRER, kiosk.member());
        }
        if (request.has(PurseField.DETAILS)) {
            String details = request.get(PurseField.DETAILS);
            int repeated = request.type() == PurseMessage.SIGN_OFF
                    ? 2 * Visit.OPERATOR_WIDTH
                    : Visit.OPERATOR_WIDTH + (Operation.family(request) > Operation.REQUEST ? 1 : 0);
            answer.put(PurseField.DETAILS, details.substring(0, Math.min(repeated, details.length())));
        }
        return answer;
    }
}
