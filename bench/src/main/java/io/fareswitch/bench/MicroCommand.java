package io.fareswitch.bench;

import io.fareswitch.bench.micro.Jmh;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.stack.Workspace;
import java.io.IOException;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "micro", description = "Run the JMH benchmarks: codec (with parse), mac, decide and append.")
final class MicroCommand extends Measurement {
    @Parameters(arity = "0..1", paramLabel = "PATTERN", description = "Only those whose names match, such as mac.")
    private Pattern pattern = Pattern.compile("Benchmark");

    @Option(names = "--rounds", paramLabel = "N", description = "JVMs for each benchmark (default: 1).")
    private int rounds = 1;

    @Option(names = "--seconds", paramLabel = "S", description = "Measured in each JVM, after warm-up (default: 1).")
    private double seconds = 1;

    @Override
    boolean measure(Workspace workspace, Report report) throws IOException {
        require(rounds > 0 && seconds > 0, "--rounds and --seconds must be above zero");
        for (int round = 0; round < rounds; round++) {
            System.err.println("round " + (round + 1) + " of " + rounds);
            Jmh.run("\\.micro\\..*(" + pattern.pattern() + ")", seconds, jvmOptions, workspace)
                    .forEach((name, nanos) -> report.add("micro", name, "ns_each", nanos));
        }
        return true;
    }
}
