package io.fareswitch.bench.micro;

import io.fareswitch.bench.BenchException;
import io.fareswitch.bench.stack.Jvm;
import io.fareswitch.bench.stack.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH, each benchmark in a JVM of its own. */
public final class Jmh {
    private static final int ITERATION_MS = 500;

    private Jmh() {}

    /** Nanoseconds an operation, by benchmark, for those whose names contain a match of the pattern. */
    public static Map<String, Double> run(String pattern, double seconds, List<String> jvmOptions, Workspace workspace)
            throws IOException {
        Path directory = workspace.directory("jmh");
        List<String> flags = new ArrayList<>(Jvm.moduleFlags());
        flags.add("-Djava.io.tmpdir=" + directory);
        flags.addAll(Jvm.named(jvmOptions, directory));
        int iterations = (int) Math.ceil(seconds * 1000 / ITERATION_MS);
        Options options = new OptionsBuilder()
                .include("(?i)" + pattern)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .jvmArgs(flags.toArray(String[]::new))
                .warmupIterations(iterations + 2)
                .warmupTime(TimeValue.milliseconds(ITERATION_MS))
                .measurementIterations(iterations)
                .measurementTime(TimeValue.milliseconds(ITERATION_MS))
                .shouldFailOnError(true)
                .build();
        Map<String, Double> nanos = new LinkedHashMap<>();
        try {
            Runner runner =
                    new Runner(options, OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT));
            for (RunResult result : runner.run()) {
                nanos.put(name(result.getParams()), result.getPrimaryResult().getScore());
            }
        } catch (NoBenchmarksException e) {
            throw new BenchException("no microbenchmark matches \"" + pattern + '"', e);
        } catch (RunnerException e) {
            throw new BenchException("JMH failed: " + e.getMessage() + causes(e), e);
        } finally {
            Workspace.delete(directory);
        }
        return nanos;
    }

    private static String causes(RunnerException failure) {
        StringBuilder text = new StringBuilder();
        if (failure.getCause() != null) {
            for (Throwable cause : failure.getCause().getSuppressed()) {
                text.append(": ").append(cause);
            }
        }
        return text.toString();
    }

    private static String name(BenchmarkParams benchmark) {
        StringBuilder name = new StringBuilder(benchmark
                .getBenchmark()
                .substring(Jmh.class.getPackageName().length() + 1)
                .replace("Benchmark", ""));
        benchmark.getParamsKeys().forEach(key -> name.append(' ').append(benchmark.getParam(key)));
        return name.toString();
    }
}
