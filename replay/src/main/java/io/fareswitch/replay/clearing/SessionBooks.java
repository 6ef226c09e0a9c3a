package io.fareswitch.replay.clearing;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.DossierOpenedDecoder;
import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.GrantMovedDecoder;
import io.fareswitch.engine.schema.RideJudgedDecoder;
import io.fareswitch.engine.settings.MemberSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;

/** A second pass over a day, which writes no files: it adds each item to the session of its request. */
final class SessionBooks implements Pass {
    private static final Side[] SIDES = Side.values();

    private final int day;
    private final Hindsight hindsight;
    private final List<MemberSettings> members;
    private final Tariff tariff;
    private final Posting posting = new Posting();
    /** By session, then by member. */
    private final Tally[][] tallies;

    private final long[] centreFeesFen;
    private final DossierInHand dossier;
    private long records;

    SessionBooks(int day, Hindsight hindsight) {
        this.day = day;
        this.hindsight = hindsight;
        dossier = new DossierInHand(day, hindsight);
        members = hindsight.settings().members();
        tariff = new Tariff(hindsight.settings());
        centreFeesFen = new long[hindsight.endedSessions()];
        tallies = Stream.generate(
                        () -> Stream.generate(Tally::new).limit(members.size()).toArray(Tally[]::new))
                .limit(centreFeesFen.length)
                .toArray(Tally[][]::new);
    }

    /** It stops where the first pass did. */
    @Override
    public boolean isDone() {
        return records == hindsight.records();
    }

    @Override
    public void onRecord(DirectBuffer body) {
        records++;
    }

    @Override
    public void onCleared(ClearedDecoder fact) {
        if (fact.day() == day && !hindsight.isRepeated(fact.transaction())) {
            posting.item.read(fact, hindsight);
            add(posting.item);
        }
    }

    @Override
    public void onDossierOpened(DossierOpenedDecoder fact) {
        dossier.onOpened(fact);
    }

    @Override
    public void onRideJudged(RideJudgedDecoder fact) {
        if (dossier.counts() && fact.fate() == Fate.CLEARED) {
            posting.item.read(fact, dossier.session());
            add(posting.item);
        }
    }

    @Override
    public void onCaseAdvanced(CaseAdvancedDecoder fact) {
        if (dossier.counts() && Filings.isPosted(fact)) {
            posting.item.read(fact, dossier.session());
            add(posting.item);
        }
    }

    @Override
    public void onGrantMoved(GrantMovedDecoder fact) {
        Grant grant = Grant.of(fact);
        if (fact.day() == day && grant.clears()) {
            posting.item.read(grant, fact.session());
            add(posting.item);
        }
    }

    private void add(Item item) {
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
