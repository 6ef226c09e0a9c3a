package io.fareswitch.gateway.simulation;

import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.examination.Ruling;
import io.fareswitch.replay.examination.Upload;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What comes of rides afterwards: returns, chargebacks, their contests, and the operator's rulings. */
final class Quarrels {
    /** The line that each ruling which the operator saw carried out must leave in RCPT. */
    final List<String> rulings = new ArrayList<>();

    private final World world;
    private final Dice dice;
    private final Centre centre;
    private final Post post;
    private final Depots depots;
    private final RideFiles files;
    private final Wiretap wiretap;
    private final List<Claim> claims = new ArrayList<>();

    private record Claim(Trip.Copy copy, String systemReference) {}

    Quarrels(World world, Centre centre, Post post, Depots depots, RideFiles files, Wiretap wiretap) {
        this.world = world;
        this.centre = centre;
        this.post = post;
        this.depots = depots;
        this.files = files;
        this.wiretap = wiretap;
        dice = world.dice;
    }

    /** From the first few, so that returns and disputes meet and repeat. */
    private <T> T early(List<T> choices) {
        return choices.get(dice.below(Math.min(choices.size(), dice.oneOf(3, 8, 1000))));
    }

    void returnRides(Scenario.Party issuer) {
        List<String> received = files.dfOf(issuer);
        if (!received.isEmpty()) {
            List<String> lines = Stream.generate(() -> early(received))
                    .limit(dice.between(1, 4))
                    .toList();
            post.send(new Parcel(issuer, Upload.Type.RETURNS, new Scribe(issuer, dice).returns(lines)));
        }
    }

    /** Issuers charge back and acquirers contest, whether or not they have done so before (JT/T §11.5). */
    void dispute(Scenario.Party member) {
        StringBuilder file = new StringBuilder();
        for (Claim claim : claims) {
            if (claim.copy.trip().acquirer() == member && dice.chance(0.6)) {
                file.append(line("4002", member, claim));
            }
        }
        List<Claim> possible = possibleClaims(member);
        for (int left = possible.isEmpty() ? 0 : dice.between(1, 4); left > 0; left--) {
            claims.add(
                    dice.chance(0.5)
                            ? early(possible)
                            : possible.get(possible.size() - 1 - dice.below(Math.min(4, possible.size()))));
            file.append(line("3002", member, claims.get(claims.size() - 1)));
        }
        if (!file.isEmpty()) {
            post.send(new Parcel(member, Upload.Type.DISPUTES, file.toString()));
        }
    }

    /** Also the advices that were answered 00 but not cleared, for which nothing may come back. */
    private List<Claim> possibleClaims(Scenario.Party issuer) {
        List<Claim> possible = new ArrayList<>();
        for (Movement paid : files.movements()) {
            if (paid.member() == issuer && paid.side() == Line.Side.ISSUER && paid.cause() == Movement.Cause.PAID) {
                possible.add(
                        new Claim(paid.copy(), date(paid.day()) + "0".repeat(12) + Frame.digits(paid.serial(), 12)));
            }
        }
        for (Sale advice : depots.advices) {
            Trip.Copy copy = depots.copies.get(advice.reference());
            if (copy.trip().issuer() == issuer && advice.approval != null) {
                String forwarder = copy.trip().acquirer().id();
                possible.add(new Claim(
                        copy,
                        date(wiretap.story(advice.reference()).dayOf(advice.approval))
                                + advice.request.get(Frame.TIME)
                                + advice.request.get(Frame.TRACE)
                                + forwarder.substring(forwarder.length() - 8)));
            }
        }
        return possible;
    }

    private static String date(int day) {
        return DateTimeFormatter.BASIC_ISO_DATE.format(LocalDate.ofEpochDay(day));
    }

    private static String line(String type, Scenario.Party raiser, Claim claim) {
        String reference = claim.systemReference.replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-");
        return String.join("|", type, raiser.id(), claim.copy.reference(), reference) + "\r\n";
    }

    /** On all of a member's suspects, or on some by name. A name may be of one that waits no longer. */
    void rule(Scenario.Party member) {
        if (post.suspects.isEmpty() || !centre.isUp()) {
            return;
        }
        boolean settle = dice.chance(0.7);
        List<String> named = Stream.generate(() -> dice.pick(post.suspects))
                .limit(dice.below(4))
                .distinct()
                .toList();
        Ruling ruling = new Ruling(
                settle ? Ruling.Action.SETTLE : Ruling.Action.REFUSE, named, named.isEmpty() ? member.id() : "", 0);
        centre.office()
                .order(
                        examiner -> {
                            try {
                                examiner.rule(ruling);
                                named.forEach(reference ->
                                        rulings.add("ruling: " + reference + (settle ? " is settled" : " is refused")));
                                world.tally.count("ruling", ruling.action());
                            } catch (ReplayException e) {
                                Check.RIDES.require(
                                        e.getMessage().matches("no suspect waits.*|.*it can only be refused"),
                                        e::getMessage);
                                world.tally.count("ruling", "not possible");
                            }
                        },
                        () -> {});
    }
}
