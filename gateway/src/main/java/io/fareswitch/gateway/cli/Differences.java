package io.fareswitch.gateway.cli;

import io.fareswitch.engine.card.Yuan;
import io.fareswitch.gateway.admin.Json;
import io.fareswitch.gateway.reconcile.Finding;
import io.fareswitch.gateway.reconcile.Reconciliation;
import io.fareswitch.gateway.reconcile.Summary;
import io.fareswitch.gateway.text.Sheet;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Prints a reconciliation: for a person, a spreadsheet or a script. */
final class Differences {
    static final int MOST_LISTED = 1000;

    private final Summary summary;
    private final Reconciliation work;
    private final PrintWriter out;

    Differences(Summary summary, Reconciliation work, PrintWriter out) {
        this.summary = summary;
        this.work = work;
        this.out = out;
    }

    void print(DayRange.Days days, int limit) {
        String role = summary.role().equals("both") ? "acquirer and issuer" : summary.role();
        out.printf("%s %s as %s, %s%n", summary.member(), summary.name(), role, days);
        out.printf("Read as %s%n%n", summary.reading());
        Table totals = new Table("<>>>")
                .row("", "Count", "Member (yuan)", "Centre (yuan)")
                .rule();
        add(totals, "Agree", summary.agreed());
        for (Finding.Kind kind : Finding.Kind.values()) {
            add(totals, title(kind), total(kind));
        }
        out.println(totals);
        Map<Map.Entry<Finding.Kind, String>, List<Finding>> listed = new HashMap<>();
        work.forEachFinding(finding -> {
            List<Finding> alike =
                    listed.computeIfAbsent(Map.entry(finding.finding(), finding.cause()), first -> new ArrayList<>());
            if (alike.size() < limit) {
                alike.add(finding);
            }
        });
        for (Summary.Cause cause : summary.causes()) {
            print(cause, listed.getOrDefault(Map.entry(cause.finding(), cause.cause()), List.of()));
        }
        out.println();
        remarks().forEach(out::println);
        long count = summary.differences();
        out.println(count == 0 ? "The records agree." : count(count) + (count == 1 ? " difference." : " differences."));
    }

    /** What a reader should know besides the differences. */
    List<String> remarks() {
        List<String> remarks = new ArrayList<>(summary.remarks());
        if (summary.unpaid() > 0) {
            remarks.add("Declines and inquiries that one side alone lists, which move no money: "
                    + count(summary.unpaid()) + ".");
        }
        if (summary.notCompared() > 0) {
            remarks.add("Rides by file and disputes that were not compared: " + count(summary.notCompared()) + ".");
        }
        if (!summary.closed()) {
            remarks.add("A day is not closed: late answers and reversals can still change the centre's side.");
        }
        return remarks;
    }

    void printCsv() {
        Sheet sheet = new Sheet(out);
        sheet.row(List.of(("finding,time,trace,reference,card,type,terminal,member_yuan,centre_yuan,member_line,"
                        + "centre_line,cause,detail")
                .split(",")));
        work.forEachFinding(finding -> sheet.row(List.of(
                finding.finding().toString(),
                Sheet.text(finding.time()),
                Sheet.text(finding.trace()),
                Sheet.text(finding.reference()),
                Sheet.text(finding.card()),
                Sheet.text(finding.type()),
                Sheet.text(finding.terminal()),
                yuan(finding.theirFen(), Yuan::of),
                yuan(finding.ourFen(), Yuan::of),
                Objects.toString(finding.theirLine(), ""),
                Sheet.text(finding.ourPlace()),
                Sheet.text(finding.cause()),
                Sheet.text(finding.detail()))));
    }

    /** There may be millions, so they are written as they come. */
    void printJson() throws IOException {
        out.print("{\n\"summary\": " + Json.write(summary) + ",\n\"findings\": [");
        String[] before = {"\n"};
        work.forEachFinding(finding -> {
            try {
                out.print(before[0] + Json.write(finding));
                before[0] = ",\n";
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        out.println("]\n}");
    }

    private void print(Summary.Cause cause, List<Finding> findings) {
        Summary.Total total = cause.total();
        out.printf(
                "%n%s (%s, %s yuan): %s%n",
                title(cause.finding()),
                count(total.count()),
                Positions.yuan(cause.finding() == Finding.Kind.MEMBER_ONLY ? total.theirFen() : total.ourFen()),
                cause.cause());
        Table table = new Table("<<<><<");
        for (Finding finding : findings) {
            String theirs = finding.theirLine() == null ? "" : "line " + finding.theirLine();
            table.row(
                    "  " + finding.time(),
                    finding.trace().isEmpty() ? finding.reference() : finding.trace(),
                    finding.card(),
                    yuan(finding.ourFen() == null ? finding.theirFen() : finding.ourFen(), Positions::yuan),
                    theirs + (cause.finding() == Finding.Kind.DIFFERENT ? ", " : "") + finding.ourPlace(),
                    finding.detail());
        }
        if (!findings.isEmpty()) {
            out.println(table);
            if (total.count() > findings.size()) {
                out.printf("  and %s more, which --csv lists%n", count(total.count() - findings.size()));
            }
        }
    }

    private static void add(Table table, String title, Summary.Total total) {
        table.row(title, count(total.count()), Positions.yuan(total.theirFen()), Positions.yuan(total.ourFen()));
    }

    private Summary.Total total(Finding.Kind kind) {
        return switch (kind) {
            case MEMBER_ONLY -> summary.memberOnly();
            case CENTRE_ONLY -> summary.centreOnly();
            case DIFFERENT -> summary.different();
        };
    }

    private static String title(Finding.Kind kind) {
        return switch (kind) {
            case MEMBER_ONLY -> "Only the member has";
            case CENTRE_ONLY -> "Only the centre has";
            case DIFFERENT -> "The two differ";
        };
    }

    private static String yuan(@Nullable Long fen, LongFunction<String> format) {
        return fen == null ? "" : format.apply(fen);
    }

    private static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }
}
