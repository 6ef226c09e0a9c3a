package io.fareswitch.replay.clearing;

import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Row;

/**
 * Fields 60.3.8 to 60.3.10, which are for the issuer to say (Q/CUP 006.3 table 20, note g). Their five characters are
 * packed with the first in the lowest byte, and a part that nobody gave is zero.
 */
final class AccountDetails {
    static final long NONE = 0;

    private static final Detail[] PARTS = {Detail.SETTLEMENT_TYPE, Detail.ACCOUNT_LEVEL, Detail.PRODUCT};
    private static final long CREDIT_ACCOUNT = '0' | '2' << Byte.SIZE;

    private AccountDetails() {}

    /** The message's, and the earlier ones for any part that it lacks. */
    static long of(Message message, long earlier) {
        long details = earlier;
        for (Detail part : PARTS) {
            if (part.isAsciiIn(message)) {
                details &= ~(mask(part) << shift(part));
                for (int i = 0; i < part.length(); i++) {
                    details |= (long) message.buffer().getByte(part.offsetIn(message) + i)
                            << (shift(part) + Byte.SIZE * i);
                }
            }
        }
        return details;
    }

    static void put(Row row, Column column, long details, Detail part) {
        long value = (details >>> shift(part)) & mask(part);
        if (value != NONE) {
            row.putPacked(column, value);
        }
    }

    static boolean isCredit(long details) {
        return (details & mask(Detail.SETTLEMENT_TYPE)) == CREDIT_ACCOUNT;
    }

    private static int shift(Detail part) {
        return Byte.SIZE * (part.position() - Detail.SETTLEMENT_TYPE.position());
    }

    private static long mask(Detail part) {
        return (1L << (Byte.SIZE * part.length())) - 1;
    }
}
