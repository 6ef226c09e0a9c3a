package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.replay.entry.Money;
import io.fareswitch.replay.entry.Place;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Listens to a day's books while they are kept, and holds the money and the lines of the last fact. */
final class Tap {
    private final int day;
    private final Map<Side, Money.Share> shares = new EnumMap<>(Side.class);
    private final List<Place> places = new ArrayList<>();
    private long centreFen;

    Tap(int day) {
        this.day = day;
    }

    void onEarned(long fen) {
        centreFen += fen;
    }

    void onPosted(Posting posting) {
        shares.put(posting.side, new Money.Share(posting.amountFen, posting.interchangeFen, posting.serviceFeeFen));
    }

    void onWritten(MemberSettings member, ClearingFile file, long ordinal) {
        places.add(new Place(member, day, file, ordinal));
    }

    Money money() {
        return shares.isEmpty()
                ? Money.NONE
                : new Money(share(Side.ACQUIRER), share(Side.ISSUER), share(Side.PAYEE), centreFen);
    }

    List<Place> places() {
        return List.copyOf(places);
    }

    void forget() {
        shares.clear();
        places.clear();
        centreFen = 0;
    }

    private Money.Share share(Side side) {
        return shares.getOrDefault(side, Money.Share.NONE);
    }
}
