package io.fareswitch.gateway.simulation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** Sets every member's books against its files, transaction by transaction and to the fen. */
final class Reconciliation {
    private final World world;
    private final List<Host> hosts;
    private final Wiretap wiretap;
    private final Map<Integer, List<Movement>> rides;
    private final Map<String, Sale> sales = new LinkedHashMap<>();
    private final Map<String, List<Line>> lines = new HashMap<>();
    private final Map<Sale, Boolean> beyondMemory = new HashMap<>();

    Reconciliation(World world, List<Host> hosts, Wiretap wiretap, List<Movement> movements) {
        rides = movements.stream().collect(Collectors.groupingBy(Movement::day));
        this.world = world;
        this.hosts = hosts;
        this.wiretap = wiretap;
        hosts.forEach(host -> host.acquirer.books().forEach(sale -> sales.put(sale.reference(), sale)));
    }

    void check(SortedMap<Integer, SortedMap<String, String>> published) {
        published.forEach(this::readDay);
        for (Sale sale : sales.values()) {
            Outcomes.check(sale, wiretap);
            if (sale.ofTrip) {
                continue;
            }
            if (isBeyondMemory(sale)) {
                require(Check.FILES, clearedFen(sale) <= sale.request.amountFen(), sale, "cleared twice");
                allow(Difference.REQUEST_BEYOND_MEMORY);
            } else if (sale.slip) {
                checkRefused(sale);
            } else if (sale.business.clears()) {
                checkFiles(sale);
                checkBooks(sale);
            } else {
                checkUncleared(sale);
            }
            if (!isBeyondMemory(sale) && sale.followers.stream().noneMatch(this::isBeyondMemory)) {
                checkFollowers(sale);
            }
        }
    }

    /** The centre's fees are what the members' lines say that they paid. */
    private void readDay(int day, SortedMap<String, String> files) {
        long sumFen = 0;
        for (Host host : hosts) {
            Statement statement = new Statement(host.party.id(), day, files);
            long netFen = 0;
            for (Line line : statement.lines) {
                Sale sale = sales.get(line.reference());
                // JT/T table 59 lists the balance inquiry, which has no amount.
                Check.FILES.require(
                        sale != null
                                && (sale.business.clears()
                                        || sale.business == Business.BALANCE_INQUIRY && line.isOfNoMoney()),
                        () -> "of no transaction that clears: " + line);
                lines.computeIfAbsent(line.reference(), first -> new ArrayList<>())
                        .add(line);
                netFen += line.amountFen() * sale.business.principalTo(line.side())
                        + line.interchangeFen()
                        + line.serviceFen();
                sumFen -= line.serviceFen();
            }
            for (Movement ride : rides.getOrDefault(day, List.of())) {
                if (ride.member() == host.party) {
                    netFen += ride.netFen();
                    sumFen -= ride.serviceFen();
                }
            }
            long linesFen = netFen;
            Check.ZERO_SUM.require(
                    linesFen == statement.netFen,
                    () -> statement.member + " on " + LocalDate.ofEpochDay(day) + ": lines of " + linesFen
                            + " fen, but a net of " + statement.netFen);
            sumFen += statement.netFen;
        }
        long totalFen = sumFen;
        Check.ZERO_SUM.require(totalFen == 0, () -> LocalDate.ofEpochDay(day) + " sums to " + totalFen + " fen");
    }

    private void checkRefused(Sale sale) {
        boolean approved = story(sale).answersTo(sale.request).stream().anyMatch(step -> step.frame.isApproval());
        require(Check.RELATED, !approved && linesOf(sale).isEmpty(), sale, "has a mistake, and was approved");
    }

