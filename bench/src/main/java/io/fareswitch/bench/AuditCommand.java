package io.fareswitch.bench;

import io.fareswitch.bench.measure.Audits;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.bench.traffic.Traffic;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "audit", description = "Time each of the auditor's commands, on the demo's data and on a large day.")
final class AuditCommand extends Measurement {
    @Option(
            names = "--day",
            paramLabel = "N",
            defaultValue = "10000000",
            description = "Transactions in the day (default: ${DEFAULT-VALUE}).")
    private int day;

    @Override
    boolean measure(Workspace workspace, Report report) throws IOException {
        require(day > 0 && day <= Traffic.LIMIT, "--day must be from 1 to " + Traffic.LIMIT);
        new Audits(jvmOptions, workspace, report).run(day);
        return true;
    }
}
