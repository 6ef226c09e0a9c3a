package io.fareswitch.engine.purse;

import io.fareswitch.engine.card.CardEntry;
import io.fareswitch.engine.card.Deal;
import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.LoadCheck;
import io.fareswitch.engine.card.Movement;
import io.fareswitch.engine.card.Reading;
import io.fareswitch.engine.card.Till;
import io.fareswitch.engine.purse.wire.ChipRequest;
import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.settings.PurseSettings;
import io.fareswitch.engine.table.Table;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.terminal.Office;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.engine.wire.Card;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One request of a known terminal, and the answer that is being put together. */
final class Visit extends Backroom {
    static final int OPERATOR_WIDTH = 16;

    /** The bound of each of the purse terminals' tables. */
    private static final int MOST_ROWS = 20_000_000;

    final PurseCall call;
    final PurseMessage request;
    final PurseMessage answer;
    final PurseSettings.Kiosk kiosk;
    /** The terminal, as the tables' key. */
    final long terminal;

    Visit(Office office, PurseCall call, PurseMessage answer, PurseSettings.Kiosk kiosk) {
        super(office);
        this.call = call;
        this.answer = answer;
        this.kiosk = kiosk;
        request = call.request();
        terminal = Tables.key(kiosk.id());
    }

    Shift shift() {
        return Objects.requireNonNullElse(office.tables().get(Shift.TABLE, terminal, 0), Shift.FIRST);
    }

    void save(Shift shift) {
        office.tables().put(Shift.TABLE, terminal, 0, shift, Tables.FOREVER);
    }

    /** The key of the operation that this request starts, or that this reversal repeats. */
    long key() {
        return Attempt.key(request.batch(), request.number(PurseField.TRACE));
    }

    long fen() {
        return request.number(PurseField.AMOUNT);
    }

    /** Field 63, from behind the operator. */
    Columns details() {
        return new Columns(request.get(PurseField.DETAILS)).skip(OPERATOR_WIDTH);
    }

    /** The operator of field 63, without padding. */
    String operator() {
        return PurseSettings.Operator.unpadded(new Columns(request.get(PurseField.DETAILS)).text(OPERATOR_WIDTH));
    }

    /** Puts this behind the operator in the answer's field 63. */
    void answerDetails(String details) {
        answer.put(PurseField.DETAILS, request.get(PurseField.DETAILS).substring(0, OPERATOR_WIDTH) + details);
    }

    void requireFields(PurseField... fields) {
        Refusal.unless(Arrays.stream(fields).allMatch(request::has), Refusal.FORMAT);
    }

    /** Refuses a terminal that is signed off, or whose MAC is not under its working key. */
    void requireSignedOn(boolean needsMac) {
        Shift shift = shift();
        Refusal.unless(shift.isSignedOn() && settings.operator(shift.operator()) != null, Refusal.NOT_SIGNED_ON);
        if (needsMac || settings.rules().macOnAll() || request.has(PurseField.MAC)) {
            Refusal.unless(Arrays.equals(call.macKey(), shift.macKey()), Refusal.BAD_MAC);
        }
    }

    void requireOpenBatch() {
        Refusal.unless(request.batch() == shift().batch(), Refusal.NOT_SIGNED_ON);
    }

    void requireAdministrator() {
        PurseSettings.Operator operator = settings.operator(shift().operator());
        Refusal.unless(operator != null && operator.administrator(), Refusal.NOT_FOR_TERMINAL);
    }

    /** Refuses new work. What finishes earlier work does not ask. */
    void requireRoom(Table<?>... tables) {
        Refusal.unless(
                office.takesNewWork()
                        && Arrays.stream(tables)
                                .allMatch(table -> office.tables().size(table) < MOST_ROWS),
                Refusal.NO_ROOM);
    }

    /** The card of field 2, as the register has it or would have it. */
    CardEntry card() {
        requireFields(PurseField.CARD);
        String number = request.get(PurseField.CARD);
        long card = office.cards().identify(number);
        Refusal.unless(card != Card.NONE, Refusal.NO_SUCH_ISSUER);
        return office.cards().findOrNew(card, number);
    }

    int acquirer() {
        return office.settings().numberOf(kiosk.member());
    }

    Grant open(Deal deal) {
        Till till = new Till(Protocol.PURSE, acquirer(), kiosk.id(), kiosk.merchant(), shift().operator());
        boolean replayed = office.grants().isReplay(deal)
                || (deal.isVouched() && office.grants().book().writtenAs(deal) != null);
        boolean resent = office.grants().book().isGrey(deal);
        // Two attempts that shared a pass's grant would each add its rides.
        Refusal.unless(!resent || deal.purse() || !deal.isSigned(), Refusal.DUPLICATE);
        Grant grant =
                Refusal.ifAbsent(office.grants().open(till, deal), replayed ? Refusal.DUPLICATE : Refusal.NO_ROOM);
        if (resent && (deal.isVouched() || deal.isSigned())) {
            share(grant, 1);
        }
        return grant;
    }

    /** Money that is on no purse: a deposit, the price of a pass, or what a dead card held. */
    Grant open(CardEntry card, Movement movement, long fen, @Nullable ChipRequest pass) {
        return open(new Deal(
                card.card(),
                card.number(),
                movement,
                false,
                fen,
                Reading.UNKNOWN,
                Reading.UNKNOWN,
                pass == null ? office.time() : pass.time(),
                pass == null ? LoadCheck.NONE : call.check()));
    }

    /** Changes by one how many other attempts hold a grant. False if one is to be taken away, and there is none. */
    boolean share(Grant grant, int change) {
        int others = Objects.requireNonNullElse(office.tables().get(Attempt.SHARES, grant.id(), 0), 0) + change;
        if (others >= 0) {
            office.tables().put(Attempt.SHARES, grant.id(), 0, others, office.day() + 1);
        }
        return others >= 0;
    }

    /** Whether there is such a grant, and it moved its money or still may. */
    boolean stands(long id) {
        return id != Attempt.NO_GRANT && office.grants().book().stands(id);
    }
}
