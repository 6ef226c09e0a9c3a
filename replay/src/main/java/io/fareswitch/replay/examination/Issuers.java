package io.fareswitch.replay.examination;

import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Bins;
import io.fareswitch.replay.ride.Ride;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.IntArrayList;

/** Whose card an uploaded record names. */
final class Issuers {
    /** A card of 19 digits has these before the 16 that a city file gives. */
    private static final int DIGITS_LEFT_OUT = 3;

    private final Settings settings;
    private final Bins bins;
    private final Int2ObjectHashMap<IntArrayList> byCity = new Int2ObjectHashMap<>();

    Issuers(Settings settings) {
        this.settings = settings;
        bins = new Bins(settings.members());
        for (int number = 0; number < settings.members().size(); number++) {
            MemberSettings member = settings.members().get(number);
            if (!member.bins().isEmpty()) {
                byCity.computeIfAbsent(Integer.parseInt(member.files().city()), (int city) -> new IntArrayList())
                        .addInt(number);
            }
        }
    }

    /** Or {@link Settings#NOBODY}. */
    int byNumber(Ride ride) {
        return bins.issuerOf(ride.content(), ride.cardOffset(), ride.cardLength());
    }

    /** Where a city has several issuers, the one with a BIN that suits the card; if that leaves doubt, nobody. */
    int byCity(Ride ride) {
        IntArrayList issuers = byCity.get(ride.cardCity());
        if (issuers == null || issuers.size() == 1) {
            return issuers == null ? Settings.NOBODY : issuers.getInt(0);
        }
        String card = ride.content().getStringWithoutLengthAscii(ride.cardOffset(), ride.cardLength());
        List<Integer> suited = issuers.stream()
                .filter(issuer -> settings.members().get(issuer).bins().stream().anyMatch(bin -> suits(bin, card)))
                .toList();
        return suited.size() == 1 ? suited.get(0) : Settings.NOBODY;
    }

    private static boolean suits(String bin, String card) {
        return card.startsWith(bin)
                || (bin.length() > DIGITS_LEFT_OUT && card.startsWith(bin.substring(DIGITS_LEFT_OUT)));
    }
}
