package io.fareswitch.replay.clearing;

import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.Flaw;
import io.fareswitch.engine.schema.Step;
import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.archive.Origin;
import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Df;
import io.fareswitch.replay.layout.Dt;
import io.fareswitch.replay.layout.Fh;
import io.fareswitch.replay.layout.RecordCode;
import io.fareswitch.replay.layout.Row;
import java.io.IOException;
import org.agrona.DirectBuffer;

/** The rides that came by FH, in the city files that list them: DF, DT and SA (JT/T §9.2). */
final class CityLines {
    private final Accounts accounts;
    private final int day;
    private final String date;
    private final CityTotals totals;
    private final Row padded = new Row(Fh.LAYOUT);
    private final Row df = new Row(Df.LAYOUT);
    private final Row dt = new Row(Dt.LAYOUT);

    CityLines(Roster roster, int day, Accounts accounts) {
        this.accounts = accounts;
        this.day = day;
        date = DataDirectory.date(day);
        totals = new CityTotals(roster, date, accounts);
    }

    void onRide(Posting posting, DirectBuffer content, int serial, Fate fate, Flaw flaw) throws IOException {
        Item item = posting.item;
        DirectBuffer line = content.capacity() == Fh.LAYOUT.width()
                ? content
                : padded.clear()
                        .put(new Column("line", Column.Type.TEXT, 0, Fh.LAYOUT.width()), content, 0, content.capacity())
                        .buffer();
        accounts.of(item.acquirer).write(ClearingFile.DT, dt(line, serial, day, flaw.value()));
        if (flaw == Flaw.NONE) {
            accounts.of(item.issuer).write(ClearingFile.DF, df(line, serial, day, item.faceFen()));
        }
        if (fate == Fate.CLEARED) {
            move(posting, line);
        } else if (flaw != Flaw.NONE || Fh.LOCK.numberIn(line, 0) == 0) {
            totals.add(item, line, flaw.value(), CityTotals.Fees.NONE);
        }
    }

    /** A suspect keeps the serial number and the settlement date under which it was first listed. */
    void onSuspect(Posting posting, DirectBuffer line, CaseAdvancedDecoder fact) throws IOException {
        Item item = posting.item;
        int serial = Origin.serial(fact.origin());
        int firstDay = Origin.day(fact.origin());
        if (fact.step() == Step.RETURNED) {
            accounts.of(item.acquirer).write(ClearingFile.DT, dt(line, serial, firstDay, fact.code()));
        } else {
            Row adjusted = df(line, serial, firstDay, item.faceFen());
            accounts.of(item.acquirer).write(ClearingFile.SA, adjusted);
            if (item.issuer != item.acquirer) {
                accounts.of(item.issuer).write(ClearingFile.SA, adjusted);
            }
        }
        if (Filings.isPosted(fact)) {
            move(posting, line);
        }
    }

    void finish() throws IOException {
        totals.finish();
    }

    private void move(Posting posting, DirectBuffer line) throws IOException {
        posting.describe(Posting.Channel.OFFLINE, RecordCode.PURSE_PURCHASE, 0);
        accounts.earn(posting.item);
        accounts.post(posting, Side.ACQUIRER);
        long acquirerServiceFen = Math.abs(posting.serviceFeeFen);
        accounts.post(posting, Side.ISSUER);
        totals.add(
                posting.item,
                line,
                0,
                new CityTotals.Fees(
                        Math.abs(posting.interchangeFen), acquirerServiceFen, Math.abs(posting.serviceFeeFen)));
    }

    private Row df(DirectBuffer line, int serial, int firstDay, long amountFen) {
        return df.clear()
                .put(Df.SERIAL, serial)
                .copy(Df.NATURE, line, 0, Fh.NATURE)
                .copy(Df.LOCK, line, 0, Fh.LOCK)
                .copy(Df.CITY, line, 0, Fh.CITY)
                .copy(Df.CARD_CITY, line, 0, Fh.CARD_CITY)
                .copy(Df.CARD, line, 0, Fh.CARD)
                .copy(Df.COUNTER, line, 0, Fh.COUNTER)
                .copy(Df.BALANCE_BEFORE, line, 0, Fh.BALANCE_BEFORE)
                .put(Df.AMOUNT, amountFen)
                .copy(Df.DATE, line, 0, Fh.DATE)
                .copy(Df.TIME, line, 0, Fh.TIME)
                .copy(Df.TAC, line, 0, Fh.TAC)
                .copy(Df.CARD_VERSION, line, 0, Fh.CARD_VERSION)
                .put(Df.SETTLEMENT_DATE, dateOf(firstDay))
                .copy(Df.TEST, line, 0, Fh.TEST);
    }

    /** The line may be malformed, so what is not a number becomes zeros. */
    private Row dt(DirectBuffer line, int serial, int firstDay, int error) {
        return dt.clear()
                .put(Dt.SERIAL, serial)
                .copyNumber(Dt.SAM, line, 0, Fh.SAM)
                .copyNumber(Dt.SAM_SERIAL, line, 0, Fh.SAM_SERIAL)
                .copyNumber(Dt.CITY, line, 0, Fh.CITY)
                .copyNumber(Dt.CARD_CITY, line, 0, Fh.CARD_CITY)
                .putCard(Dt.CARD, Math.max(0, Fh.CARD.numberIn(line, 0)))
                .copyNumber(Dt.COUNTER, line, 0, Fh.COUNTER)
                .copyNumber(Dt.DATE, line, 0, Fh.DATE)
                .copyNumber(Dt.TIME, line, 0, Fh.TIME)
                .put(Dt.SETTLEMENT_DATE, dateOf(firstDay))
                .put(Dt.ERROR, error)
                .put(Dt.TEST, Fh.TEST.numberIn(line, 0) == 1 ? 1 : 0);
    }

    private String dateOf(int other) {
        return other == day ? date : DataDirectory.date(other);
    }
}
