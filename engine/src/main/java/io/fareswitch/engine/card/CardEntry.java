package io.fareswitch.engine.card;

import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;

/**
 * A card in the register.
 *
 * @param card as {@link Card} makes it
 * @param expiry as YYYYMMDD; 0 for none
 * @param holder masked, as is the identity number
 */
public record CardEntry(
        long card,
        String number,
        CardStatus status,
        int type,
        long depositFen,
        int expiry,
        String holder,
        String identity,
        Reading reading) {
    static CardEntry read(RowReader in) {
        return new CardEntry(
                in.number(),
                in.text(),
                in.choice(CardStatus.values()),
                in.integer(),
                in.number(),
                in.integer(),
                in.text(),
                in.text(),
                Reading.read(in));
    }

    void write(RowWriter out) {
        out.number(card)
                .text(number)
                .choice(status)
                .number(type)
                .number(depositFen)
                .number(expiry)
                .text(holder)
                .text(identity);
        reading.write(out);
    }

    public CardEntry withStatus(CardStatus next) {
        return new CardEntry(card, number, next, type, depositFen, expiry, holder, identity, reading);
    }

    public CardEntry withTerms(int newType, long newDepositFen, int newExpiry) {
        return new CardEntry(card, number, status, newType, newDepositFen, newExpiry, holder, identity, reading);
    }

    /** Masks them, if they are not masked yet. */
    public CardEntry withHolder(String name, String identityNumber) {
        return new CardEntry(
                card,
                number,
                status,
                type,
                depositFen,
                expiry,
                Masks.name(name),
                Masks.identity(identityNumber),
                reading);
    }

    public CardEntry withReading(Reading next) {
        return new CardEntry(card, number, status, type, depositFen, expiry, holder, identity, next);
    }

    /** The date is YYYYMMDD. */
    public boolean isExpiredOn(int date) {
        return expiry != 0 && date > expiry;
    }
}
