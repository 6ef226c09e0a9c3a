package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.pipeline.NativeMemory;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.audit.Audit;
import io.fareswitch.replay.clearing.ClearedDay;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "verify", description = "Check every record, decide every event again, and balance every day.")
final class ReplayVerifyCommand extends Subcommand {
    @Mixin
    private ReplayCommand.DataOption data;

    @Override
    public Integer call() throws IOException {
        DataDirectory directory = data.directory();
        Audit.Report report;
        try (NativeMemory memory = new NativeMemory()) {
            report = Audit.of(directory.storage(), memory);
        }
        out().printf(
                        "%d records are whole; %d were decided again, with the same facts.%n",
                        report.records(), report.records() - report.underOtherRules());
        if (report.underOtherRules() > 0) {
            out().printf("%d were written under another release's rules.%n", report.underOtherRules());
        }
        if (report.tornTail()) {
            out().printf("A torn write follows record %d, and is left out.%n", report.records());
        }
        for (ClearedDay day : report.days()) {
            Audit.checkPublished(day, directory.out());
            out().printf(
                            "Settlement day %s balances: %d files, centre's fees %s yuan.%n",
                            DataDirectory.date(day.publication().day()),
                            day.publication().fileCount(),
                            Positions.yuan(day.centreFeesFen()));
        }
        return 0;
    }
}
