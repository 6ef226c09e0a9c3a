package io.fareswitch.bench.measure;

import io.fareswitch.bench.BenchException;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.stack.Stack;
import io.fareswitch.bench.stack.Stack.Tuning;
import io.fareswitch.bench.stack.SwitchFile;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.bench.traffic.Member;
import io.fareswitch.bench.traffic.PreparedMacs;
import io.fareswitch.bench.traffic.Traffic;
import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.TokenPlan;
import io.fareswitch.gateway.crypto.TokenShelf;
import io.fareswitch.gateway.token.Token;
import io.fareswitch.gateway.token.TokenException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What it costs to scrape the metrics, and to keep keys in a token. Each case takes turns with a plain switch. */
public final class Overheads {
    private static final String PEAK = "peak";
    private static final String LIGHT = "light_load";
    private static final String PLAIN = "plain";

    private final Plan plan;
    private final Workspace workspace;
    private final Report report;
    private final PreparedMacs macs = new PreparedMacs(new Traffic());

    public Overheads(Plan plan, Workspace workspace, Report report) {
        this.plan = plan;
        this.workspace = workspace;
        this.report = report;
    }

    /** One process plays both parts. */
    public void ofScraping(Duration interval) throws IOException {
        try (Contender contender = warmed(plan.ours())) {
            contender.stack.startScraping(Duration.ofMillis(10));
            contender.warmUp(plan);
            contender.stack.stopScraping();
            for (int turn = 0; turn < 2 * plan.rounds(); turn++) {
                if (isPlain(turn)) {
                    round(contender, PLAIN);
                } else {
                    contender.stack.startScraping(interval);
                    round(contender, "scraped");
                    report.add(PEAK, "scraped", "scrapes", contender.stack.stopScraping());
                }
            }
        }
        compare("scraped");
    }

    /** Half of the members are on DES, so half of the MACs are the token's. Their keys are left in it. */
    public void ofToken(Path library, String label, Path pinFile) throws IOException {
        Map<String, String> settings = new HashMap<>(plan.ours().settings());
        settings.put(SwitchFile.TOKEN + "library", library.toAbsolutePath().toString());
        settings.put(SwitchFile.TOKEN + "label", '"' + label + '"');
        settings.put(SwitchFile.TOKEN + "pin_file", pinFile.toAbsolutePath().toString());
        settings.put(
                SwitchFile.TOKEN + "except",
                Member.ALL.stream()
                        .filter(member -> !member.cipher().equals("des"))
                        .map(member -> '"' + member.id() + '"')
                        .collect(Collectors.joining(", ", "[", "]")));
        fill(KeySettings.of(SwitchFile.write(workspace.directory("token"), member -> 0, settings))
                .token()
                .orElseThrow());
        try (Contender plain = warmed(plan.ours());
                Contender token = warmed(new Tuning(plan.ours().jvmOptions(), 1, settings))) {
            for (int turn = 0; turn < 2 * plan.rounds(); turn++) {
                round(isPlain(turn) ? plain : token, isPlain(turn) ? PLAIN : "token");
            }
        }
        compare("token");
    }

    private static void fill(TokenPlan plan) {
        try (Token token = plan.connect()) {
            for (Member member : Member.ALL) {
                if (plan.covers(member.id(), KeyName.MAK)) {
                    token.callPatiently(session -> {
                        new TokenShelf(plan, session)
                                .put(member.id(), KeyName.MAK, ClearKey.parse(Cipher.DES, member.macKey()));
                        return true;
                    });
                }
            }
        } catch (TokenException e) {
            throw new BenchException(String.valueOf(e.getMessage()));
        }
    }

    /** Each goes first in every other round. */
    private static boolean isPlain(int turn) {
        return (turn + turn / 2) % 2 == 0;
    }

    private Contender warmed(Tuning tuning) throws IOException {
        Contender contender = new Contender(Stack.Kind.FARESWITCH_PROCESS, tuning, macs, workspace);
        try {
            contender.warmUp(plan);
            return contender;
        } catch (IOException | RuntimeException e) {
            contender.close();
            throw e;
        }
    }

    private void round(Contender contender, String subject) throws IOException {
        report.add(
                PEAK, subject, "per_second", contender.peakFor(plan.seconds()).perSecond());
        contender.stack.settle();
        Contender.recordLatency(contender.steady(Contender.LIGHT_LOAD, plan.seconds()), LIGHT, subject, report);
    }

    private void compare(String subject) {
        for (List<String> figure :
                List.of(List.of(PEAK, "per_second"), List.of(LIGHT, "p50_us"), List.of(LIGHT, "p99_us"))) {
            report.get(figure.get(0), subject, figure.get(1))
                    .over(report.get(figure.get(0), PLAIN, figure.get(1)))
                    .rounds()
                    .forEach(ratio -> report.add("over_plain", subject, figure.get(1), ratio));
        }
    }
}
