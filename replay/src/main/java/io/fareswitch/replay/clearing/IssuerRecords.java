package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.Dialect;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.layout.Chip;
import io.fareswitch.replay.layout.FileCipher;
import io.fareswitch.replay.layout.Row;
import io.fareswitch.replay.layout.Transit;
import io.fareswitch.replay.ride.MessageSegments;
import java.util.List;

/** An issuer's posting as the segments of a record in a C file. They are good until the next are asked for. */
final class IssuerRecords {
    /** Field 7 without its time of day. */
    private static final int TIME_OF_DAY = 1_000_000;

    private static final long ORDINAL_IN_DAY = 0xFFFF_FFFFL;
    private static final long MAX_HEX_FEN = 0xFFFF_FFFFL;

    private final Roster roster;
    private final String date;
    private final Row jtt = new Row(Basic.JTT);
    private final Row cup = new Row(Basic.CUP);
    private final Row chip = new Row(Chip.LAYOUT);
    private final Row transit = new Row(Transit.LAYOUT);
    private final List<Row> jttOnline = List.of(jtt);
    private final List<Row> cupOnline = List.of(cup);
    private final List<Row> jttOffline = List.of(jtt, chip, transit);
    private final List<Row> cupOffline = List.of(cup, chip);

    IssuerRecords(Roster roster, int day) {
        this.roster = roster;
        date = DataDirectory.date(day);
    }

    /** In the dialect of the posting's own member. The hold matters only to a completion. */
    List<Row> of(Posting posting, long hold, FileCipher cipher) {
        boolean isJtt = roster.dialect(posting.item.member(posting.side)) == Dialect.JTT;
        Row basic = isJtt ? jtt : cup;
        putBasic(basic, posting);
        putFees(basic, posting, isJtt);
        if (!isJtt) {
            AccountDetails.put(basic, Basic.ACCOUNT_LEVEL, posting.account, Detail.ACCOUNT_LEVEL);
            AccountDetails.put(basic, Basic.PRODUCT, posting.account, Detail.PRODUCT);
            AccountDetails.put(basic, Basic.SETTLEMENT_TYPE, posting.account, Detail.SETTLEMENT_TYPE);
        }
        if (!posting.item.kind.isOffline()) {
            basic.putPacked(Basic.AUTHORISATION, posting.item.authorisation)
                    .put(Basic.AUTHORISATION_DATE, authorisationDate(posting, hold));
            return isJtt ? jttOnline : cupOnline;
        }
        MessageSegments.chip(chip, basic.put(Basic.AUTHORISATION_DATE, "    "), posting.message);
        if (!isJtt) {
            return cupOffline;
        }
        chip.put(Chip.EXPIRY, posting.message, Field.EXPIRY);
        transit(posting, posting.message.number(Field.TRACE), cipher);
        return jttOffline;
    }

    private void putBasic(Row basic, Posting posting) {
        long issuer = roster.code(posting.item.issuer);
        MessageSegments.basic(basic, posting.message)
                .put(Basic.AMOUNT, posting.item.faceFen())
                .put(Basic.SERIAL, posting.item.transaction & ORDINAL_IN_DAY)
                .putInstitution(Basic.RECEIVER, issuer)
                .putInstitution(Basic.ISSUER, issuer);
    }

    /** Puts the member's fees where its dialect has them. */
    static void putFees(Row basic, Posting posting, boolean isJtt) {
        if (isJtt) {
            basic.put(Basic.FEE, posting.interchangeFen + posting.serviceFeeFen);
        } else {
            basic.put(Basic.FEE, posting.interchangeFen).put(Basic.SERVICE_FEE, posting.serviceFeeFen);
        }
    }

    private static long authorisationDate(Posting posting, long hold) {
        if (posting.item.kind.base() == Kind.COMPLETION) {
            return Dates.monthDay(Transaction.dayOf(hold));
        }
        return posting.item.kind.isRefund() ? 0 : posting.message.number(Field.TRANSMISSION_TIME) / TIME_OF_DAY;
    }

    /** Segment 3, for a ride that came without one. */
    Row transit(Posting posting, long trace, FileCipher cipher) {
        transit.clear()
                .putInstitution(Transit.OPERATOR, roster.code(posting.item.acquirer))
                .put(Transit.SERIAL, trace)
                .put(Transit.DATE, date)
                .put(Transit.ALGORITHM, cipher.algorithm());
        if (posting.item.faceFen() <= MAX_HEX_FEN) {
            transit.putHex(Transit.FARE, posting.item.faceFen());
        }
        return transit;
    }
}
