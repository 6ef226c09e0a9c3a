package io.fareswitch.gateway.report;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What came, what failed, and how fast the issuers answered. */
final class TrafficSections {
    private static final int HIGH = 250;
    private static final int LOW = 160;
    private static final double MEDIAN = 50;
    private static final double TAIL = 99;

    private final Figures figures;

    TrafficSections(Figures figures) {
        this.figures = figures;
    }

    Html hours() {
        List<Charts.Series> online = Stream.of(Figures.Ending.values())
                .filter(ending -> ending != Figures.Ending.OPEN || figures.count(ending) > 0)
                .map(ending -> new Charts.Series(
                        ending.words, ending.name().toLowerCase(Locale.ROOT), figures.byHour[ending.ordinal()]))
                .toList();
        List<Charts.Series> rides = figures.rides == 0
                ? List.of()
                : List.of(new Charts.Series("Rides by file, at the hour of the tap", "rides", figures.ridesByHour));
        List<Charts.Series> all = Stream.concat(online.stream(), rides.stream()).toList();
        int firstHour = firstHour();
        Html table = Page.table(
                Html.of(
                        "<th>Hour</th>{}",
                        Html.all(all.stream().map(series -> Html.of("<th class=\"n\">{}</th>", series.name())))),
                IntStream.range(firstHour, firstHour + Figures.HOURS)
                        .map(hour -> hour % Figures.HOURS)
                        .filter(hour -> Charts.total(all, hour) > 0)
                        .mapToObj(hour -> Html.of(
                                "<tr><th>{}:00</th>{}</tr>",
                                Charts.hour(hour),
                                Html.all(all.stream()
                                        .map(series -> Html.of("<td>{}</td>", Numbers.count(series.byHour()[hour])))))),
                Html.NOTHING);
        return Page.section(
                "hours",
                "Volume by hour",
                "Requests, advices and top-ups, by the centre's clock and by how they"
                        + " ended. Reversals are counted below.",
                Html.of(
                        "{}{}<details><summary>The figures</summary>{}</details>",
                        chart("Online transactions by hour", online, firstHour, HIGH),
                        rides.isEmpty() ? Html.NOTHING : chart("Rides by file, by hour", rides, firstHour, LOW),
                        table));
    }

    /** A day that began on the evening before is drawn from then. */
    private int firstHour() {
        OffsetDateTime first = figures.first;
        OffsetDateTime last = figures.last;
        return first == null || last == null || first.toLocalDate().equals(last.toLocalDate()) ? 0 : first.getHour();
    }

    private static Html chart(String label, List<Charts.Series> layers, int firstHour, int height) {
        return Html.of(
                "<figure>{}<div class=\"wide\">{}</div></figure>",
                Charts.legend(layers),
                Charts.hours(label, layers, firstHour, height));
    }

    Html declines() {
        return Page.section(
                "declines",
                "Declines by cause",
                "Requests that their acquirers were refused, and messages that the"
                        + " centre did not take. None of them clears.",
                causes(figures.declines.list(), "declined"));
    }

    Html reversals() {
        return Page.section(
                "reversals",
                "Reversals by cause",
                "By the acquirer (435x) and by the centre (436x). A late approval is"
                        + " reversed twice: at the timeout, and when it comes.",
                causes(figures.reversals.list(), "undone"));
    }

    Html filed() {
        List<Figures.Tallies.Tally> tallies = figures.filed.list();
        return tallies.isEmpty()
                ? Html.NOTHING
                : Page.section(
                        "filed",
                        "Rides and disputes",
                        "Rides by file that did not clear, and each step in the case of a suspect or a dispute.",
                        causes(tallies, "rides"));
    }

    private static Html causes(List<Figures.Tallies.Tally> tallies, String style) {
        if (tallies.isEmpty()) {
            return Html.of("<p class=\"none\">None.</p>");
        }
        return Page.table(
                Html.of("<th>Cause</th><th class=\"n fixed\">Count</th><th class=\"n"
                        + " fixed\">Yuan</th><td class=\"chart\"></td>"),
                tallies.stream()
                        .map(tally -> Html.of(
                                "<tr><th class=\"cause\">{}</th><td>{}</td><td>{}</td><td>{}</td></tr>",
                                tally.cause(),
                                Numbers.count(tally.count()),
                                Numbers.yuan(tally.fen()),
                                Charts.bar(tally.count(), tallies.get(0).count(), style))),
                Html.NOTHING);
    }

    Html answers() {
        List<Figures.Answers> timed = figures.answers.values().stream()
                .filter(issuer -> issuer.micros.getTotalCount() > 0)
                .toList();
        Charts.Scale scale = Charts.Scale.covering(
                timed.stream().mapToLong(issuer -> at(issuer, MEDIAN)).min().orElse(1),
                timed.stream().mapToLong(issuer -> issuer.longestMicros).max().orElse(1));
        Html headings = Html.of("""
                <th>Issuer</th><th class="n">Answers</th><th class="n">Timeouts</th><th class="n">Median</th>\
                <th class="n">99%</th><th class="n">Longest</th><td class="chart">{}</td>""", Charts.axis(scale));
        return Page.section(
                "answers",
                "Issuers' response times",
                "From a request's arrival at the centre to its answer's. The dot is the median, the bar ends at 99%,"
                        + " and the line at the longest.",
                figures.answers.isEmpty()
                        ? Html.of("<p class=\"none\">No issuer was asked.</p>")
                        : Page.table(
                                headings,
                                figures.answers.entrySet().stream()
                                        .map(issuer -> answers(issuer.getKey(), issuer.getValue(), scale)),
                                Html.NOTHING));
    }

    private Html answers(String member, Figures.Answers issuer, Charts.Scale scale) {
        long count = issuer.micros.getTotalCount();
        Html times = count == 0
                ? Html.of("<td>–</td><td>–</td><td>–</td><td></td>")
                : Html.of(
                        "<td>{}</td><td>{}</td><td>{}</td><td>{}</td>",
                        Numbers.duration(at(issuer, MEDIAN)),
                        Numbers.duration(at(issuer, TAIL)),
                        Numbers.duration(issuer.longestMicros),
                        Charts.spread(scale, at(issuer, MEDIAN), at(issuer, TAIL), issuer.longestMicros));
        return Html.of(
                "<tr><th>{}</th><td>{}</td><td>{}</td>{}</tr>",
                Page.member(member, figures.nets.nameOf(member)),
                Numbers.count(count),
                Numbers.count(issuer.timedOut),
                times);
    }

    /** A histogram gives the top of a bucket, which may be over the longest. */
    private static long at(Figures.Answers issuer, double percentile) {
        return Math.min(issuer.longestMicros, issuer.micros.getValueAtPercentile(percentile));
    }
}