    private void checkFiles(Sale sale) {
        long clearedFen = clearedFen(sale);
        for (Line.Side side : Line.Side.values()) {
            List<Line> own =
                    linesOf(sale).stream().filter(line -> line.side() == side).toList();
            long expectedFen = clearedFen;
            if (side == Line.Side.PAYEE && sale.business != Business.TRANSFER_LOAD) {
                expectedFen = 0;
            } else if (side == Line.Side.ISSUER && isChargedByFile(sale)) {
                if (sale.followers.stream().anyMatch(this::isBeyondMemory)) {
                    continue;
                }
                // JT/T table 62: that file holds only what still stands.
                expectedFen = sale.business.isVoid() ? 0 : clearedFen - voidedFen(sale);
            }
            Scenario.Tariff tariff = world.scenario.tariff(sale.business.tariff);
            require(
                    Check.FILES,
                    own.stream().mapToLong(Line::amountFen).sum() == expectedFen
                            && own.stream().mapToLong(Line::interchangeFen).sum()
                                    == sale.business.interchangeTo(side, expectedFen, tariff)
                            && own.stream().mapToLong(Line::serviceFen).sum()
                                    == sale.business.serviceTo(side, expectedFen, tariff)
                            && own.stream().filter(line -> line.amountFen() > 0).count() <= 1
                            && own.stream().filter(line -> line.amountFen() < 0).count() <= 1,
                    sale,
                    "has wrong amounts or fees for its " + side);
            own.forEach(line -> checkLine(sale, line));
        }
        if (clearedFen > 0) {
            world.tally.count("cleared", sale.business);
        }
    }

    private void checkLine(Sale sale, Line line) {
        Frame request = sale.request;
        String card = request.get(line.side() == Line.Side.PAYEE ? Frame.TO_ACCOUNT : Frame.CARD);
        String member = line.side() == Line.Side.ACQUIRER
                ? request.get(Frame.FORWARDER)
                : world.scenario.issuerOf(card).id();

        Issuer.Charge charge = chargeOf(sale);
        require(
                Check.FILES,
                line.member().equals(member)
                        && line.card().equals(card)
                        && line.stamp().equals(request.get(Frame.TRACE) + request.get(Frame.TIME))
                        && line.day() == dayOf(sale)
                        && (sale.approval == null || line.day() == story(sale).dayOf(sale.approval))
                        && (charge == null || line.day() == story(sale).dayOf(charge.request)),
                sale,
                "has a line with another member, card, trace or day");
    }

    private void checkBooks(Sale sale) {
        long clearedFen = clearedFen(sale);
        if (sale.standingFen != clearedFen) {
            Difference why =
                    sale.standingFen < clearedFen ? Difference.atAcquirer(sale, story(sale), dayOf(sale)) : null;
            require(Check.ACQUIRER_BOOKS, why != null, sale, "stands at " + sale.standingFen + " fen in the books");
            allow(why);
        }
        Issuer.Charge charge = chargeOf(sale);
        long chargedFen = charge == null ? 0 : charge.standingFen;
        if (sale.business.comesByFile(issuerOf(sale, Frame.CARD).party)) {
            require(Check.ISSUER_BOOKS, charge == null, sale, "should have come by file alone");
        } else if (chargedFen != clearedFen) {
            Difference why = clearedFen == 0 ? Difference.atIssuer(charge, story(sale)) : null;
            require(Check.ISSUER_BOOKS, why != null, sale, "stands at " + chargedFen + " fen in the books");
            allow(why);
        }
        if (sale.business == Business.TRANSFER_LOAD) {
            Issuer.Charge credit = issuerOf(sale, Frame.TO_ACCOUNT).issuer.credit(sale.reference());
            if ((credit == null ? 0 : credit.standingFen) != clearedFen) {
                require(Check.ISSUER_BOOKS, clearedFen == 0, sale, "is not in its payee's books");
                allow(Difference.PAYEE_NOT_TOLD);
            }
        }
    }

