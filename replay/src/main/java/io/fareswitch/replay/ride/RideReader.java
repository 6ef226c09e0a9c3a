package io.fareswitch.replay.ride;

import io.fareswitch.engine.schema.Flaw;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Digits;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Stamp;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.layout.Chip;
import io.fareswitch.replay.layout.CityReader;
import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Fh;
import io.fareswitch.replay.layout.Layout;
import io.fareswitch.replay.layout.Mismatch;
import io.fareswitch.replay.layout.Purse;
import io.fareswitch.replay.layout.RecordCode;
import io.fareswitch.replay.layout.SequentialRecord;
import io.fareswitch.replay.layout.Tags;
import io.fareswitch.replay.layout.Transit;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Checks an uploaded record by itself, and draws a {@link Ride} from it. It allocates only for a record with a flaw.
 */
public final class RideReader {
    static final int PURCHASE = 6;
    static final int COMPOUND_PURCHASE = 9;
    private static final int PASSBOOK_PURCHASE = 5;

    private static final long THIS_CENTURY = 20_000_000;
    private static final int TIME_DIGITS = 6;

    private final int acquirer;
    private final String acquirerId;
    private final Ride ride = new Ride();
    private final UnsafeBuffer content = ride.content;
    private final Scrubber scrubber = new Scrubber();
    private final Moments moments = new Moments();

    /** For the files of one member. */
    public RideReader(int acquirer, String acquirerId) {
        this.acquirer = acquirer;
        this.acquirerId = acquirerId;
    }

    /** A record of ONF, or of a risk file. The ride is good until the next. */
    public Ride read(SequentialRecord record, boolean risk) {
        ride.begin();
        String fault = record.fault();
        if (fault != null) {
            flawed(Flaw.FORMAT, fault);
        } else if (!RecordCode.isOffline(record.code()) && !(risk && RecordCode.isDualMessage(record.code()))) {
            flawed(
                    Flaw.FORMAT,
                    Mismatch.of(
                            "transaction code",
                            record.buffer(),
                            record.offset(),
                            3,
                            risk ? "that of a transaction" : "300, 301 or 362"));
        } else if (copy(record) && readBasic() && !risk) {
            readPayment(record);
        }
        return ride;
    }

    /** A line of FH. */
    public Ride read(CityReader file) {
        return read(file.lines().buffer(), file.fault());
    }

    /** Likewise, from offset 0. */
    public Ride read(DirectBuffer line) {
        return read(line, null);
    }

    private Ride read(DirectBuffer line, @Nullable String lineFault) {
        ride.begin();
        String fault = lineFault != null ? lineFault : scrubber.copy(Fh.LAYOUT, line, 0, ride.bytes, 0);
        if (fault != null) {
            flawed(Flaw.FORMAT, fault);
        } else if (hasNoBlanks() && isFlag(Fh.LOCK) && isFlag(Fh.TEST) && readTime(Fh.DATE, Fh.TIME, 0)) {
            readCityRide();
        }
        return ride;
    }

    private boolean copy(SequentialRecord record) {
        for (int segment = 0; segment <= Transit.LAYOUT.number(); segment++) {
            Layout layout = record.layoutOf(segment);
            if (layout != null) {
                String fault = scrubber.copy(layout, record.buffer(), record.startOf(layout), ride.bytes, ride.length);
                if (fault != null) {
                    return flawed(Flaw.FORMAT, fault);
                }
                ride.length += layout.width();
            }
        }
        Scrubber.toGb18030(content, Basic.MERCHANT_NAME.offset(), Basic.MERCHANT_NAME.width());
        if (record.has(Transit.LAYOUT)) {
            Scrubber.toGb18030(content, startOf(record, Transit.LAYOUT), Transit.HOLDER.width());
        }
        return copyTags(record);
    }

    private boolean copyTags(SequentialRecord record) {
        DirectBuffer source = record.buffer();
        for (int at = record.restStart(); at < record.offset() + record.length(); at = record.afterTag(at)) {
            int tag = (int) Digits.read(source, at, Tags.DIGITS);
            int value = ride.length + 2 * Tags.DIGITS;
            int length = record.afterTag(at) - at - 2 * Tags.DIGITS;
            content.putBytes(ride.length, source, at, 2 * Tags.DIGITS + length);
            boolean number = Tags.isNumber(tag);
            for (int i = value; i < value + length; i++) {
                int next = ride.bytes[i];
                if (number ? (next < '0' || next > '9') && next != '.' && next != ' ' : !Scrubber.isText(next)) {
                    return flawed(
                            Flaw.FORMAT,
                            Mismatch.of(
                                    Tags.name(tag),
                                    content,
                                    value,
                                    length,
                                    number ? "a number" : "text without control characters"));
                }
            }
            length = Scrubber.toGb18030(content, value, length);
            Digits.write(content, value - Tags.DIGITS, Tags.DIGITS, length);
            ride.length = value + length;
        }
        return true;
    }

