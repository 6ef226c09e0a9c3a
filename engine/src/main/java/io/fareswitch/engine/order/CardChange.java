package io.fareswitch.engine.order;

import io.fareswitch.engine.card.CardEntry;
import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.card.Cards;
import io.fareswitch.engine.card.Masks;
import io.fareswitch.engine.card.Reading;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;
import io.fareswitch.engine.wire.Card;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an operator says of a card. Whatever is null or empty stays as it is.
 *
 * @param issuer a member's id, for a number that has no BIN
 * @param expiry as YYYYMMDD
 * @param holder masked here, as is the identity number
 */
public record CardChange(
        String number,
        String issuer,
        @Nullable CardStatus status,
        @Nullable Integer type,
        @Nullable Long depositFen,
        @Nullable Integer expiry,
        @Nullable Long balanceFen,
        @Nullable Integer sequence,
        String holder,
        String identity) {
    public CardChange {
        Objects.requireNonNull(number);
        Objects.requireNonNull(issuer);
        if (Stream.<@Nullable Number>of(type, depositFen, expiry, balanceFen, sequence)
                .anyMatch(value -> value != null && value.longValue() < 0)) {
            throw new IllegalArgumentException("no value may be negative");
        }
        holder = Masks.name(holder);
        identity = Masks.identity(identity);
    }

    /** Changes only the status, or with null nothing. */
    public static CardChange of(String number, String issuer, @Nullable CardStatus status) {
        return new CardChange(number, issuer, status, null, null, null, null, null, "", "");
    }

    static CardChange read(RowReader in) {
        return new CardChange(
                in.text(),
                in.text(),
                in.flag() ? in.choice(CardStatus.values()) : null,
                integer(in),
                number(in),
                integer(in),
                number(in),
                integer(in),
                in.text(),
                in.text());
    }

    void write(RowWriter out) {
        out.text(number).text(issuer).flag(status != null);
        if (status != null) {
            out.choice(status);
        }
        for (Number value : Arrays.<@Nullable Number>asList(type, depositFen, expiry, balanceFen, sequence)) {
            out.flag(value != null);
            if (value != null) {
                out.number(value.longValue());
            }
        }
        out.text(holder).text(identity);
    }

    /** The card that it names, or {@link Card#NONE} if that is no member's. */
    public long card(Settings settings, Cards cards) {
        if (!number.matches("[0-9]{1,19}")) {
            return Card.NONE;
        }
        if (issuer.isEmpty()) {
            return cards.identify(number);
        }
        int member = settings.numberOf(issuer);
        long byBin = cards.identify(number);
        boolean suits = member != Settings.NOBODY
                && (number.length() < Card.DIGITS || byBin == Card.NONE || Card.issuer(byBin) == member);
        return suits ? Card.of(member, Card.lastDigits(number)) : Card.NONE;
    }

    /** A file may be old, so its balance and sequence number give way to any that the card itself has shown. */
    CardEntry applyTo(CardEntry entry) {
        Reading known = entry.reading();
        Reading reading = known.time() != 0
                ? known
                : new Reading(
                        Objects.requireNonNullElse(balanceFen, known.balanceFen()),
                        Objects.requireNonNullElse(sequence, known.loadSequence()),
                        Reading.UNKNOWN,
                        0);
        return entry.withStatus(Objects.requireNonNullElse(status, entry.status()))
                .withTerms(
                        Objects.requireNonNullElse(type, entry.type()),
                        Objects.requireNonNullElse(depositFen, entry.depositFen()),
                        Objects.requireNonNullElse(expiry, entry.expiry()))
                .withHolder(
                        holder.isEmpty() ? entry.holder() : holder, identity.isEmpty() ? entry.identity() : identity)
                .withReading(reading);
    }

    private static @Nullable Long number(RowReader in) {
        return in.flag() ? Long.valueOf(in.number()) : null;
    }

    private static @Nullable Integer integer(RowReader in) {
        return in.flag() ? Integer.valueOf(in.integer()) : null;
    }
}
