package io.fareswitch.gateway.reconcile;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.gateway.config.ConfigurationException;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.History;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What the journal knows of a day before it is read: who the members are, and the zone of the centre's clock. */
record Opening(Settings settings, int utcOffsetMinutes) {
    private static final int MOST_LISTED = 12;

    /** Every segment begins by restating the settings, and the last has every member that there has been. */
    static Opening of(Storage storage, int day) {
        History history = new History(storage);
        long start = history.startOf(day);
        List<Settings> settings = new ArrayList<>();
        List<Integer> offsets = new ArrayList<>();
        FactListener listener = new FactListener() {
            @Override
            public void onEvent(Event event) {
                offsets.add(event.utcOffsetMinutes());
            }

            @Override
            public void onConfigured(Settings configured) {
                settings.add(configured);
            }
        };
        List<Long> segments = storage.segments();
        history.replay(start, listener, () -> true);
        history.replay(segments.get(segments.size() - 1), listener, () -> true);
        return new Opening(settings.get(settings.size() - 1), offsets.get(0));
    }

    /** Throws {@link ConfigurationException} if there is no such member. */
    String nameOf(String member) {
        int number = settings.numberOf(member);
        if (number == Settings.NOBODY) {
            throw new ConfigurationException("the journal has no member " + Faults.quoted(member) + "; it has "
                    + settings.members().stream()
                            .limit(MOST_LISTED)
                            .map(MemberSettings::id)
                            .collect(Collectors.joining(", "))
                    + (settings.members().size() > MOST_LISTED ? " and more" : ""));
        }
        return settings.members().get(number).name();
    }
}
