package io.fareswitch.replay.entry;

/**
 * What an entry adds to its day's nets. The shares and the centre's fees sum to zero, with two exceptions that cancel
 * within the day: what stands in the issuer's file alone, and what a dual-message issuer is charged only in sum.
 *
 * @param payee of a load from another account, the issuer of the card that is filled
 */
public record Money(Share acquirer, Share issuer, Share payee, long centreFen) {
    public static final Money NONE = new Money(Share.NONE, Share.NONE, Share.NONE, 0);

    /** One member's part. Positive amounts are owed to it. */
    public record Share(long amountFen, long interchangeFen, long serviceFeeFen) {
        public static final Share NONE = new Share(0, 0, 0);

        public long netFen() {
            return amountFen + interchangeFen + serviceFeeFen;
        }

        public boolean isNone() {
            return amountFen == 0 && interchangeFen == 0 && serviceFeeFen == 0;
        }
    }

    public boolean isNone() {
        return acquirer.isNone() && issuer.isNone() && payee.isNone() && centreFen == 0;
    }
}
