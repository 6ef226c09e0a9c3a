package io.fareswitch.gateway.inspect;

import io.fareswitch.engine.wire.Digits;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Encodings;
import io.fareswitch.replay.layout.Layout;
import io.fareswitch.replay.layout.RecordCode;
import io.fareswitch.replay.layout.SequentialReader;
import io.fareswitch.replay.layout.SequentialRecord;
import io.fareswitch.replay.layout.Tags;
import io.fareswitch.replay.layout.Transit;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A file of records without line ends, each of one or more segments. */
final class SequentialRecords implements FileFormat.Reading {
    private final Map<Layout, Columns> known = new ConcurrentHashMap<>();

    @Override
    public void read(InputStream in, Masking masking, Printer printer) throws IOException {
        SequentialReader file = new SequentialReader(Encodings.unmarked(in), null, true);
        while (file.next()) {
            SequentialRecord record = file.record();
            if (record.fault() != null) {
                throw new UnreadableException("record " + file.number() + ": " + record.fault());
            }
            List<Item> items = new ArrayList<>();
            addSegments(items, record, file.number(), masking);
            if (record.code() == RecordCode.REJECTED_RECORD) {
                addRejected(items, record, masking);
            }
            printer.print(new Entry.Row(file.number(), items));
        }
    }

    private void addSegments(List<Item> items, SequentialRecord record, long number, Masking masking) {
        for (int segment = 0; segment <= Transit.LAYOUT.number(); segment++) {
            Layout layout = record.layoutOf(segment);
            if (layout != null) {
                byte[] bytes = bytes(record, record.startOf(layout), layout.width());
                Columns columns = known.computeIfAbsent(layout, Columns::new);
                columns.fault(bytes).ifPresent(fault -> {
                    throw new UnreadableException("record " + number + ", " + layout.name() + " segment: " + fault);
                });
                add(items, record.startOf(layout) - record.offset(), columns.items(bytes, masking));
            }
        }
        int end = record.has(Transit.LAYOUT) ? record.offset() + record.length() : 0;
        for (int at = record.restStart(); at < end; at = record.afterTag(at)) {
            int value = at + 2 * Tags.DIGITS;
            Layout tag = Tags.layout((int) Digits.read(record.buffer(), at, Tags.DIGITS), record.afterTag(at) - value);
            add(items, value - record.offset(), new Columns(tag).items(bytes(record, value, tag.width()), masking));
        }
    }

    /** What is rejected may be anything, so it is shown only as far as it names the ride. */
    private static void addRejected(List<Item> items, SequentialRecord record, Masking masking) {
        byte[] rejected = Arrays.copyOf(bytes(record, record.restStart(), record.restLength()), Basic.JTT.width());
        for (Column column : List.of(Basic.CARD, Basic.TIME, Basic.TRACE, Basic.RETRIEVAL_REFERENCE)) {
            String text = Shown.text(Arrays.copyOfRange(rejected, column.offset(), column.offset() + column.width()));
            String shown = column.equals(Basic.CARD) ? masking.card(text) : text;
            add(
                    items,
                    record.restStart() - record.offset(),
                    List.of(new Item("", column.name(), shown, "").at(column.offset())));
        }
    }

    private static void add(List<Item> items, int start, List<Item> more) {
        for (Item item : more) {
            items.add(new Item(
                    String.valueOf(items.size() + 1),
                    item.name(),
                    item.value(),
                    item.meaning(),
                    item.yuan(),
                    start + item.offset()));
        }
    }

    private static byte[] bytes(SequentialRecord record, int offset, int length) {
        byte[] bytes = new byte[length];
        record.buffer().getBytes(offset, bytes);
        return bytes;
    }
}
