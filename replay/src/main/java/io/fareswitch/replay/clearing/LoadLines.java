package io.fareswitch.replay.clearing;

import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.OriginalData;
import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Lod;
import io.fareswitch.replay.layout.Ltr;
import io.fareswitch.replay.layout.Row;

/** A load's posting as a line of LOD or LTR. A row is good until the next is asked for. */
final class LoadLines {
    /** Six spaces, packed. */
    static final long NO_AUTHORISATION = 0x2020_2020_2020L;

    private final Roster roster;
    private final Row lod = new Row(Lod.LAYOUT);
    private final Row ltr = new Row(Ltr.LAYOUT);

    LoadLines(Roster roster) {
        this.roster = roster;
    }

    Row lod(Posting posting) {
        Message message = posting.message;
        lod.clear()
                .put(Lod.ACQUIRER, message, Field.ACQUIRER)
                .put(Lod.FORWARDER, message, Field.FORWARDER)
                .put(Lod.TRACE, message, Field.TRACE)
                .put(Lod.TIME, message, Field.TRANSMISSION_TIME)
                .put(Lod.CARD, message, Field.CARD)
                .put(Lod.AMOUNT, posting.item.faceFen())
                .put(Lod.TYPE, message.type())
                .put(Lod.PROCESSING_CODE, message, Field.PROCESSING_CODE)
                .put(Lod.MERCHANT_TYPE, message, Field.MERCHANT_TYPE)
                .put(Lod.TERMINAL, message, Field.TERMINAL)
                .put(Lod.MERCHANT, message, Field.MERCHANT)
                .put(Lod.RETRIEVAL_REFERENCE, message, Field.RETRIEVAL_REFERENCE)
                .put(Lod.CONDITION, message, Field.CONDITION)
                .put(Lod.ORIGINAL_TRACE, OriginalData.TRACE.in(message))
                .put(Lod.ORIGINAL_TIME, OriginalData.TIME.in(message))
                .putInstitution(Lod.ISSUER, roster.code(posting.item.issuer))
                .put(Lod.INTERCHANGE, posting.interchangeFen)
                .put(Lod.CARD_SEQUENCE, message, Field.CARD_SEQUENCE)
                .put(Lod.INITIATION, message, Detail.INITIATION)
                .put(Lod.TERMINAL_TYPE, message, Detail.TERMINAL_TYPE)
                .put(Lod.SERVICE_FEE, posting.serviceFeeFen);
        AccountDetails.put(lod, Lod.SETTLEMENT_TYPE, posting.account, Detail.SETTLEMENT_TYPE);
        return finish(lod, Lod.AUTHORISATION, Lod.COUNTERPART, posting);
    }

    /** The payee's line is that of the second leg: it is about the payee's card. */
    Row ltr(Posting posting) {
        Message message = posting.message;
        Item item = posting.item;
        boolean payee = posting.side == Side.PAYEE;
        ltr.clear()
                .put(Ltr.ACQUIRER, message, Field.ACQUIRER)
                .put(Ltr.TRACE, message, Field.TRACE)
                .put(Ltr.TIME, message, Field.TRANSMISSION_TIME)
                .put(Ltr.CARD, message, payee ? Field.TO_ACCOUNT : Field.CARD)
                .put(Ltr.AMOUNT, item.faceFen())
                .put(Ltr.TYPE, message.type())
                .put(Ltr.PROCESSING_CODE, posting.processingCode())
                .put(Ltr.MERCHANT_TYPE, message, Field.MERCHANT_TYPE)
                .put(Ltr.TERMINAL, message, Field.TERMINAL)
                .put(Ltr.MERCHANT, message, Field.MERCHANT)
                .put(Ltr.RETRIEVAL_REFERENCE, message, Field.RETRIEVAL_REFERENCE)
                .put(Ltr.CONDITION, message, Field.CONDITION)
                .put(Ltr.ORIGINAL_TRACE, OriginalData.TRACE.in(message))
                .put(Ltr.ORIGINAL_TIME, OriginalData.TIME.in(message))
                .putInstitution(Ltr.ISSUER, roster.code(payee ? item.payee : item.issuer))
                .put(Ltr.INTERCHANGE, posting.interchangeFen)
                .putInstitution(Ltr.PAYER, roster.code(item.issuer))
                .put(Ltr.FROM_CARD, message, Field.FROM_ACCOUNT)
                .putInstitution(Ltr.PAYEE, roster.code(item.payee))
                .put(Ltr.TO_CARD, message, Field.TO_ACCOUNT)
                .put(Ltr.CARD_SEQUENCE, message, Field.CARD_SEQUENCE)
                .put(Ltr.OTHER_CITY, roster.shareCity(item.issuer, item.payee) ? 0 : 1)
                .put(Ltr.FORWARDER, message, Field.FORWARDER)
                .put(Ltr.INITIATION, message, Detail.INITIATION)
                .put(Ltr.TERMINAL_TYPE, message, Detail.TERMINAL_TYPE)
                .put(Ltr.SERVICE_FEE, posting.serviceFeeFen);
        return finish(ltr, Ltr.AUTHORISATION, Ltr.COUNTERPART, posting);
    }

    private Row finish(Row row, Column authorisation, Column counterpart, Posting posting) {
        long code = posting.side == Side.PAYEE ? posting.payeeAuthorisation : posting.item.authorisation;
        if (code != NO_AUTHORISATION) {
            row.putPacked(authorisation, code);
        }
        return posting.side == Side.ACQUIRER
                ? row.putInstitution(counterpart, roster.code(posting.item.issuer))
                : row.put(counterpart, posting.message, Field.FORWARDER);
    }
}
