package io.fareswitch.replay.statistics;

import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.statistics.Pisa.Element;
import io.fareswitch.replay.statistics.Scheme.Branch;
import io.fareswitch.replay.statistics.Scheme.Flow;
import io.fareswitch.replay.statistics.Scheme.Indicator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Fills a period's messages from its census. They are not signed yet. */
public final class Returns {
    private static final int MOST_ROWS = 999_999;

    private final Scheme scheme;
    private final Period period;
    private final List<Trade> trades;

    /** Whose pisa.101 it is, and of where. */
    private record Subject(String institution, String areaType, String area) {}

    /** One member's volume of one transaction, on one side. */
    private record Share(Branch branch, Scheme.Side side, String transaction) {}

    private Returns(Scheme scheme, Period period, List<Trade> trades) {
        this.scheme = scheme;
        this.period = period;
        this.trades = trades;
    }

    /**
     * Every message, in the order of their names.
     *
     * @throws ReplayException if a value does not fit its format
     */
    public static List<Pisa> of(Scheme scheme, Period period, Census census) {
        Returns returns = new Returns(scheme, period, census.trades());
        List<Pisa> messages = new ArrayList<>();
        if (!scheme.indicators().isEmpty()) {
            Map<Share, Volume> shares = returns.shares();
            returns.subjects(census.branches())
                    .forEach((subject, branches) -> messages.add(returns.basic(subject, branches, shares)));
        }
        scheme.flows().forEach(flow -> messages.add(returns.flow(flow)));
        messages.sort(Comparator.comparing(Pisa::fileName));
        return messages;
    }

    private Map<Share, Volume> shares() {
        Map<Share, Volume> shares = new HashMap<>();
        for (Trade trade : trades) {
            for (Scheme.Side side : Scheme.Side.values()) {
                shares.merge(new Share(trade.at(side), side, trade.kind().feeName()), trade.volume(), Volume::plus);
            }
        }
        return shares;
    }

    /** An area with no member gets no file (§5.3.2). */
    private Map<Subject, List<Branch>> subjects(Set<Branch> branches) {
        Map<Subject, List<Branch>> subjects = new HashMap<>();
        for (Branch branch : branches) {
            List<String> owners = switch (scheme.role()) {
                case ORDINARY -> List.of(scheme.reporter());
                case SYSTEM -> List.of(branch.code());
                case BOTH -> List.of(scheme.reporter(), branch.code());
            };
            for (String owner : owners) {
                for (Subject subject : areasOf(owner, branch.area())) {
                    subjects.computeIfAbsent(subject, none -> new ArrayList<>()).add(branch);
                }
            }
        }
        return subjects;
    }

    private static List<Subject> areasOf(String owner, String area) {
        return area.equals(Classification.ABROAD)
                ? List.of(new Subject(owner, "OFFS", area))
                : List.of(
                        new Subject(owner, "CITY", area),
                        new Subject(owner, "PROV", Classification.provinceOf(area)),
                        new Subject(owner, "NATI", Classification.NATION));
    }

    private Pisa basic(Subject subject, List<Branch> branches, Map<Share, Volume> shares) {
        List<List<Element>> rows = new ArrayList<>();
        for (Indicator indicator : scheme.indicators()) {
            Volume volume = sum(shares, branches, indicator.side(), indicator.transactions());
            // What did happen is reported, whatever the settings say of a member's business.
            boolean applies = !volume.equals(Volume.NONE)
                    || branches.stream()
                            .anyMatch(branch ->
                                    !Collections.disjoint(branch.business(indicator.side()), indicator.transactions()));
            List<String> values = applies
                    ? values(
                            indicator.format(),
                            volume,
                            sum(shares, branches, indicator.side(), indicator.whole()),
                            "indicator " + indicator.code() + " of " + subject.institution + " in " + subject.area)
                    : indicator.format().notApplicable();
            rows.add(row(new Element("IN", indicator.code()), new Element("DN", indicator.dimension()), values));
        }
        return message(
                Pisa.BASIC,
                rows,
                new Element("BankCode", subject.institution),
                new Element("AT", subject.areaType),
                new Element("AC", subject.area));
    }

    private static Volume sum(
            Map<Share, Volume> shares, List<Branch> branches, Scheme.Side side, Set<String> transactions) {
        return branches.stream()
                .flatMap(branch -> transactions.stream().map(transaction -> new Share(branch, side, transaction)))
                .map(share -> shares.getOrDefault(share, Volume.NONE))
                .reduce(Volume.NONE, Volume::plus);
    }

    private Pisa flow(Flow flow) {
        SortedMap<List<String>, Volume> volumes = new TreeMap<>(
                Comparator.<List<String>, String>comparing(ends -> ends.get(0)).thenComparing(ends -> ends.get(1)));
        for (Trade trade : trades) {
            if (flow.transactions().contains(trade.kind().feeName())) {
                volumes.merge(trade.ends(flow.between()), trade.volume(), Volume::plus);
            }
        }
        volumes.values().removeIf(Volume.NONE::equals);
        if (volumes.isEmpty()) {
            // Table 9 wants at least one row.
            String end = switch (flow.between()) {
                case INSTITUTIONS -> scheme.reporter();
                case AREAS -> Classification.NATION;
                case INDUSTRIES -> Classification.INDIVIDUALS;
            };
            volumes.put(List.of(end, end), Volume.NONE);
        }
        if (volumes.size() > MOST_ROWS) {
            throw new ReplayException("flow " + flow.code() + " has more than the 999,999 rows that a message holds");
        }
        Volume whole = volumes.values().stream().reduce(Volume.NONE, Volume::plus);
        List<List<Element>> rows = new ArrayList<>();
        volumes.forEach((ends, volume) -> rows.add(row(
                new Element(flow.between().letters + "Out", ends.get(0)),
                new Element(flow.between().letters + "In", ends.get(1)),
                values(flow.format(), volume, whole, "flow " + flow.code() + " from " + String.join(" to ", ends)))));
        return message(Pisa.FLOW, rows, new Element("IN", flow.code()), new Element("DN", flow.dimension()));
    }

    private static List<String> values(ValueFormat format, Volume volume, Volume whole, String what) {
        try {
            return format.values(volume, whole);
        } catch (ArithmeticException e) {
            throw new ReplayException(
                    what + " has " + e.getMessage() + ", since disputes undid payments of an earlier period; " + format
                            + " cannot hold that, and TP02 and TP03 can",
                    e);
        }
    }

    private static List<Element> row(Element first, Element second, List<String> values) {
        List<Element> row = new ArrayList<>(List.of(first, second, new Element("VV", values.get(0))));
        values.stream().skip(1).forEach(value -> row.add(new Element("VV2", value)));
        return row;
    }

    private Pisa message(String type, List<List<Element>> rows, Element... own) {
        List<Element> head = new ArrayList<>(List.of(
                new Element("SubCode", scheme.reporter()),
                new Element("Freq", period.frequency()),
                new Element("SubNo", period.number()),
                new Element("MT", type)));
        head.addAll(List.of(own));
        head.add(new Element("NbOfTxS", String.valueOf(rows.size())));
        return new Pisa(head, rows, "");
    }
}
