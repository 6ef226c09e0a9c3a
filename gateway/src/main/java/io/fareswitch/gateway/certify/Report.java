package io.fareswitch.gateway.certify;

import io.fareswitch.engine.card.Masks;
import io.fareswitch.gateway.text.Printable;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How a certification ended, as Markdown that reads as plain text too. */
public final class Report {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);
    private static final String CODE = "    ";

    private final Certification.Plan plan;
    private final OffsetDateTime began;
    private final List<Result> results;
    private final boolean checkedBalances;

    /** One that neither passed nor has a reason was not run, since the member had no link. */
    record Result(Case tried, boolean passed, String why, List<Frame> frames) {
        String verdict() {
            return passed ? "pass" : why.isEmpty() ? "not run" : "FAIL";
        }
    }

    Report(Certification.Plan plan, OffsetDateTime began, List<Result> results, boolean checkedBalances) {
        this.plan = plan;
        this.began = began;
        this.results = results;
        this.checkedBalances = checkedBalances;
    }

    public boolean passed() {
        return results.stream().allMatch(Result::passed);
    }

    public String summary() {
        return (passed() ? "PASS" : "FAIL") + ": "
                + results.stream().filter(Result::passed).count() + " of " + results.size() + " cases passed";
    }

    public String text() {
        List<String> lines = new ArrayList<>(
                List.of("# Certification of member " + plan.member().id(), "", "**" + summary() + ".**", ""));
        lines.add(CODE + "Member    " + plan.member().id() + " "
                + Printable.of(plan.settings().name()));
        lines.add(CODE + "Centre    " + plan.centre().id());
        lines.add(CODE + "Began     " + began.withNano(0).format(DateTimeFormatter.ISO_OFFSET_DATE_TIME));
        lines.add(CODE + "MAC key   " + plan.centre().macKey());
        lines.add(CODE + "Acquirer  " + (plan.asAcquirer() ? "tried" : "not tried"));
        lines.add(CODE + "Issuer    "
                + (plan.card().isEmpty()
                        ? "not tried"
                        : "tried with card " + Masks.number(plan.card())
                                + (checkedBalances
                                        ? ", whose balance was checked"
                                        : "; it gave no balance, so only its answers were checked")));
        lines.addAll(List.of("", "| Case | Result | What | JT/T 978.3 |", "|---|---|---|---|"));
        results.forEach(result -> lines.add("| "
                + String.join(" | ", result.tried.id(), result.verdict(), result.tried.title(), result.tried.source())
                + " |"));
        results.stream().filter(result -> !result.why.isEmpty()).forEach(result -> addFailure(result, lines));
        return String.join("\n", lines) + "\n";
    }

    private static void addFailure(Result result, List<String> lines) {
        lines.addAll(List.of("", "## " + result.tried.id() + ": " + result.tried.title(), "", CODE + result.why));
        for (Frame frame : result.frames) {
            lines.addAll(List.of(
                    "",
                    CODE
                            + TIME.format(frame.time())
                            + (frame.fromMember() ? " member: " : " centre: ")
                            + frame.caption()));
            lines.add(CODE + frame.hex());
        }
        if (!result.frames.isEmpty()) {
            lines.addAll(List.of("", "`fareswitch inspect --hex FRAME` shows a frame field by field."));
        }
    }
}
