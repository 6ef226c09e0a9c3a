package io.fareswitch.replay.clearing;

import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Digits;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.OriginalData;
import io.fareswitch.replay.layout.Com;
import io.fareswitch.replay.layout.Row;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a posting as a line of ACOM or ICOM. */
final class ComLines {
    /** Terminal types of internet payments, the only ones with an e-commerce indicator. */
    private static final int PERSONAL_COMPUTER = 7;

    private static final int MOBILE = 8;

    private final Row row = new Row(Com.LAYOUT);

    void write(Posting posting, OutputStream out) throws IOException {
        Message message = posting.message;
        row.clear()
                .put(Com.ACQUIRER, message, Field.ACQUIRER)
                .put(Com.FORWARDER, message, Field.FORWARDER)
                .put(Com.TRACE, message, Field.TRACE)
                .put(Com.TIME, message, Field.TRANSMISSION_TIME)
                .put(Com.CARD, message, Field.CARD)
                .put(Com.AMOUNT, Math.abs(posting.amountFen))
                .put(Com.HOLDER_FEE, holderFee(message))
                .put(Com.TYPE, message.type())
                .put(Com.PROCESSING_CODE, message, Field.PROCESSING_CODE)
                .put(Com.MERCHANT_TYPE, message, Field.MERCHANT_TYPE)
                .put(Com.TERMINAL, message, Field.TERMINAL)
                .put(Com.MERCHANT, message, Field.MERCHANT)
                .put(Com.RETRIEVAL_REFERENCE, message, Field.RETRIEVAL_REFERENCE)
                .put(Com.CONDITION, message, Field.CONDITION)
                .putPacked(Com.AUTHORISATION, posting.authorisation)
                .putInstitution(Com.RECEIVER, posting.issuerCode)
                .put(Com.ORIGINAL_TRACE, OriginalData.TRACE.in(message))
                .putResponse(Com.RESPONSE, posting.response)
                .put(Com.ENTRY_MODE, message, Field.ENTRY_MODE)
                .put(Com.INTERCHANGE_RECEIVABLE, Math.max(0, posting.interchangeFen))
                .put(Com.INTERCHANGE_PAYABLE, Math.max(0, -posting.interchangeFen))
                .put(Com.SERVICE_FEE, posting.serviceFeeFen)
                .put(Com.CARD_SEQUENCE, message, Field.CARD_SEQUENCE)
                .put(Com.ORIGINAL_TIME, OriginalData.TIME.in(message))
                .putInstitution(Com.ISSUER, posting.issuerCode);
        putDetails(posting.side, message);
        row.writeTo(out);
    }

    private void putDetails(Side side, Message message) {
        int terminalType = Math.max(0, Detail.TERMINAL_TYPE.numberIn(message));
        row.put(Com.TERMINAL_TYPE, terminalType)
                .put(Com.CHIP_CONDITION, message, Detail.CHIP_CONDITION)
                .put(Com.FEE_TYPE, message, Detail.FEE_TYPE)
                .put(Com.FEE_TIER, message, Detail.FEE_TIER)
                .put(Com.INITIATION, message, Detail.INITIATION)
                .put(Com.SETTLEMENT_TYPE, message, Detail.SETTLEMENT_TYPE)
                .put(Com.ACCOUNT_LEVEL, message, Detail.ACCOUNT_LEVEL)
                .put(Com.PRODUCT, message, Detail.PRODUCT);
        if (side == Side.ISSUER) {
            // Table 20 makes this a number in the issuer's file alone.
            row.put(Com.READ_CAPABILITY, Math.max(0, Detail.READ_CAPABILITY.numberIn(message)));
        } else {
            row.put(Com.READ_CAPABILITY, message, Detail.READ_CAPABILITY);
        }
        if (terminalType == PERSONAL_COMPUTER || terminalType == MOBILE) {
            row.put(Com.E_COMMERCE, message, Detail.E_COMMERCE);
        }
    }

    private static long holderFee(Message message) {
        if (!message.has(Field.HOLDER_FEE)) {
            return 0;
        }
        int at = message.offset(Field.HOLDER_FEE);
        long fen = Digits.read(message.buffer(), at + 1, Field.HOLDER_FEE.limit() - 1);
        return message.buffer().getByte(at) == 'C' ? fen : -fen;
    }
}
