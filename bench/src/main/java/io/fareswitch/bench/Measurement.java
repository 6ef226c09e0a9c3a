package io.fareswitch.bench;

import io.fareswitch.bench.report.Hardware;
import io.fareswitch.bench.report.Key;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.stack.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What the subcommands share: a workspace while they run, and a report at the end. */
abstract class Measurement implements Callable<Integer> {
    @Option(
            names = "--jvm",
            paramLabel = "OPTION",
            description = "A JVM option for our code, as in --jvm=-XX:+UseSerialGC. May be repeated.")
    List<String> jvmOptions = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON object instead of tables.")
    private boolean json;

    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description = "Work under this directory, on the disk to be measured (default: ${DEFAULT-VALUE}).")
    private Path directory = Path.of(System.getProperty("java.io.tmpdir"));

    @Spec
    private CommandSpec spec;

    /** Returns whether all was measured. */
    abstract boolean measure(Workspace workspace, Report report) throws IOException;

    List<Key> keys() {
        return List.of();
    }

    final void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), otherwise);
        }
    }

    @Override
    public final Integer call() throws IOException {
        Report report = new Report(keys());
        long startNs = System.nanoTime();
        boolean whole;
        try (Workspace workspace = new Workspace(directory)) {
            Hardware.describe(workspace.root(), report);
            whole = measure(workspace, report);
        }
        report.condition("took", Math.round((System.nanoTime() - startNs) / 1e9) + " s");
        spec.commandLine().getOut().println(json ? report.json() : report.text());
        spec.commandLine().getOut().flush();
        return whole ? 0 : 1;
    }
}
