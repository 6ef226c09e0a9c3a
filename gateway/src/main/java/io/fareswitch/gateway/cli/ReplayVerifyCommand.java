package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.evidence.Trust;
import io.fareswitch.gateway.evidence.Verification;
import io.fareswitch.gateway.signing.KeyFiles;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.audit.Audit;
import io.fareswitch.replay.clearing.ClearedDay;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "verify",
        description = "Check every record, decide every event again, balance every day, and check its manifest.")
final class ReplayVerifyCommand extends Subcommand {
    @Mixin
    private ReplayCommand.DataOption data;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "Your copy of the centre's certificate, whose key must have signed every day."
                    + " Give it once for each key that the centre has had.")
    private List<Path> certificates = new ArrayList<>();

    @Option(
            names = "--signed-since",
            paramLabel = "YYYYMMDD",
            converter = ReplayFilesCommand.Day.class,
            description = "The first day that must be signed.")
    private @Nullable Integer since;

    @Option(
            names = "--through",
            paramLabel = "YYYYMMDD",
            converter = ReplayFilesCommand.Day.class,
            description = "A day that must have been published.")
    private @Nullable Integer through;

    @Option(
            names = "--head",
            paramLabel = "DIGEST",
            description = "A manifest's digest, noted earlier, that must still be in the chain.")
    private @Nullable String head;

    @Override
    public Integer call() throws IOException {
        Trust trust = trust();
        DataDirectory directory = data.directory();
        List<String> remarks;
        try (Meter meter = Meter.on(err())) {
            remarks = Verification.run(directory, directory.storage(), trust, new Verification.Listener() {
                @Override
                public void onProgress(String task, long done, long total) {
                    meter.at(task, done, total);
                }

                @Override
                public void onRecords(Audit.Decided decided) {
                    meter.erase();
                    print(decided);
                }

                @Override
                public void onDay(ClearedDay day, List<String> ofTheDay) {
                    meter.erase();
                    print(day, ofTheDay);
                }
            });
        }
        remarks.forEach(out()::println);
        return 0;
    }

    private void print(Audit.Decided decided) {
        out().printf(
                        "%d records are whole; %d were decided again, with the same facts.%n",
                        decided.records(), decided.records() - decided.underOtherRules());
        if (decided.underOtherRules() > 0) {
            out().printf("%d were written under another release's rules.%n", decided.underOtherRules());
        }
        if (decided.tornTail()) {
            out().printf("A torn write follows record %d, and is left out.%n", decided.records());
        }
    }

    private void print(ClearedDay day, List<String> remarks) {
        out().printf(
                        "Settlement day %s balances: %d files, centre's fees %s yuan.%n",
                        DataDirectory.date(day.publication().day()),
                        day.publication().fileCount(),
                        Positions.yuan(day.centreFeesFen()));
        remarks.forEach(remark -> out().println("  " + remark));
    }

    private Trust trust() {
        Optional<String> digest = Optional.ofNullable(head)
                .map(text -> text.replaceAll("[\\s.:]", "").toLowerCase(Locale.ROOT));
        if (digest.isPresent() && !digest.get().matches("[0-9a-f]{32,64}")) {
            throw wrongUsage("--head takes a manifest's digest: 64 hex digits, or at least the first 32");
        }
        return new Trust(
                KeyFiles.certificates(certificates),
                since == null ? OptionalInt.empty() : OptionalInt.of(since),
                through == null ? OptionalInt.empty() : OptionalInt.of(through),
                digest);
    }
}
