package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.MemberSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds each item of a day to the session of its request. */
final class SessionBooks extends Items {
    private final List<MemberSettings> members;
    private final Tariff tariff;
    /** By session, then by member. */
    private final Tally[][] tallies;

    private final long[] centreFeesFen;

    SessionBooks(int day, Hindsight hindsight) {
        super(day, hindsight);
        members = hindsight.settings().members();
        tariff = new Tariff(hindsight.settings().fees());
        centreFeesFen = new long[hindsight.endedSessions()];
        tallies = Stream.generate(
                        () -> Stream.generate(Tally::new).limit(members.size()).toArray(Tally[]::new))
                .limit(centreFeesFen.length)
                .toArray(Tally[][]::new);
    }

    @Override
    void onItem(Item item) {
        if (item.session > tallies.length) {
            return;
        }
        centreFeesFen[item.session - 1] += tariff.centreFen(item);
        for (Side side : SIDES) {
            if (item.concerns(side)) {
                tariff.price(posting, side);
                tallies[item.session - 1][item.member(side)].add(posting);
            }
        }
    }

    List<ClearedSessions.Session> finish() {
        return IntStream.range(0, tallies.length).mapToObj(this::session).toList();
    }

    private ClearedSessions.Session session(int index) {
        List<ClearedDay.Position> positions = new ArrayList<>();
        for (int member = 0; member < members.size(); member++) {
            ClearedDay.Position position = tallies[index][member].position(members.get(member));
            if (position.lines() > 0 || members.get(member).active()) {
                positions.add(position);
            }
        }
        return new ClearedSessions.Session(index + 1, positions, centreFeesFen[index]);
    }
}
