package io.fareswitch.gateway.simulation;

import io.fareswitch.replay.examination.Upload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Sets what the members uploaded, and what they were told, against the published files. */
final class RideReconciliation {
    private static final Pattern SUMMARY =
            Pattern.compile("(\\w+)(?:: (\\d+) records?, (\\d+) rejected, (\\d+) held| is refused: .*)");
    private static final Set<String> DUPLICATE = Set.of("F2", "000002");
    private static final Set<String> WRONG_TAC = Set.of("34", "000004");

    private final World world;
    private final Depots depots;
    private final RideFiles files;
    private final Wiretap wiretap;

    /** The acquirers' side, by reference, in the order of days. */
    private final Map<String, List<Movement>> movements = new HashMap<>();

    /** RCPT's line for each dossier that counted, by the file's name. */
    private final Map<String, List<Matcher>> summaries = new HashMap<>();

    /** Rides of which a good copy was acknowledged. */
    private final Set<Trip> owed = new HashSet<>();

    /** How many lines of DE, and of dispute files, RCPT says were taken. */
    private long returns;

    private long disputes;

    RideReconciliation(World world, Depots depots, RideFiles files, Wiretap wiretap) {
        this.world = world;
        this.depots = depots;
        this.files = files;
        this.wiretap = wiretap;
    }

    /** The lines are those of the online files, by reference. */
    void check(List<Parcel> parcels, List<String> rulings, Function<Sale, List<Line>> lines) {
        List<Movement> all = new ArrayList<>();
        depots.advices.forEach(advice -> lines.apply(advice).forEach(line -> all.add(ofAdvice(line))));
        all.addAll(files.movements());
        checkBothSides(all);
        files.receipts.stream()
                .map(SUMMARY::matcher)
                .filter(Matcher::matches)
                .forEach(line -> summaries
                        .computeIfAbsent(line.group(1), first -> new ArrayList<>())
                        .add(line));
        parcels.forEach(this::checkUpload);
        depots.advices.forEach(this::checkAdvice);
        depots.copies.values().stream()
                .collect(Collectors.groupingBy(Trip.Copy::trip, LinkedHashMap::new, Collectors.toList()))
                .forEach(this::checkRide);
        Check.UPLOADS.require(
                returns == 0 && disputes == 0,
                () -> "RCPT has " + returns + " more returns and " + disputes + " more disputes than DT and ERR");
        for (String ruling : rulings) {
            Check.UPLOADS.require(
                    files.receipts.stream().anyMatch(line -> line.startsWith(ruling)), () -> "no RCPT has " + ruling);
        }
        for (Sale sale : depots.afterRelease) {
            Story story = wiretap.story(sale.reference());
            Check.UPLOADS.require(
                    story.answersTo(sale.request).stream()
                            .noneMatch(step -> step.frame.code().equals("62")),
                    () -> sale + " is with a card that was released" + story);
        }
    }

    private Movement ofAdvice(Line line) {
        Scenario.Party member = world.scenario.parties.stream()
                .filter(party -> party.id().equals(line.member()))
                .findAny()
                .orElseThrow();
        return new Movement(
                member,
                line.day(),
                line.side(),
                depots.copies.get(line.reference()),
                0,
                Movement.Cause.PAID,
                line.amountFen(),
                line.interchangeFen(),
                line.serviceFen());
    }

    /** B against C, DT against DF, and likewise the two members' SA, ERR and files of advices. */
    private void checkBothSides(List<Movement> all) {
        Scenario.Tariff tariff = world.scenario.tariff(Business.OFFLINE_PURCHASE.tariff);
        Map<List<Object>, Integer> unmatched = new LinkedHashMap<>();
        for (Movement movement : all) {
            Trip trip = movement.copy().trip();
            boolean acquirer = movement.side() == Line.Side.ACQUIRER;
            Check.RIDE_FILES.require(
                    movement.member() == (acquirer ? trip.acquirer() : trip.issuer())
                            && Math.abs(movement.fen()) == trip.fen()
                            && movement.equals(movement.priced(tariff)),
                    () -> trip + " has another member, amount or fee in " + movement);
            List<Object> key =
                    List.of(movement.copy().reference(), movement.day(), movement.serial(), movement.cause());
            unmatched.merge(key, acquirer ? 1 : -1, (one, other) -> one + other == 0 ? null : one + other);
            if (acquirer) {
                movements
                        .computeIfAbsent(movement.copy().reference(), first -> new ArrayList<>())
                        .add(movement);
            }
        }
        Check.RIDE_FILES.require(unmatched.isEmpty(), () -> "in one side's files alone: " + unmatched);
    }

    private void checkUpload(Parcel parcel) {
        List<Matcher> counted = new ArrayList<>();
        parcel.attempts.stream()
                .collect(Collectors.groupingBy(attempt -> attempt.name, TreeMap::new, Collectors.toList()))
                .forEach((name, attempts) -> counted.addAll(checkName(parcel, name, attempts)));
        int times = parcel.badMac ? 0 : counted.size();
        for (Trip.Copy copy : parcel.copies) {
            // B also shows a wrong TAC once it is settled, so only its rejections count.
            long shown = rejectionsOf(copy).size() + (copy.wrongTac() ? 0 : count(copy, Movement.Cause.PAID));
            Check.UPLOADS.require(shown == times, () -> parcel + " counted " + times + " times, but " + story(copy));
            if (parcel.isAcknowledged() && !parcel.badMac && !copy.wrongTac()) {
                owed.add(copy.trip());
            }
        }
        for (Matcher summary : counted) {
            if (parcel.type == Upload.Type.RETURNS) {
                returns += Long.parseLong(summary.group(4));
            } else if (parcel.type == Upload.Type.DISPUTES) {
                disputes += Long.parseLong(summary.group(2)) - Long.parseLong(summary.group(3));
            }
        }
        checkListings(parcel, times);
        world.tally.count(
                "upload",
                parcel.badMac && !counted.isEmpty()
                        ? "refused"
                        : times > 1
                                ? "counted again"
                                : parcel.isAcknowledged()
                                        ? parcel.type
                                        : times == 1 ? "counted unanswered" : "not counted");
    }

