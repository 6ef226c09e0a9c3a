package io.fareswitch.replay.clearing;

import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.replay.dispute.DisputeType;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.layout.Chip;
import io.fareswitch.replay.layout.Err;
import io.fareswitch.replay.layout.Row;
import io.fareswitch.replay.ride.Description;
import java.io.IOException;
import java.util.Locale;
import org.agrona.DirectBuffer;

/** A dispute as a line of ERR and ERRN for each member of its original. The flag says which way the money goes. */
final class ErrLines {
    private static final int ADVICE = 220;
    private static final int CHARGEBACK_ADVICE = 422;

    /** Field 3 of a credit adjustment (JT/T table 109). */
    private static final int GIVING_BACK = 220_000;

    private final Roster roster;
    private final Accounts accounts;
    private final Description original = new Description();

    ErrLines(Roster roster, Accounts accounts) {
        this.roster = roster;
        this.accounts = accounts;
    }

    void enter(Posting posting, CaseAdvancedDecoder fact, DirectBuffer content) throws IOException {
        DisputeType type = DisputeType.coded(fact.code()).orElseThrow();
        original.of(fact.form(), content);
        accounts.earn(posting.item);
        for (Side side : Side.values()) {
            if (posting.item.concerns(side)) {
                int flag = flag(type, posting.item, side, fact.raiser());
                posting.describe(Posting.Channel.DISPUTE, flag, original.number(Basic.INITIATION));
                Account account = accounts.post(posting, side);
                Row line = err(posting, fact, type).put(Err.FLAG, String.format(Locale.ROOT, "E%02d", flag));
                account.write(side == Side.ACQUIRER ? ClearingFile.AERR : ClearingFile.IERR, line);
                account.write(
                        side == Side.ACQUIRER ? ClearingFile.AERRN : ClearingFile.IERRN, errn(line, posting.item));
            }
        }
    }

    /** Q/CUP 006.3 table 22, note a. */
    private static int flag(DisputeType type, Item item, Side side, int raiser) {
        DisputeType.Effect effect = type.effect();
        boolean cash = item.kind == Kind.CASH_LOAD;
        if (effect == DisputeType.Effect.QUERY) {
            return raiser == item.issuer ? 5 : raiser == item.acquirer ? 29 : 19;
        }
        if (item.kind == Kind.TRANSFER_LOAD) {
            boolean payee = side == Side.PAYEE;
            if (!item.isReversal()) {
                return effect == DisputeType.Effect.UNDO_CREDIT ? 35 : 36;
            }
            return effect == DisputeType.Effect.CHARGEBACK ? (payee ? 68 : 67) : (payee ? 63 : 64);
        }
        if (effect == DisputeType.Effect.NEGOTIATED || type == DisputeType.CREDIT_HANDED_BACK) {
            boolean acquirerPays = item.isReversal() != (cash || item.kind.isRefund());
            return acquirerPays ? 73 : 31;
        }
        return switch (effect) {
            case CREDIT -> cash ? 65 : 32;
            case CHARGEBACK -> cash ? 82 : 23;
            case UNDO_CHARGEBACK -> cash ? 81 : 24;
            default -> cash ? 81 : 22;
        };
    }

    private Row err(Posting posting, CaseAdvancedDecoder fact, DisputeType type) {
        Item item = posting.item;
        DirectBuffer basic = original.basic();
        long issuer = roster.code(item.issuer);
        Row line = new Row(Err.LAYOUT)
                .put(
                        Err.ACQUIRER,
                        Basic.ACQUIRER.isBlankIn(basic, 0)
                                ? roster.member(item.acquirer).id()
                                : "")
                .copy(Err.ACQUIRER, basic, 0, Basic.ACQUIRER)
                .putInstitution(Err.FORWARDER, roster.code(item.acquirer))
                .put(Err.TRACE, fact.trace())
                .put(Err.TIME, fact.time())
                .copy(Err.CARD, basic, 0, Basic.CARD)
                .put(Err.AMOUNT, item.faceFen())
                .copyNumber(Err.MERCHANT_TYPE, basic, 0, Basic.MERCHANT_TYPE)
                .copy(Err.TERMINAL, basic, 0, Basic.TERMINAL)
                .copy(Err.RETRIEVAL_REFERENCE, basic, 0, Basic.RETRIEVAL_REFERENCE)
                .copyNumber(Err.CONDITION, basic, 0, Basic.CONDITION)
                .copy(Err.AUTHORISATION, basic, 0, Basic.AUTHORISATION)
                .putInstitution(Err.RECEIVER, issuer)
                .putInstitution(Err.ISSUER, issuer)
                .put(Err.PREVIOUS_TRACE, fact.previousTrace())
                .copyNumber(Err.ENTRY_MODE, original.chip(), 0, Chip.ENTRY_MODE)
                .put(Err.INTERCHANGE_RECEIVABLE, Math.max(0, posting.interchangeFen))
                .put(Err.INTERCHANGE_PAYABLE, Math.max(0, -posting.interchangeFen))
                .put(Err.SERVICE_FEE, posting.serviceFeeFen)
                .put(Err.REASON, type.code())
                .putInstitution(Err.PAYER, issuer)
                .put(Err.PREVIOUS_TIME, fact.previousTime())
                .copyNumber(Err.CARD_SEQUENCE, original.chip(), 0, Chip.CARD_SEQUENCE)
                .copy(Err.READ_CAPABILITY, original.chip(), 0, Chip.READ_CAPABILITY)
                .copy(Err.CHIP_CONDITION, original.chip(), 0, Chip.CHIP_CONDITION)
                .put(Err.PREVIOUS_DATE, Dates.monthDay(fact.previousDay()))
                .put(Err.PREVIOUS_AMOUNT, fact.previousFen())
                .copy(Err.E_COMMERCE, basic, 0, Basic.E_COMMERCE);
        return type.effect() == DisputeType.Effect.QUERY
                ? line
                : line.put(Err.TYPE, type.effect() == DisputeType.Effect.CHARGEBACK ? CHARGEBACK_ADVICE : ADVICE)
                        .put(Err.PROCESSING_CODE, item.isReversal() ? GIVING_BACK : 0);
    }

    private Row errn(Row err, Item item) {
        DirectBuffer basic = original.basic();
        Row line = new Row(Err.LONGER)
                .from(err)
                .copy(Err.MERCHANT, basic, 0, Basic.MERCHANT)
                .putInstitution(Err.SENDING_MEMBER, roster.code(item.acquirer))
                .putInstitution(Err.RECEIVING_MEMBER, roster.code(item.issuer))
                .copy(Err.TERMINAL_TYPE, basic, 0, Basic.TERMINAL_TYPE)
                .copy(Err.MERCHANT_NAME, basic, 0, Basic.MERCHANT_NAME)
                .copy(Err.FEE_TYPE, basic, 0, Basic.FEE_TYPE)
                .copy(Err.FEE_TIER, basic, 0, Basic.FEE_TIER)
                .copy(Err.PRODUCT, original.chip(), 0, Chip.PRODUCT)
                .copy(Err.INITIATION, basic, 0, Basic.INITIATION)
                .put(
                        Err.FIRST_CODE,
                        item.kind == Kind.CASH_LOAD
                                ? "S18"
                                : item.kind != Kind.OFFLINE_PURCHASE ? "" : item.filed ? "I22" : "S45");
        return item.kind == Kind.TRANSFER_LOAD ? line.putInstitution(Err.PAYEE_MEMBER, roster.code(item.payee)) : line;
    }
}
