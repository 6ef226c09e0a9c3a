package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.engine.wire.Message;

/** One cleared item as one member sees it. Positive amounts credit that member. It is used again and again. */
final class Posting {
    Side side = Side.ACQUIRER;
    /** The request, or the reversal. */
    Message message = new Message();

    long issuerCode;
    long authorisation;
    short response;
    long amountFen;
    long interchangeFen;
    long serviceFeeFen;

    /** A fee is that of what stands now less that of what stood before, so a reversal returns exactly what was paid. */
    void price(Side side, long beforeFen, long afterFen, FeeRule fees) {
        this.side = side;
        int towardsAcquirer = side == Side.ACQUIRER ? 1 : -1;
        int servicePpm = side == Side.ACQUIRER ? fees.acquirerServicePpm() : fees.issuerServicePpm();
        amountFen = towardsAcquirer * (afterFen - beforeFen);
        interchangeFen = -towardsAcquirer * change(beforeFen, afterFen, fees.interchangePpm());
        serviceFeeFen = -change(beforeFen, afterFen, servicePpm);
    }

    static long change(long beforeFen, long afterFen, int ppm) {
        return FeeRule.fee(afterFen, ppm) - FeeRule.fee(beforeFen, ppm);
    }
}
