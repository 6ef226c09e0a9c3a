package io.fareswitch.gateway.certify;

import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.gateway.config.MemberConfiguration;
import io.fareswitch.gateway.simulator.Messages;
import io.fareswitch.gateway.simulator.Route;
import io.fareswitch.gateway.text.Printable;
import java.io.IOException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** One run of the cases. It journals nothing, and no switch takes part. */
public final class Certification {
    private Certification() {}

    /**
     * What is to be tried.
     *
     * @param centre the end that is played here
     * @param card a test card of the member's; empty if it is not tried as an issuer
     * @param timeout for an answer
     * @param patience for what takes a person, a timeout of the member's, or a new connection
     */
    public record Plan(
            MemberConfiguration member,
            MemberSettings settings,
            Messages.Party centre,
            Route route,
            boolean asAcquirer,
            String card,
            Duration timeout,
            Duration patience) {}

    /** It tells each case as it ends. */
    public static Report run(Plan plan, Consumer<String> tell) throws IOException {
        OffsetDateTime began = OffsetDateTime.now(plan.centre.zone());
        String monthAndDay = began.format(DateTimeFormatter.ofPattern("MMdd", Locale.ROOT));
        try (Candidate member = new Candidate(plan, tell)) {
            NetworkCases network = new NetworkCases(member, monthAndDay);
            AcquirerCases acquirer = new AcquirerCases(member, monthAndDay);
            IssuerCases issuer = new IssuerCases(member, plan.settings, plan.card, monthAndDay);
            List<Case> cases = new ArrayList<>(List.of(network.signOn()));
            cases.addAll(plan.asAcquirer ? acquirer.all() : List.of());
            cases.addAll(plan.card.isEmpty() ? List.of() : issuer.all());
            cases.addAll(network.rest());
            cases.add(network.nothingElse());

            List<Report.Result> results = new ArrayList<>();
            for (Case each : cases) {
                acquirer.ignoreRepeats();
                boolean absent = !results.isEmpty() && (!results.get(0).passed() || member.isGone());
                Report.Result result = absent ? new Report.Result(each, false, "", List.of()) : attempt(each, member);
                results.add(result);
                tell.accept(String.format(Locale.ROOT, "%-4s  %-7s  %s", each.id(), result.verdict(), each.title())
                        + (result.why().isEmpty() ? "" : ": " + result.why()));
            }
            return new Report(plan, began, results, issuer.hasCheckedBalances());
        }
    }

    private static Report.Result attempt(Case each, Candidate member) {
        try {
            each.run().run();
            return new Report.Result(each, true, "", member.takeTranscript());
        } catch (Failure failure) {
            return new Report.Result(
                    each, false, Printable.of(String.valueOf(failure.getMessage())), member.takeTranscript());
        }
    }
}