    private boolean readBasic() {
        int card = Basic.CARD.offset();
        for (int shifts = 0; shifts < Basic.CARD.width() && ride.bytes[card] == ' '; shifts++) {
            System.arraycopy(ride.bytes, card + 1, ride.bytes, card, Basic.CARD.width() - 1);
            ride.bytes[card + Basic.CARD.width() - 1] = ' ';
        }
        ride.cardOffset = card;
        ride.cardLength = Basic.CARD.lengthIn(content, 0);
        ride.amountFen = Basic.AMOUNT.numberIn(content, 0);
        boolean own = Basic.FORWARDER.lengthIn(content, 0) == acquirerId.length()
                && Basic.FORWARDER.startsWith(content, 0, acquirerId);
        return require(ride.cardLength > 0 && hasNoSpace(card, ride.cardLength), Basic.CARD, 0, "digits")
                && require(ride.amountFen >= 0, Basic.AMOUNT, 0, "12 digits")
                && require(
                        Basic.CURRENCY.startsWith(content, 0, "156") || Basic.CURRENCY.isBlankIn(content, 0),
                        Basic.CURRENCY,
                        0,
                        "156, the yuan")
                && require(!Basic.RETRIEVAL_REFERENCE.isBlankIn(content, 0), Basic.RETRIEVAL_REFERENCE, 0, "a value")
                && require(!Basic.ACQUIRER.isBlankIn(content, 0), Basic.ACQUIRER, 0, "an institution's code")
                && require(own || Basic.FORWARDER.isBlankIn(content, 0), Basic.FORWARDER, 0, acquirerId);
    }

    private void readPayment(SequentialRecord record) {
        if (!require(ride.amountFen <= Ride.MAX_FEN, Basic.AMOUNT, 0, "at most 999,999.99 yuan")) {
            return;
        }
        if (record.has(Purse.LAYOUT)) {
            readPurse(startOf(record, Purse.LAYOUT));
        } else if (!record.has(Chip.LAYOUT)) {
            flawed(Flaw.FORMAT, Mismatch.of("segment bitmap", content, 3, 4, "one that names segment 2"));
        } else if (record.code() == RecordCode.OFFLINE_REFUND) {
            readRefund();
        } else {
            readChip(startOf(record, Chip.LAYOUT));
        }
    }

    /** The TAC covers segment 2 alone, so segment 0 must say the same. */
    private void readPurse(int at) {
        long type = Purse.TYPE.numberIn(content, at);
        long serial = Card.lastDigits(content, at + Purse.SERIAL.offset(), Purse.SERIAL.lengthIn(content, at));
        long counter = Purse.COUNTER.hexIn(content, at);
        if (require(serial == ride.cardDigits(), Purse.SERIAL, at, "the card of segment 0")
                && require(
                        Purse.AMOUNT.isBlankIn(content, at) || Purse.AMOUNT.hexIn(content, at) == ride.amountFen,
                        Purse.AMOUNT,
                        at,
                        "the amount of segment 0")
                && require(
                        type == PASSBOOK_PURCHASE || type == PURCHASE || type == COMPOUND_PURCHASE,
                        Purse.TYPE,
                        at,
                        "05, 06 or 09")
                && require(counter >= 0 || Purse.COUNTER.isBlankIn(content, at), Purse.COUNTER, at, "4 hex digits")
                && readTime(Purse.DATE, Purse.TIME, at)) {
            ride.identity = Identity.ofPurse(counter < 0 ? Identity.NO_COUNTER : counter, seconds(), false);
            ride.typeKnown = true;
            ride.counter = (int) counter;
            long after = Purse.BALANCE.hexIn(content, at);
            ride.balanceFen = after < 0 || (after & 0xFF) != 0xFF ? -1 : (after >>> Byte.SIZE) + ride.amountFen;
            ride.tac = Purse.TAC.hexIn(content, at);
            ride.signed(
                    (int) type,
                    Purse.TERMINAL.hexIn(content, at),
                    Purse.TERMINAL_SEQUENCE.hexIn(content, at),
                    bcdTime(Purse.DATE, Purse.TIME, at));
        }
    }

    private void readRefund() {
        long time = Basic.TIME.numberIn(content, 0);
        long trace = Basic.TRACE.numberIn(content, 0);
        if (require(time > 0, Basic.TIME, 0, "MMDDhhmmss") && require(trace >= 0, Basic.TRACE, 0, "6 digits")) {
            ride.kind = Kind.OFFLINE_REFUND;
            ride.identity = Identity.ofRefund(acquirer, Stamp.of(time, trace));
            ride.refunded = Identity.ofOriginal(
                    acquirer,
                    Stamp.of(
                            Math.max(0, Basic.ORIGINAL_TIME.numberIn(content, 0)),
                            Math.max(0, Basic.ORIGINAL_TRACE.numberIn(content, 0))));
        }
    }

