package io.fareswitch.replay.ride;

import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.layout.Chip;
import io.fareswitch.replay.layout.Row;

/** A message of the member link as segments 0 and 2 of a sequential file's record. */
public final class MessageSegments {
    /** Terminal types of internet payments, the only ones with an e-commerce indicator. */
    private static final int PERSONAL_COMPUTER = 7;

    private static final int MOBILE = 8;

    private MessageSegments() {}

    /** All that the message says but the amount. The rest is emptied. */
    public static Row basic(Row basic, Message message) {
        basic.clear()
                .put(Basic.CARD, message, Field.CARD)
                .put(Basic.TIME, message, Field.TRANSMISSION_TIME)
                .put(Basic.TRACE, message, Field.TRACE)
                .put(Basic.RETRIEVAL_REFERENCE, message, Field.RETRIEVAL_REFERENCE)
                .put(Basic.ACQUIRER, message, Field.ACQUIRER)
                .put(Basic.FORWARDER, message, Field.FORWARDER)
                .put(Basic.MERCHANT_TYPE, message, Field.MERCHANT_TYPE)
                .put(Basic.TERMINAL, message, Field.TERMINAL)
                .put(Basic.MERCHANT, message, Field.MERCHANT)
                .put(Basic.MERCHANT_NAME, message, Field.MERCHANT_NAME)
                .put(Basic.TERMINAL_TYPE, Math.max(0, Detail.TERMINAL_TYPE.numberIn(message)))
                .put(Basic.CONDITION, message, Field.CONDITION)
                .put(Basic.FEE_TYPE, message, Detail.FEE_TYPE)
                .put(Basic.FEE_TIER, message, Detail.FEE_TIER)
                .put(Basic.INITIATION, message, Detail.INITIATION);
        return isOnInternet(message) ? basic.put(Basic.E_COMMERCE, message, Detail.E_COMMERCE) : basic;
    }

    /** Fills the chip's segment, and gives segment 0 the authorisation code that is among its tags. */
    public static Row chip(Row chip, Row basic, Message message) {
        chip.clear()
                .put(Chip.ENTRY_MODE, message, Field.ENTRY_MODE)
                .put(Chip.CARD_SEQUENCE, message, Field.CARD_SEQUENCE)
                .put(Chip.READ_CAPABILITY, message, Detail.READ_CAPABILITY)
                .put(Chip.CHIP_CONDITION, message, Detail.CHIP_CONDITION);
        ChipTags.copy(message, basic, chip);
        return chip;
    }

    /** Whether field 60.2.8 means anything. */
    public static boolean isOnInternet(Message message) {
        int terminalType = Detail.TERMINAL_TYPE.numberIn(message);
        return terminalType == PERSONAL_COMPUTER || terminalType == MOBILE;
    }
}
