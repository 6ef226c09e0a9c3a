package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Leg;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.replay.layout.RecordCode;
import org.jspecify.annotations.Nullable;

/** An item as one member sees it. Positive amounts credit that member. It is used again and again. */
final class Posting {
    /** Field 3 is the transaction's two digits, then four about the accounts. */
    static final int ACCOUNT_DIGITS = 10_000;

    final Item item = new Item();
    Side side = Side.ACQUIRER;
    /** The request, advice or reversal. */
    Message message = new Message();

    short response;

    /** As {@link AccountDetails} packs them. */
    long account;

    /** Field 38 of the answer to a load's second leg, packed. */
    long payeeAuthorisation;

    long amountFen;
    long interchangeFen;
    long serviceFeeFen;

    // Set for what no message describes.
    private @Nullable Channel channel;
    private int code;
    private int initiation;

    /** The family of files that holds a posting. */
    enum Channel {
        SINGLE_MESSAGE,
        OFFLINE,
        DISPUTE,
        DUAL_MESSAGE
    }

    /**
     * Says what would else be read from the message. The code is a transaction code, or the number of a dispute's flag.
     */
    void describe(Channel family, int recordCode, long initiatedBy) {
        channel = family;
        code = recordCode;
        initiation = (int) Math.max(0, initiatedBy);
    }

    /** Field 60.3.5. */
    int initiation() {
        return channel == null ? Math.max(0, Detail.INITIATION.numberIn(message)) : initiation;
    }

    Channel channel() {
        if (channel != null) {
            return channel;
        }
        if (side == Side.ISSUER && item.converted) {
            return Channel.DUAL_MESSAGE;
        }
        return side == Side.ISSUER && item.kind.isOffline() ? Channel.OFFLINE : Channel.SINGLE_MESSAGE;
    }

    /** The file that holds a message's posting. */
    ClearingFile file() {
        boolean acquirer = side == Side.ACQUIRER;
        if (channel() != Channel.SINGLE_MESSAGE) {
            return channel() == Channel.OFFLINE ? ClearingFile.F99C : ClearingFile.C99C;
        }
        return switch (item.kind.base()) {
            case LOAD, CASH_LOAD -> acquirer ? ClearingFile.ALOD : ClearingFile.ILOD;
            case TRANSFER_LOAD ->
                acquirer ? ClearingFile.ALTR : side == Side.PAYEE ? ClearingFile.ILTR : ClearingFile.OLTR;
            default -> acquirer ? ClearingFile.ACOM : ClearingFile.ICOM;
        };
    }

    /** Field 3 as this member saw it. */
    int processingCode() {
        int code = (int) message.number(Field.PROCESSING_CODE);
        if (item.kind != Kind.TRANSFER_LOAD || side == Side.ACQUIRER) {
            return code;
        }
        return (side == Side.ISSUER ? Leg.DEBIT : Leg.CREDIT).processingCode(code);
    }

    /** Its transaction code in a sequential file (Q/CUP 006.3 §5.2). */
    int recordCode() {
        if (channel != null) {
            return code;
        }
        if (item.kind.isOffline()) {
            return item.kind.isRefund() ? RecordCode.OFFLINE_REFUND : RecordCode.OFFLINE_PURCHASE;
        }
        return item.kind.isRefund() ? RecordCode.REFUND : RecordCode.SETTLEMENT;
    }
}
