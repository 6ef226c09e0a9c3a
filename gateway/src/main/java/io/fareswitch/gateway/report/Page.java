package io.fareswitch.gateway.report;

import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** The page as a whole. The same journal always gives the same one. */
public final class Page {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("EEEE d MMMM uuuu", Locale.UK);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM HH:mm:ss", Locale.UK);

    private Page() {}

    public static String of(Figures figures, Assurance assurance) {
        MoneySections money = new MoneySections(figures.nets);
        TrafficSections traffic = new TrafficSections(figures);
        return Html.of(
                        """
                        <!DOCTYPE html>
                        <html lang="en">
                        <head>
                        <meta charset="utf-8">
                        <meta name="viewport" content="width=device-width, initial-scale=1">
                        <meta http-equiv="Content-Security-Policy"
                         content="default-src 'none'; style-src 'unsafe-inline'">
                        <title>Settlement day {}, centre {}</title>
                        <style>
                        {}</style>
                        </head>
                        <body>
                        {}
                        <main>
                        {}
                        </main>
                        <footer>From the journal alone, by <code>fareswitch replay report</code>.
                        Amounts are in yuan.</footer>
                        </body>
                        </html>
                        """,
                        DataDirectory.date(figures.day),
                        figures.settings.centre(),
                        style(),
                        header(figures, assurance),
                        Html.all(Stream.of(
                                headlines(figures),
                                money.nets(),
                                money.debts(),
                                traffic.hours(),
                                traffic.declines(),
                                traffic.reversals(),
                                traffic.filed(),
                                traffic.answers(),
                                verification(assurance))))
                .toString();
    }

    static Html section(String id, String title, String note, Html body) {
        return Html.of(
                "<section id=\"{}\">\n<h2>{}</h2>\n<p class=\"note\">{}</p>\n{}\n</section>", id, title, note, body);
    }

    /** On a narrow screen a table scrolls by itself. */
    static Html table(Html headings, Stream<Html> rows, Html foot) {
        return Html.of(
                "<div class=\"wide\"><table>\n<thead><tr>{}</tr></thead>\n<tbody>\n{}\n</tbody>{}</table></div>",
                headings,
                Html.all(rows),
                foot);
    }

    static Html member(String id, String name) {
        return name.equals(id) || name.isEmpty()
                ? Html.of("{}", id)
                : Html.of("<bdi>{}</bdi> <small>{}</small>", name, id);
    }

    private static Html header(Figures figures, Assurance assurance) {
        OffsetDateTime first = figures.first;
        OffsetDateTime last = figures.last;
        String period = first == null || last == null
                ? "No online transactions"
                : "Transactions from " + TIME.format(first) + " to " + TIME.format(last) + ", UTC"
                        + first.getOffset().getId().replace("Z", "");
        return Html.of(
                """
                <header>
                <div><p class="over">Centre {} · settlement day {}{}</p><h1>{}</h1><p class="note">{}</p></div>
                <a id="verdict" class="verdict {}" href="#verification">{}</a>
                </header>{}""",
                figures.settings.centre(),
                DataDirectory.date(figures.day),
                figures.settings.production() ? "" : " · test environment",
                DATE.format(LocalDate.ofEpochDay(figures.day)),
                period,
                styleOf(assurance),
                assurance.verdict().words,
                figures.closed
                        ? Html.NOTHING
                        : Html.of("<p id=\"open\" class=\"box passed_in_part\">The day is not closed."
                                + " Late answers, reversals and a new fee table can still change these figures.</p>"));
    }

    private static Html headlines(Figures figures) {
        long ended = figures.requests() - figures.count(Figures.Ending.OPEN);
        long payableFen = figures.nets.positions().stream()
                .mapToLong(position -> Math.max(0, -position.netFen()))
                .sum();
        return Html.of(
                "<dl id=\"headlines\">{}</dl>",
                Html.all(Stream.of(
                        headline("Online transactions", Numbers.count(figures.requests())),
                        headline("Approved and standing", Numbers.share(figures.count(Figures.Ending.APPROVED), ended)),
                        headline("Rides by file", Numbers.count(figures.rides)),
                        headline("Members pay in", "¥" + Numbers.yuan(payableFen)),
                        headline("The centre's fees", "¥" + Numbers.yuan(figures.nets.centreFen())))));
    }

    private static Html headline(String name, String value) {
        return Html.of("<div><dt>{}</dt><dd>{}</dd></div>", name, value);
    }

    private static Html verification(Assurance assurance) {
        return section(
                "verification",
                "Verification",
                "Of the whole journal: its records, its decisions, each day's balance, files and signed manifest.",
                Html.of(
                        "<div class=\"box {}\"><strong>{}</strong><ul>{}</ul></div>",
                        styleOf(assurance),
                        assurance.verdict().words,
                        Html.all(assurance.findings().stream().map(finding -> Html.of("<li>{}</li>", finding)))));
    }

    private static String styleOf(Assurance assurance) {
        return assurance.verdict().name().toLowerCase(Locale.ROOT);
    }

    private static Html style() {
        try (InputStream in = Page.class.getResourceAsStream("page.css")) {
            return Html.of(new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
