package io.fareswitch.replay.clearing;

import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Digits;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.OriginalData;
import io.fareswitch.replay.layout.Com;
import io.fareswitch.replay.layout.Comn;
import io.fareswitch.replay.layout.Row;
import io.fareswitch.replay.ride.MessageSegments;

/** A posting as a line of COM or COMN. A row is good until the next is asked for. */
final class ComLines {

    private final Roster roster;
    /** The columns that both members' lines share. */
    private final Row shared = new Row(Com.LAYOUT);

    private final Row com = new Row(Com.LAYOUT);
    private final Row acomn = new Row(Comn.ACQUIRER);
    private final Row icomn = new Row(Comn.ISSUER);
    private boolean described;

    ComLines(Roster roster) {
        this.roster = roster;
    }

    /** The next posting is of another item. */
    void forgetItem() {
        described = false;
    }

    Row com(Posting posting) {
        if (!described) {
            describe(posting.item, posting.message, posting.account);
            described = true;
        }
        com.from(shared)
                .putResponse(Com.RESPONSE, posting.response)
                .put(Com.INTERCHANGE_RECEIVABLE, Math.max(0, posting.interchangeFen))
                .put(Com.INTERCHANGE_PAYABLE, Math.max(0, -posting.interchangeFen))
                .put(Com.SERVICE_FEE, posting.serviceFeeFen);
        // Table 20 makes the read capability a number in the issuer's file alone.
        return posting.side == Side.ISSUER && Detail.READ_CAPABILITY.numberIn(posting.message) < 0
                ? com.put(Com.READ_CAPABILITY, "0")
                : com;
    }

    Row comn(Row line, Posting posting) {
        return posting.side == Side.ACQUIRER
                ? acomn.from(line)
                : icomn.from(line).put(Comn.MERCHANT_NAME, posting.message, Field.MERCHANT_NAME);
    }

    private void describe(Item item, Message message, long account) {
        long issuer = roster.code(item.issuer);
        shared.clear()
                .put(Com.ACQUIRER, message, Field.ACQUIRER)
                .put(Com.FORWARDER, message, Field.FORWARDER)
                .put(Com.TRACE, message, Field.TRACE)
                .put(Com.TIME, message, Field.TRANSMISSION_TIME)
                .put(Com.CARD, message, Field.CARD)
                .put(Com.AMOUNT, item.faceFen())
                .put(Com.HOLDER_FEE, holderFee(message))
                .put(Com.TYPE, message.type())
                .put(Com.PROCESSING_CODE, message, Field.PROCESSING_CODE)
                .put(Com.MERCHANT_TYPE, message, Field.MERCHANT_TYPE)
                .put(Com.TERMINAL, message, Field.TERMINAL)
                .put(Com.MERCHANT, message, Field.MERCHANT)
                .put(Com.RETRIEVAL_REFERENCE, message, Field.RETRIEVAL_REFERENCE)
                .put(Com.CONDITION, message, Field.CONDITION)
                .putPacked(Com.AUTHORISATION, item.authorisation)
                .putInstitution(Com.RECEIVER, issuer)
                .put(Com.ORIGINAL_TRACE, OriginalData.TRACE.in(message))
                .put(Com.ENTRY_MODE, message, Field.ENTRY_MODE)
                .put(Com.CONVERTED, item.converted ? 1 : 0)
                .put(Com.CARD_SEQUENCE, message, Field.CARD_SEQUENCE)
                .put(Com.ORIGINAL_TIME, OriginalData.TIME.in(message))
                .putInstitution(Com.ISSUER, issuer)
                .put(Com.TERMINAL_TYPE, Math.max(0, Detail.TERMINAL_TYPE.numberIn(message)))
                .put(Com.READ_CAPABILITY, message, Detail.READ_CAPABILITY)
                .put(Com.CHIP_CONDITION, message, Detail.CHIP_CONDITION)
                .put(Com.FEE_TYPE, message, Detail.FEE_TYPE)
                .put(Com.FEE_TIER, message, Detail.FEE_TIER)
                .put(Com.INITIATION, message, Detail.INITIATION);
        AccountDetails.put(shared, Com.SETTLEMENT_TYPE, account, Detail.SETTLEMENT_TYPE);
        AccountDetails.put(shared, Com.ACCOUNT_LEVEL, account, Detail.ACCOUNT_LEVEL);
        AccountDetails.put(shared, Com.PRODUCT, account, Detail.PRODUCT);
        if (MessageSegments.isOnInternet(message)) {
            shared.put(Com.E_COMMERCE, message, Detail.E_COMMERCE);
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
