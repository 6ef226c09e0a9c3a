package io.fareswitch.replay.ride;

import io.fareswitch.engine.schema.Form;
import io.fareswitch.engine.settings.Dialect;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.layout.Chip;
import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Fh;
import io.fareswitch.replay.layout.Row;
import io.fareswitch.replay.layout.SequentialRecord;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Any original as segment 0 and the chip's segment, which is all that a line about its dispute shows of it. */
public final class Description {
    private final Row basic = new Row(Basic.JTT);
    private final Row chip = new Row(Chip.LAYOUT);
    private final SequentialRecord record = new SequentialRecord();

    /** Takes what a finding holds. It is good until the next. */
    public Description of(Form form, DirectBuffer content) {
        basic.clear();
        chip.clear();
        if (form == Form.CITY) {
            long date = Fh.DATE.numberIn(content, 0);
            basic.copy(Basic.CARD, content, 0, Fh.CARD)
                    .copy(Basic.RETRIEVAL_REFERENCE, content, 0, Fh.LOCAL_SERIAL)
                    .copyNumber(Basic.AMOUNT, content, 0, Fh.AMOUNT)
                    .put(Basic.TIME, date % 10_000 * Moments.TIME_OF_DAY + Fh.TIME.numberIn(content, 0));
        } else if (record.wrap(content, 0, content.capacity(), dialect(form))) {
            basic.load(content, 0);
            if (record.has(Chip.LAYOUT)) {
                chip.load(content, record.startOf(Chip.LAYOUT));
            }
        }
        return this;
    }

    public static Dialect dialect(Form form) {
        return form == Form.CUP ? Dialect.CUP : Dialect.JTT;
    }

    /** A message as the content of a finding, in the form {@link Form#JTT}. */
    public static byte[] contentOf(Message message, long amountFen, long authorisation) {
        Row basic = MessageSegments.basic(new Row(Basic.JTT), message).put(Basic.AMOUNT, amountFen);
        Row chip = MessageSegments.chip(new Row(Chip.LAYOUT), basic, message);
        return join(
                Basic.AUTHORISATION.isBlankIn(basic.buffer(), 0)
                        ? basic.putPacked(Basic.AUTHORISATION, authorisation)
                        : basic,
                chip);
    }

    /** Likewise of a transaction of which only the retrieval reference is known. */
    public static byte[] contentOf(String retrievalReference) {
        return join(new Row(Basic.JTT).put(Basic.RETRIEVAL_REFERENCE, retrievalReference), new Row(Chip.LAYOUT));
    }

    private static byte[] join(Row basic, Row chip) {
        byte[] content = new byte[Basic.JTT.width() + Chip.LAYOUT.width()];
        basic.buffer().getBytes(0, content, 0, Basic.JTT.width());
        chip.buffer().getBytes(0, content, Basic.JTT.width(), Chip.LAYOUT.width());
        new UnsafeBuffer(content).putStringWithoutLengthAscii(0, "300A000");
        return content;
    }

    /** Holds segment 0 from offset 0. */
    public DirectBuffer basic() {
        return basic.buffer();
    }

    public DirectBuffer chip() {
        return chip.buffer();
    }

    /** A column of segment 0; zero if it is not a number. */
    public long number(Column column) {
        return Math.max(0, column.numberIn(basic(), 0));
    }

    public String text(Column column) {
        return column.textIn(basic(), 0);
    }
}
