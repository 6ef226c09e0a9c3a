package io.fareswitch.replay.examination;

import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.schema.CardListedEncoder;
import io.fareswitch.engine.schema.CardRestatedEncoder;
import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.state.Blacklist;
import io.fareswitch.engine.state.Days;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.replay.layout.CityFormat;
import io.fareswitch.replay.layout.Lists;
import io.fareswitch.replay.layout.Mismatch;
import io.fareswitch.replay.ride.Moments;
import java.io.IOException;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;

/** UB, in which an issuer puts its cards on the blacklist and takes them off. The latest time has the last word. */
final class Listings {
    private final Dossier dossier;
    private final Blacklist blacklist;
    private final Moments moments = new Moments();
    private final CardListedEncoder listed = new CardListedEncoder();

    /** What this file has said, which the engine may not have heard yet. */
    private final Long2LongHashMap said = new Long2LongHashMap(Blacklist.NEVER);

    private final Long2LongHashMap lastWords = new Long2LongHashMap(Blacklist.NEVER);

    private int cards;

    Listings(Dossier dossier, Blacklist blacklist) {
        this.dossier = dossier;
        this.blacklist = blacklist;
        cards = blacklist.size();
    }

    /** Writes the whole list, so that a day's files need no earlier day. */
    static void restate(Dossier dossier, Blacklist blacklist) {
        CardRestatedEncoder restated = new CardRestatedEncoder();
        for (int row = 0; row < blacklist.size(); row++) {
            if (blacklist.timeAt(row) > 0) {
                dossier.add(dossier.writer
                        .finding(restated)
                        .card(blacklist.cardAt(row))
                        .time(blacklist.timeAt(row)));
            }
        }
    }

    void take(Upload upload) throws IOException {
        CityUploads.read(upload, CityFormat.UB, dossier, file -> {
            String fault = CityUploads.fault(file, Lists.UB);
            fault = fault == null ? fault(file.lines().buffer()) : fault;
            fault = fault == null ? enter(file.lines().buffer()) : fault;
            if (fault == null) {
                dossier.count(Fate.NOTED);
            } else {
                dossier.tell(file.lines().number(), Fate.REJECTED, fault);
            }
        });
    }

    private @Nullable String fault(DirectBuffer line) {
        String city = dossier.sender().files().city();
        long time = Lists.UB_TIME.numberIn(line, 0);
        if (!Lists.UB_CITY.startsWith(line, 0, city)) {
            return Mismatch.of(Lists.UB_CITY, line, 0, city + ", since a member lists only its own cards");
        }
        if (Lists.UB_RELEASED.numberIn(line, 0) > 1) {
            return Mismatch.of(Lists.UB_RELEASED, line, 0, "0 or 1");
        }
        int day = moments.day(time / Moments.TIME_OF_DAY);
        // A time far ahead would outrank every later word on the card.
        boolean valid = day != Moments.NONE
                && day <= Math.max(dossier.day, Dates.day(dossier.outlook.localMs())) + 1
                && Moments.second(time % Moments.TIME_OF_DAY) != Moments.NONE;
        return valid ? null : Mismatch.of(Lists.UB_TIME, line, 0, "YYYYMMDDhhmmss, and no later than tomorrow");
    }

    private @Nullable String enter(DirectBuffer line) {
        long card = Card.of(dossier.member, Lists.UB_CARD.numberIn(line, 0));
        long time = Lists.UB_TIME.numberIn(line, 0);
        boolean onList = Lists.UB_RELEASED.numberIn(line, 0) == 0;
        long known = said.containsKey(card) ? said.get(card) : blacklist.timeOf(card);
        long lastWord = lastWords.containsKey(card) ? lastWords.get(card) : blacklist.lastWordOn(card);
        if (time < lastWord) {
            return Mismatch.of(
                    Lists.UB_TIME,
                    line,
                    0,
                    "no earlier than " + lastWord + ", when the card was last " + (known > 0 ? "listed" : "released"));
        }
        // A card that is listed again has been so since the first time.
        boolean again = known != Blacklist.NEVER && onList == known > 0;
        long since = again ? Math.abs(known) : time;
        if (again && time == lastWord) {
            return null;
        }
        if (known == Blacklist.NEVER && cards >= dossier.settings.offline().blacklistedCards()) {
            return "the blacklist is at its limit of " + cards + " cards";
        }
        cards += known == Blacklist.NEVER ? 1 : 0;
        said.put(card, onList ? since : -since);
        lastWords.put(card, time);
        dossier.add(dossier.writer
                .finding(listed)
                .card(card)
                .time(since)
                .lastWord(time)
                .day(again ? Days.NONE : dossier.outlook.lastReviewed() + 1)
                .listed(RecordWriter.flag(onList)));
        return null;
    }
}
