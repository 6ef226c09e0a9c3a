package io.fareswitch.gateway.report;

import io.fareswitch.replay.clearing.ClearedDay;
import java.util.List;
import java.util.stream.Stream;

/** Who owes whom. */
final class MoneySections {
    private static final int MOST_DEBTS = 15;

    private final Nets nets;

    MoneySections(Nets nets) {
        this.nets = nets;
    }

    Html nets() {
        List<ClearedDay.Position> positions = nets.positions();
        long mostFen = positions.stream()
                .mapToLong(position -> Math.abs(position.netFen()))
                .reduce(Math.abs(nets.centreFen()), Math::max);
        Html centre = Html.of(
                "<tr><th>The centre</th><td></td><td></td><td></td><td>{}</td>{}</tr>",
                Numbers.yuan(nets.centreFen()),
                net(nets.centreFen(), mostFen));
        Stream<Html> members = positions.stream()
                .map(position -> Html.of(
                        "<tr><th>{}</th><td>{}</td><td>{}</td><td>{}</td><td>{}</td>{}</tr>",
                        Page.member(position.member(), position.name()),
                        Numbers.yuan(position.acquiredFen()),
                        Numbers.yuan(position.issuedFen()),
                        Numbers.yuan(position.interchangeFen()),
                        Numbers.yuan(position.serviceFeesFen()),
                        net(position.netFen(), mostFen)));
        return Page.section(
                "nets",
                "Who owes whom",
                "Each member settles one net with the centre: what its terminals took,"
                        + " less what its cards spent, with the fees.",
                Page.table(
                        Html.of("""
                                <th>Member</th><th class="n">Acquired</th><th class="n">Issued</th>\
                                <th class="n">Interchange</th><th class="n">Service fees</th><th class="n">Net</th>\
                                <th class="chart sides"><span>owes</span><span>is owed</span></th>"""),
                        Stream.concat(members, Stream.of(centre)),
                        Html.of(
                                "<tfoot><tr><th colspan=\"5\">Sum</th><td>{}</td><td></td></tr></tfoot>",
                                Numbers.yuan(nets.sumFen()))));
    }

    Html debts() {
        List<Nets.Debt> debts = nets.debts();
        if (debts.isEmpty()) {
            return Html.NOTHING;
        }
        return Page.section(
                "debts",
                "Between members",
                "Amounts and interchange, with each way set against the other. The centre's fees come on top."
                        + (debts.size() > MOST_DEBTS
                                ? " These are the " + MOST_DEBTS + " largest of " + Numbers.count(debts.size()) + "."
                                : ""),
                Page.table(
                        Html.of("<th>This member</th><th>owes this one</th><th"
                                + " class=\"n\">Yuan</th><td class=\"chart\"></td>"),
                        debts.stream()
                                .limit(MOST_DEBTS)
                                .map(debt -> Html.of(
                                        "<tr><th>{}</th><th>{}</th><td>{}</td><td>{}</td></tr>",
                                        Page.member(
                                                debt.debtor().id(),
                                                debt.debtor().name()),
                                        Page.member(
                                                debt.creditor().id(),
                                                debt.creditor().name()),
                                        Numbers.yuan(debt.fen()),
                                        Charts.bar(debt.fen(), debts.get(0).fen(), "owed"))),
                        Html.NOTHING));
    }

    private static Html net(long fen, long mostFen) {
        return Html.of("<td><b>{}</b></td><td>{}</td>", Numbers.yuan(fen), Charts.balance(fen, mostFen));
    }
}
