package io.fareswitch.replay;

import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.record.Publication;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.engine.schema.DayOpenedDecoder;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;

/** A journal, read as facts. */
public final class History {
    private final Storage storage;

    public History(Storage storage) {
        this.storage = storage;
    }

    /** Tells a listener every record from a sequence number on, until it has heard enough. */
    public JournalReader.End replay(long from, FactListener listener, BooleanSupplier enough) {
        RecordReader records = new RecordReader();
        return new JournalReader(storage).read(from, (sequence, buffer, offset, length) -> {
            records.read(buffer, offset, length, listener);
            return !enough.getAsBoolean();
        });
    }

    /**
     * The record that opened a day. A segment begins at each start, reload and cutoff, and its first record says which
     * day is open, so only a few first records are read.
     */
    public long startOf(int day) {
        return find(day)
                .orElseThrow(() -> new ReplayException("the journal has no settlement day " + DataDirectory.date(day)));
    }

    public boolean has(int day) {
        return find(day).isPresent();
    }

    /** The journal's first settlement day. */
    public int firstDay() {
        return dayOpenAt(storage.segments().get(0));
    }

    /** The day that is open at its end. */
    public int lastDay() {
        return dayOpenAt(lastSegment());
    }

    /** One that a crash left empty says nothing. */
    private long lastSegment() {
        List<Long> segments = storage.segments();
        for (int i = segments.size() - 1; i >= 0; i--) {
            if (dayOpenAt(segments.get(i)) != Integer.MAX_VALUE) {
                return segments.get(i);
            }
        }
        throw new ReplayException("the journal has no records");
    }

    private OptionalLong find(int day) {
        List<Long> segments = storage.segments();
        int low = 0;
        int high = segments.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (dayOpenAt(segments.get(middle)) < day) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low == segments.size() || dayOpenAt(segments.get(low)) != day
                ? OptionalLong.empty()
                : OptionalLong.of(segments.get(low));
    }

    /** How a day was published, if it has been. */
    public Optional<Publication> publicationOf(int day) {
        List<Publication> found = new ArrayList<>();
        FactListener listener = new FactListener() {
            @Override
            public void onDayPublished(Publication publication) {
                if (publication.day() == day) {
                    found.add(publication);
                }
            }
        };
        replay(startOf(day + 1), listener, () -> !found.isEmpty());
        return found.stream().findFirst();
    }

    /** The settings that price a day whose cutoff has begun. The record that opens the next day restates them. */
    public Settings settingsOf(int day) {
        return settingsAt(startOf(day + 1));
    }

    /**
     * Those of the open day's opening, or of the last start or reload since. They name every member that there has
     * been.
     */
    public Settings latestSettings() {
        return settingsAt(lastSegment());
    }

    private Settings settingsAt(long segment) {
        List<Settings> found = new ArrayList<>();
        FactListener listener = new FactListener() {
            @Override
            public void onConfigured(Settings settings) {
                found.add(settings);
            }
        };
        replay(segment, listener, () -> true);
        return found.get(0);
    }

    private int dayOpenAt(long segment) {
        int[] day = {Integer.MAX_VALUE};
        FactListener listener = new FactListener() {
            @Override
            public void onDayOpened(DayOpenedDecoder fact) {
                day[0] = fact.day();
            }
        };
        replay(segment, listener, () -> true);
        return day[0];
    }
}
