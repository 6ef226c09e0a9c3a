package io.fareswitch.gateway.inspect;

import io.fareswitch.replay.layout.Layout;
import io.fareswitch.replay.layout.MalformedFileException;
import io.fareswitch.replay.layout.SequentialReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/** A file of records without line ends, each of one or more segments. */
final class SequentialRecords implements FileFormat.Reading {
    @Override
    public void read(InputStream in, Printer printer) throws IOException {
        // Each tag brings a layout of its own.
        Map<Layout, Columns> known = new WeakHashMap<>();
        SequentialReader reader = new SequentialReader(in);
        try {
            for (SequentialReader.Entry record = reader.next(); record != null; record = reader.next()) {
                printer.print(new Entry.Row(record.number(), items(record, known)));
            }
        } catch (MalformedFileException e) {
            UnreadableException unreadable = new UnreadableException(String.valueOf(e.getMessage()));
            unreadable.initCause(e);
            throw unreadable;
        }
    }

    private static List<Item> items(SequentialReader.Entry record, Map<Layout, Columns> known) {
        List<Item> items = new ArrayList<>();
        for (SequentialReader.Segment segment : record.segments()) {
            Columns columns = known.computeIfAbsent(segment.layout(), Columns::new);
            String name = segment.layout().name();
            columns.fault(segment.bytes()).ifPresent(fault -> {
                throw new UnreadableException("record " + record.number() + ", " + name + " segment: " + fault);
            });
            for (Item item : columns.items(segment.bytes())) {
                String field = String.valueOf(items.size() + 1);
                items.add(new Item(field, item.name(), item.value(), item.meaning(), item.yuan()));
            }
        }
        return items;
    }
}
