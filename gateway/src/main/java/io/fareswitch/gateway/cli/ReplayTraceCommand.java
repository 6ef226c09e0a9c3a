package io.fareswitch.gateway.cli;

import io.fareswitch.engine.card.Masks;
import io.fareswitch.gateway.admin.Json;
import io.fareswitch.gateway.text.Printable;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.entry.Particulars;
import io.fareswitch.replay.entry.Query;
import io.fareswitch.replay.trace.Story;
import io.fareswitch.replay.trace.Tracer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "trace",
        description = "Tell a transaction's story: messages, decisions, fees and lines. Exit 1 if none fits.")
final class ReplayTraceCommand extends Subcommand {
    private static final int MOST_STORIES = 10_000;

    @Mixin
    private ReplayCommand.DataOption data;

    @Mixin
    private QueryOptions wanted;

    @Mixin
    private DayRange range;

    @Option(names = "--limit", paramLabel = "N", description = "Tell at most so many stories, the oldest first (10).")
    private int limit = 10;

    @Option(
            names = "--index",
            paramLabel = "DIR",
            description = "Where to keep the index; else trace-index/ in the data directory.")
    private @Nullable Path index;

    @Option(names = "--json", description = "Print one JSON object, with amounts in fen.")
    private boolean json;

    private record Told(
            String type,
            String card,
            String reference,
            String trace,
            String terminal,
            long amountFen,
            List<Story.Step> steps,
            boolean cut) {}

    private record Answer(List<Told> stories, boolean more) {}

    @Override
    public Integer call() throws IOException {
        if (!wanted.isGiven()) {
            throw wrongUsage("say which transaction with --rrn, --card, --trace or --terminal");
        }
        if (limit < 1 || limit > MOST_STORIES) {
            throw wrongUsage("--limit is from 1 to " + MOST_STORIES + "; replay export lists any number");
        }
        Query query = wanted.query();
        DataDirectory directory = data.directory();
        DayRange.Days days = range.in(directory.storage());
        List<Story> found;
        try (Meter meter = Meter.on(err())) {
            found = new Tracer(directory.storage(), index == null ? directory.traceIndex() : index, meter)
                    .find(query, days.first(), days.last(), limit + 1);
        }
        Answer answer = new Answer(found.stream().limit(limit).map(this::told).toList(), found.size() > limit);
        if (json) {
            out().println(Json.write(answer));
        } else if (found.isEmpty()) {
            err().println("Nothing fits in " + days + ".");
        } else {
            out().println(answer.stories.stream().map(ReplayTraceCommand::text).collect(Collectors.joining("\n\n")));
            if (answer.more) {
                out().println("\nMore fit. Narrow the search, or raise --limit.");
            }
        }
        return found.isEmpty() ? Main.FAILED : 0;
    }

    private Told told(Story story) {
        Particulars said = story.particulars();
        return new Told(
                story.name(),
                wanted.showCards ? said.card() : Masks.number(said.card()),
                said.reference(),
                said.trace(),
                said.terminal(),
                said.amountFen(),
                story.steps(),
                story.cut());
    }

    private static String text(Told story) {
        List<String> lines = new ArrayList<>();
        lines.add(Character.toUpperCase(story.type.charAt(0)) + story.type.substring(1) + " of "
                + Positions.yuan(story.amountFen) + " yuan" + part("card", story.card)
                + part("reference", story.reference) + part("terminal", story.terminal));
        LocalDate date = LocalDate.MIN;
        for (Story.Step step : story.steps) {
            if (!step.time().toLocalDate().equals(date)) {
                date = step.time().toLocalDate();
                lines.add("");
                lines.add(date + " (" + step.time().getOffset() + ")");
            }
            String margin = "  " + ReplayStateCommand.TIME_OF_DAY.format(step.time()) + "  #" + step.sequence() + "  ";
            List<String> said = new ArrayList<>(step.sentences());
            step.filings().forEach(filing -> said.addAll(lines(filing)));
            for (String sentence : said) {
                lines.add(margin + sentence);
                margin = " ".repeat(margin.length());
            }
        }
        if (story.cut) {
            lines.add("  Only " + Tracer.MOST_STEPS + " of its records are told.");
        }
        return lines.stream().map(Printable::of).collect(Collectors.joining("\n"));
    }

    private static List<String> lines(Story.Filing filing) {
        List<String> lines = new ArrayList<>();
        lines.add(
                filing.shares().isEmpty()
                        ? "The " + filing.of() + " moves no money. The files of " + filing.day() + " show it:"
                        : "The " + filing.of() + " cleared on " + filing.day() + ":");
        if (!filing.shares().isEmpty()) {
            Table table = new Table("<>>>>").row("", "Amount", "Interchange", "Service fee", "Net");
            for (Story.Share share : filing.shares()) {
                table.row(
                        (share.member() + " " + share.name()).strip(),
                        Positions.yuan(share.amountFen()),
                        Positions.yuan(share.interchangeFen()),
                        Positions.yuan(share.serviceFeeFen()),
                        Positions.yuan(share.netFen()));
            }
            if (filing.centreFeesFen() != 0) {
                table.row(
                        "The centre",
                        "",
                        "",
                        Positions.yuan(filing.centreFeesFen()),
                        Positions.yuan(filing.centreFeesFen()));
            }
            table.toString().lines().forEach(line -> lines.add("  " + line));
        }
        filing.lines().forEach(line -> lines.add("  " + line));
        return lines;
    }

    private static String part(String name, String value) {
        return value.isEmpty() ? "" : ", " + name + " " + value;
    }
}
