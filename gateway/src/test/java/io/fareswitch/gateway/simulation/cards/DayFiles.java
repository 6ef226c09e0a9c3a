package io.fareswitch.gateway.simulation.cards;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.engine.card.Movement;
import io.fareswitch.engine.card.Standing;
import io.fareswitch.gateway.terminal.Rig;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Holds one published day's files against the model, with its own fee arithmetic. */
final class DayFiles {
    /** What {@link #interchangeFen} and {@link #serviceFen} reckon with. */
    static final String FEES = """
            [[fee]]
            transaction = "cash-load"
            interchange = "1%"
            issuer_service = "0.3%"
            [[fee]]
            transaction = "purchase"
            interchange = "2%"
            """;

    private static final List<String> MEMBERS = List.of(Rig.SHANGHAI, Rig.NANJING, Rig.CHENGDU);
    private static final Pattern NET = Pattern.compile("TROL02TL NETA31([CD ])(\\d{30})");

    private final Town town;
    private final int day;
    private final String date;
    private final List<Books.Entry> cleared;

    DayFiles(Town town, int day) {
        this.town = town;
        this.day = day;
        date = DateTimeFormatter.BASIC_ISO_DATE.format(LocalDate.ofEpochDay(day));
        cleared = town.books.moves.stream()
                .filter(move -> move.day() == day && move.after() == Standing.CONFIRMED)
                .map(Books.Move::entry)
                .filter(entry -> !entry.errand.acquirer.equals(entry.errand.card.issuer))
                .toList();
    }

    void check(List<Agent> agents) {
        long sumFen =
                cleared.stream().mapToLong(entry -> serviceFen(entry.errand)).sum();
        for (String member : MEMBERS) {
            Matcher net = NET.matcher(file(member, "INO%s99SUMN"));
            Invariant.FILES.require(net.find(), member, "it has no net on " + date);
            long netFen = Long.parseLong(net.group(2)) * (net.group(1).equals("D") ? -1 : 1);
            Invariant.FILES.same(netFen, netFen(member), member, "its net on " + date);
            sumFen += netFen;
            checkLines(member, "A", errand -> errand.acquirer);
            checkLines(member, "I", errand -> errand.card.issuer);
        }
        Invariant.FILES.same(sumFen, 0L, date, "the sum of the nets and the centre's fees");
        agents.forEach(this::checkStatement);
        town.tally.count("day", cleared.isEmpty() ? "without grants" : "with grants");
    }

    private long netFen(String member) {
        long netFen = 0;
        for (Books.Entry entry : cleared) {
            Errand errand = entry.errand;
            long toIssuer = errand.signedFen() + interchangeFen(errand);
            netFen += errand.card.issuer.equals(member) ? toIssuer - serviceFen(errand) : 0;
            netFen -= errand.acquirer.equals(member) ? toIssuer : 0;
        }
        for (Books.Fare fare : town.books.fares) {
            if (fare.day() == day) {
                netFen += fare.trip().acquirer.equals(member) ? fare.trip().fen : 0;
                netFen -= fare.card().issuer.equals(member) ? fare.trip().fen : 0;
            }
        }
        return netFen;
    }

    /** What the acquirer pays the issuer. A void gives it back. */
    private static long interchangeFen(Errand errand) {
        return switch (errand.movement) {
            case LOAD -> -share(errand, 10);
            case LOAD_VOID -> share(errand, 10);
            case PURCHASE -> share(errand, 20);
            case PURCHASE_VOID -> -share(errand, 20);
            case REFUND -> 0;
        };
    }

    private static long serviceFen(Errand errand) {
        return isLoad(errand) ? Long.signum(errand.signedFen()) * share(errand, 3) : 0;
    }

    private static long share(Errand errand, int thousandths) {
        return (errand.fen * thousandths + 500) / 1000;
    }

    private static boolean isLoad(Errand errand) {
        return errand.movement == Movement.LOAD || errand.movement == Movement.LOAD_VOID;
    }

    /** Q/CUP tables 25 and 20 have the card and the amount in the same place, and the reference in another. */
    private void checkLines(String member, String side, Function<Errand, String> party) {
        for (boolean loads : new boolean[] {true, false}) {
            String name = "IND%s01" + side + (loads ? "LOD" : "COM");
            int reference = loads ? 117 : 143;
            Invariant.FILES.same(
                    file(member, name)
                            .lines()
                            .map(line -> line.substring(42, 75) + line.substring(reference, reference + 12))
                            .toList(),
                    cleared.stream()
                            .filter(entry -> party.apply(entry.errand).equals(member) && isLoad(entry.errand) == loads)
                            .map(entry -> "%s %012d %012d"
                                    .formatted(entry.errand.card.chip.number(), entry.errand.fen, entry.id))
                            .toList(),
                    member,
                    name.formatted(date));
        }
    }

    private void checkStatement(Agent agent) {
        List<String> wanted = new ArrayList<>();
        long owedFen = -agent.replenishedFen.headMap(day + 1).values().stream()
                .mapToLong(fen -> fen)
                .sum();
        long confirmedFen = 0;
        long greyFen = 0;
        for (Books.Move move : town.books.moves) {
            Errand errand = move.entry().errand;
            if (errand.agent.equals(agent.operator) && move.day() <= day) {
                long fen = move.after() == Standing.CONFIRMED ? errand.fen : 0;
                owedFen += fen;
                greyFen += move.before() == null ? errand.fen : move.before() == Standing.GREY ? -errand.fen : 0;
                if (move.day() == day) {
                    confirmedFen += fen;
                    String word = move.before() == null
                            ? "granted"
                            : move.after().name().toLowerCase(Locale.ROOT);
                    wanted.add(word + move.entry().id + " " + errand.fen);
                }
            }
        }
        long replenishedFen = agent.replenishedFen.getOrDefault(day, 0L);
        wanted.addAll(List.of(
                "owed at the start " + (owedFen - confirmedFen + replenishedFen),
                "total confirmed " + confirmedFen,
                "total replenished " + replenishedFen,
                "owed at the end " + owedFen,
                "still grey " + greyFen,
                "credit limit " + Agent.CREDIT_FEN,
                "credit available " + (Agent.CREDIT_FEN - owedFen - greyFen)));
        List<String> found = file(Rig.SHANGHAI, "AGT%s_" + agent.operator + ".csv")
                .lines()
                .skip(1)
                .map(line -> line.split(","))
                .filter(cells -> !cells[0].equals("replenished"))
                .map(cells -> cells[0] + cells[2] + " " + Long.parseLong(cells[6].replace(".", "")))
                .toList();
        Invariant.FILES.same(found, wanted, agent.operator, "its statement of " + date);
    }

    private String file(String member, String name) {
        return new String(town.centre.rig.file(member + "/" + date + "/" + name.formatted(date.substring(2))), UTF_8);
    }
}
