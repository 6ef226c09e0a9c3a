package io.fareswitch.engine.card;

import io.fareswitch.engine.schema.GrantMovedDecoder;
import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;
import io.fareswitch.engine.wire.Card;
import java.util.Locale;

/**
 * The centre's leave to move money on a card, and what became of it.
 *
 * @param day the settlement day on which it was given
 * @param grantedAt by the centre's clock, as YYYYMMDDhhmmss
 * @param lastRide the sequence number of the card's last ride before it, {@link Reading#UNKNOWN}, {@link #CLOUDED}
 *     or {@link #RIVALLED}
 * @param evidence what settled it; or while it is grey, the last that was seen of its card
 */
public record Grant(
        long id,
        Till till,
        Deal deal,
        int day,
        long grantedAt,
        int lastRide,
        Standing standing,
        Ground ground,
        String evidence) {
    /** Other money has moved on the card since, so its balance can prove nothing. */
    static final int CLOUDED = -2;

    /** As {@link #CLOUDED}, and a confirmed load has its sequence number. This outlasts the memory of that load. */
    static final int RIVALLED = -3;

    /** In bytes of UTF-8. */
    public static final int MAX_EVIDENCE = 150;

    public static Grant read(RowReader in) {
        return new Grant(
                in.number(),
                Till.read(in),
                Deal.read(in),
                in.integer(),
                in.number(),
                in.integer(),
                in.choice(Standing.values()),
                in.choice(Ground.values()),
                in.text());
    }

    /** The grant as a fact leaves it. */
    public static Grant of(GrantMovedDecoder fact) {
        byte[] bytes = new byte[fact.sbeRewind().grantLength()];
        fact.getGrant(bytes, 0, bytes.length);
        return read(new RowReader(bytes));
    }

    void write(RowWriter out) {
        till.write(out.number(id));
        deal.write(out);
        out.number(day)
                .number(grantedAt)
                .number(lastRide)
                .choice(standing)
                .choice(ground)
                .text(evidence);
    }

    /** Field 37 of its lines in the clearing files. */
    public String reference() {
        return String.format(Locale.ROOT, "%012d", id);
    }

    /** Whether it moves money between two members. */
    public boolean clears() {
        return standing == Standing.CONFIRMED && till.acquirer() != Card.issuer(deal.card());
    }

    Grant settled(Standing outcome, Ground by, String why) {
        return new Grant(id, till, deal, day, grantedAt, lastRide, outcome, by, why);
    }

    boolean isClouded() {
        return lastRide <= CLOUDED;
    }

    Grant noting(int ride, String seen) {
        return new Grant(id, till, deal, day, grantedAt, ride, standing, ground, seen);
    }
}
