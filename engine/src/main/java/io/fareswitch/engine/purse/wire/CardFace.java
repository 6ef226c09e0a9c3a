package io.fareswitch.engine.purse.wire;

/**
 * What field 63 of every operation says of the card.
 *
 * @param expiry YYYYMMDD
 */
public record CardFace(int type, int expiry) {
    /** Reads city, type, subtype and expiry. */
    public static CardFace parse(Columns in) {
        return new CardFace(in.skip(4).hexByte(), in.skip(2).date());
    }
}