    /** Gives RCPT's lines for the name. */
    private List<Matcher> checkName(Parcel parcel, String name, List<Parcel.Attempt> attempts) {
        List<Matcher> lines = summaries.getOrDefault(name, List.of());
        List<String> texts = lines.stream().map(Matcher::group).toList();
        long taken = attempts.stream().filter(attempt -> attempt.nameTaken).count();
        Check.UPLOADS.require(
                lines.size() <= attempts.size() - taken
                        && (taken == 0 || !lines.isEmpty())
                        && attempts.stream()
                                .allMatch(
                                        attempt -> attempt.receipt == null || texts.contains(attempt.receipt.summary()))
                        && lines.stream().allMatch(line -> (line.group(2) == null) == parcel.badMac)
                        && Collections.frequency(files.refusedFiles, "02" + name) == (parcel.badMac ? lines.size() : 0),
                () -> parcel + (parcel.badMac ? ", with a bad MAC," : "") + " is in RCPT as " + texts);
        return lines;
    }

    /** The blacklist takes each slice as it comes, so a UB that was cut may have left its first cards. */
    private void checkListings(Parcel parcel, int times) {
        boolean ended = false;
        for (String listing : parcel.listings) {
            int shown = files.listings.getOrDefault(listing, 0);
            Check.UPLOADS.require(
                    shown == 0 ? times == 0 : shown == 1 && !ended,
                    () -> parcel + " counted " + times + " times, and BL has " + listing + " " + shown + " times");
            ended |= shown == 0;
        }
        if (times == 0 && !parcel.listings.isEmpty() && files.listings.containsKey(parcel.listings.get(0))) {
            world.tally.count("upload", "of a blacklist, counted in part");
        }
    }

    private void checkAdvice(Sale advice) {
        Trip.Copy copy = depots.copies.get(advice.reference());
        if (advice.approval != null) {
            owed.add(copy.trip());
            Check.RIDES.require(
                    count(copy, Movement.Cause.PAID) + rejectionsOf(copy).size() > 0,
                    () -> advice + " was answered 00, and is in no file" + wiretap.story(advice.reference()));
            world.tally.count("advice of a ride", count(copy, Movement.Cause.PAID) > 0 ? "cleared" : "repeated");
        }
    }

    private void checkRide(Trip trip, List<Trip.Copy> copies) {
        Supplier<String> story =
                () -> trip + copies.stream().map(copy -> "\n  " + story(copy)).collect(Collectors.joining());
        long cleared = 0;
        boolean duplicated = false;
        for (Trip.Copy copy : copies) {
            boolean returned = count(copy, Movement.Cause.RETURNED) > 0;
            cleared += count(copy, Movement.Cause.PAID) + (returned ? 0 : count(copy, Movement.Cause.SETTLED));
            for (String reason : rejectionsOf(copy)) {
                duplicated |= DUPLICATE.contains(reason);
                Check.RIDES.require(
                        DUPLICATE.contains(reason) || (copy.wrongTac() && WRONG_TAC.contains(reason)),
                        () -> "rejected without cause: " + story.get());
                world.tally.count("ride rejected", reason);
            }
            checkStanding(copy, story);
        }
        Check.RIDES.require(cleared <= 1, () -> "cleared twice: " + story.get());
        Check.RIDES.require(
                cleared == 1 || !(owed.contains(trip) || duplicated), () -> "never cleared: " + story.get());
    }

    /** At the end of each day, the acquirer has all of the amount or none. */
    private void checkStanding(Trip.Copy copy, Supplier<String> story) {
        SortedMap<Integer, Long> byDay = new TreeMap<>();
        for (Movement movement : movementsOf(copy)) {
            byDay.merge(movement.day(), movement.fen(), Long::sum);
            world.tally.count(copy.wrongTac() ? "suspect" : "ride", movement.cause());
        }
        long standingFen = 0;
        for (long fen : byDay.values()) {
            standingFen += fen;
            Check.DISPUTES.require(
                    standingFen == 0 || standingFen == copy.trip().fen(), () -> "beyond its amount: " + story.get());
        }
        long back = count(copy, Movement.Cause.CHARGED_BACK);
        long contested = count(copy, Movement.Cause.CONTESTED);
        Check.DISPUTES.require(back <= 1 && contested <= back, () -> "disputed twice: " + story.get());
        disputes -= back + contested;
        returns -= count(copy, Movement.Cause.RETURNED);
    }

    private long count(Trip.Copy copy, Movement.Cause cause) {
        long count = 0;
        for (Movement movement : movementsOf(copy)) {
            count += movement.cause() == cause ? 1 : 0;
        }
        return count;
    }

    private List<Movement> movementsOf(Trip.Copy copy) {
        return movements.getOrDefault(copy.reference(), List.of());
    }

    private List<String> rejectionsOf(Trip.Copy copy) {
        return files.rejections.getOrDefault(copy.reference(), List.of());
    }

    private String story(Trip.Copy copy) {
        return copy.reference() + (copy.wrongTac() ? ", with a wrong TAC," : "") + " is rejected as "
                + rejectionsOf(copy) + " and moves as " + movementsOf(copy);
    }
}