    private void readChip(int at) {
        long counter = Chip.COUNTER.hexIn(content, at);
        long authorised = Chip.AMOUNT.numberIn(content, at);
        long medium = Chip.ENTRY_MODE.numberIn(content, at) / 10;
        if (!require(counter >= 0, Chip.COUNTER, at, "4 hex digits")
                || !require(
                        authorised <= 0 || authorised == ride.amountFen, Chip.AMOUNT, at, "the amount of segment 0")) {
            return;
        }
        if (medium == 1 || medium == 2 || medium == 90) {
            flawed(Flaw.NOT_PAID_BY_CHIP, Mismatch.of(Chip.ENTRY_MODE, content, at, "that of a chip"));
        } else if (Chip.RESPONSE.startsWith(content, at, "Z")) {
            flawed(
                    Flaw.NOT_PAID_BY_CHIP,
                    Mismatch.of(Chip.RESPONSE, content, at, "Y1 or Y3, with which the card approves"));
        }
        ride.identity = Identity.ofChip(counter);
        long date = THIS_CENTURY + Chip.DATE.numberIn(content, at);
        ride.day = moments.day(date);
        if (ride.day != Moments.NONE) {
            ride.time = date * Moments.TIME_OF_DAY + Math.max(0, Basic.TIME.numberIn(content, 0)) % Moments.TIME_OF_DAY;
        }
    }

    private void readCityRide() {
        boolean locked = Fh.LOCK.numberIn(content, 0) != 0;
        boolean test = Fh.TEST.numberIn(content, 0) != 0;
        boolean compound = Fh.NATURE.startsWith(content, 0, "09");
        ride.length = Fh.LAYOUT.width();
        ride.cardOffset = Fh.CARD.offset();
        ride.cardLength = Fh.CARD.width();
        ride.cardCity = (int) Fh.CARD_CITY.numberIn(content, 0);
        ride.amountFen = Fh.AMOUNT.numberIn(content, 0);
        ride.moneyless = locked || test;
        ride.identity = locked ? Identity.NONE : Identity.ofPurse(Fh.COUNTER.numberIn(content, 0), seconds(), test);
        ride.typeKnown = compound;
        ride.counter = (int) Fh.COUNTER.numberIn(content, 0);
        ride.balanceFen = Fh.BALANCE_BEFORE.numberIn(content, 0);
        ride.tac = Fh.TAC.hexIn(content, 0);
        ride.signed(
                compound ? COMPOUND_PURCHASE : PURCHASE,
                Fh.TERMINAL.hexIn(content, 0),
                Fh.SAM_SERIAL.numberIn(content, 0),
                bcdTime(Fh.DATE, Fh.TIME, 0));
    }

    private boolean hasNoBlanks() {
        List<Column> columns = Fh.LAYOUT.columns();
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            if (column.type() != Column.Type.TEXT && !hasNoSpace(column.offset(), column.width())) {
                return flawed(Flaw.FORMAT, Mismatch.of(column, content, 0, column.width() + " digits"));
            }
        }
        return true;
    }

    private boolean hasNoSpace(int offset, int length) {
        for (int at = offset; at < offset + length; at++) {
            if (ride.bytes[at] == ' ') {
                return false;
            }
        }
        return true;
    }

    private boolean isFlag(Column column) {
        return require(column.numberIn(content, 0) <= 1, column, 0, "0 or 1");
    }

    private boolean readTime(Column date, Column time, int at) {
        ride.purse = true;
        ride.day = moments.day(date.numberIn(content, at));
        ride.time = date.numberIn(content, at) * Moments.TIME_OF_DAY + time.numberIn(content, at);
        return require(ride.day != Moments.NONE, date, at, "a date, as YYYYMMDD")
                && require(Moments.second(time.numberIn(content, at)) != Moments.NONE, time, at, "a time, as hhmmss");
    }

    private long seconds() {
        return ride.day * Identity.SECONDS_A_DAY + Moments.second(ride.time % Moments.TIME_OF_DAY);
    }

    private long bcdTime(Column date, Column time, int at) {
        return (date.hexIn(content, at) << (4 * TIME_DIGITS)) | time.hexIn(content, at);
    }

    private static int startOf(SequentialRecord record, Layout layout) {
        return record.startOf(layout) - record.offset();
    }

    private boolean require(boolean holds, Column column, int at, String wanted) {
        return holds || flawed(Flaw.FORMAT, Mismatch.of(column, content, at, wanted));
    }

    private boolean flawed(Flaw flaw, String why) {
        ride.flaw = flaw;
        ride.why = why;
        return false;
    }
}