    /** A hold is in no file, so its two members' books are set against each other. */
    private void checkUncleared(Sale sale) {
        Issuer.Charge charge = chargeOf(sale);
        require(Check.ISSUER_BOOKS, charge != null || sale.approval == null, sale, "never reached its issuer");
        long heldFen = charge == null ? 0 : charge.standingFen;
        if (heldFen != sale.standingFen) {
            Difference why = null;
            if (heldFen > sale.standingFen) {
                why = Difference.atAcquirer(sale, story(sale), story(sale).dayOf(charge.request));
                why = why == null ? Difference.atIssuer(charge, story(sale)) : why;
            }
            require(Check.ISSUER_BOOKS, why != null, sale, "holds " + heldFen + " fen, not " + sale.standingFen);
            allow(why);
        }
        if (sale.approval != null) {
            world.tally.count("approved", sale.business);
        }
    }

    private void checkFollowers(Sale sale) {
        List<Sale> cleared = sale.followers.stream()
                .filter(follower -> clearedFen(follower) > 0)
                .toList();
        if (sale.business.isHold() && !sale.followers.isEmpty()) {
            int lastDay = story(sale).dayOf(sale.approval) + world.scenario.holdDays;
            long takers = sale.followers.stream()
                    .filter(taker ->
                            taker.business.clears() ? clearedFen(taker) > voidedFen(taker) : taker.standingFen > 0)
                    .count();
            require(Check.RELATED, takers <= 1, sale, "was taken twice");
            for (Sale completion : cleared) {
                boolean within = clearedFen(completion) <= sale.approval.amountFen() && dayOf(completion) <= lastDay;
                require(Check.RELATED, within, completion, "goes beyond its hold");
            }
        } else if (!cleared.isEmpty()) {
            // A refund that comes when its original is forgotten cannot be checked.
            int day = linesOf(sale).isEmpty() ? story(sale).steps.get(0).openDay : dayOf(sale);
            long backFen = cleared.stream()
                    .filter(follower -> follower.business.isVoid() || dayOf(follower) <= day + 1)
                    .mapToLong(this::clearedFen)
                    .sum();
            require(Check.RELATED, backFen <= clearedFen(sale), sale, "was given back beyond its amount: " + cleared);
            for (Sale follower : cleared) {
                require(
                        Check.RELATED,
                        !follower.business.isVoid() || dayOf(follower) == day,
                        follower,
                        "voids a closed day");
            }
        }
    }

    /** What the acquirer's file lets stand. */
    private long clearedFen(Sale sale) {
        return linesOf(sale).stream()
                .filter(line -> line.side() == Line.Side.ACQUIRER)
                .mapToLong(Line::amountFen)
                .sum();
    }

    private long voidedFen(Sale sale) {
        return sale.followers.stream()
                .filter(follower -> follower.business.isVoid())
                .mapToLong(this::clearedFen)
                .sum();
    }

    private boolean isChargedByFile(Sale sale) {
        return issuerOf(sale, Frame.CARD).party.dualMessage()
                && Set.of("purchase", "completion", "refund").contains(sale.business.tariff);
    }

    private boolean isBeyondMemory(Sale sale) {
        return beyondMemory.computeIfAbsent(sale, first -> Difference.cameAgainBeyondMemory(sale, story(sale)));
    }

    private int dayOf(Sale sale) {
        return linesOf(sale).get(0).day();
    }

    List<Line> linesOf(Sale sale) {
        return lines.getOrDefault(sale.reference(), List.of());
    }

    private Issuer.Charge chargeOf(Sale sale) {
        return issuerOf(sale, Frame.CARD).issuer.charge(sale.reference());
    }

    private Host issuerOf(Sale sale, int card) {
        return hosts.get(world.scenario.issuerOf(sale.request.get(card)).number());
    }

    private Story story(Sale sale) {
        return wiretap.story(sale.reference());
    }

    private void allow(Difference difference) {
        world.tally.count("difference", difference);
    }

    private void require(Check check, boolean holds, Sale sale, String otherwise) {
        check.require(
                holds,
                () -> sale + " " + otherwise + story(sale)
                        + linesOf(sale).stream().map(line -> "\n  " + line).collect(Collectors.joining()));
    }
}
