package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.Dialect;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Institution;
import java.util.List;

/** The members of a day, by number. */
final class Roster {
    private final List<MemberSettings> members;
    private final long[] codes;

    Roster(Settings settings) {
        members = settings.members();
        codes = members.stream()
                .mapToLong(member -> Institution.of(member.id()))
                .toArray();
    }

    int size() {
        return members.size();
    }

    long code(int member) {
        return codes[member];
    }

    Dialect dialect(int member) {
        return members.get(member).files().dialect();
    }

    MemberSettings member(int number) {
        return members.get(number);
    }

    boolean shareCity(int one, int other) {
        return members.get(one).files().city().equals(members.get(other).files().city());
    }
}
