package io.fareswitch.engine.card;

import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;

/**
 * What a terminal asks to do to a card.
 *
 * @param purse false for money that is not in the purse's balance, such as a deposit or a pass
 * @param balanceFen before it, or {@link Reading#UNKNOWN}
 * @param sequence the card's, or {@link Reading#UNKNOWN}
 * @param time the terminal's, as YYYYMMDDhhmmss
 */
public record Deal(
        long card,
        String number,
        Movement movement,
        boolean purse,
        long amountFen,
        long balanceFen,
        int sequence,
        long time,
        LoadCheck check) {
    public static Deal ofLoad(long card, CardLoad load, LoadCheck check) {
        return new Deal(
                card,
                load.number(),
                Movement.LOAD,
                true,
                load.amountFen(),
                load.balanceFen(),
                load.sequence(),
                load.time(),
                check);
    }

    static Deal read(RowReader in) {
        return new Deal(
                in.number(),
                in.text(),
                in.choice(Movement.values()),
                in.flag(),
                in.number(),
                in.number(),
                in.integer(),
                in.number(),
                LoadCheck.read(in));
    }

    void write(RowWriter out) {
        out.number(card)
                .text(number)
                .choice(movement)
                .flag(purse)
                .number(amountFen)
                .number(balanceFen)
                .number(sequence)
                .number(time);
        check.write(out);
    }

    /** Whether it adds to the purse, and so uses up one of the card's sequence numbers. */
    public boolean isCounted() {
        return movement.sign() > 0 && purse && sequence != Reading.UNKNOWN;
    }

    /** Whether it is such a load, and the card has vouched for its sequence number and balance with MAC1. */
    public boolean isVouched() {
        return isCounted() && check.isGood();
    }

    /** Whether it is a payment, or a load of a pass, that a cryptogram tells from any other. */
    public boolean isSigned() {
        return movement.sign() < 0 ? check.tac() != LoadCheck.NO_TAC : !purse && check.isGood();
    }

    public boolean isOf(Payments.Payment payment) {
        return isSigned() && payment().equals(payment);
    }

    /** Of one that {@link #isSigned}. */
    Payments.Payment payment() {
        return new Payments.Payment(card, time, movement.sign() < 0 ? (int) check.tac() : check.mac2());
    }

    public long balanceAfterFen() {
        return balanceFen + movement.sign() * amountFen;
    }
}
