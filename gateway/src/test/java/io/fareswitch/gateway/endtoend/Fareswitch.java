package io.fareswitch.gateway.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The built jar, running as a process of its own. */
final class Fareswitch implements AutoCloseable {
    static final long PATIENCE_S = 120;

    private static final Path JAR = Path.of("target", "fareswitch.jar").toAbsolutePath();
    private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    /** These only make a short-lived JVM cheaper. */
    private static final List<String> LEAN = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    private final Process process;
    private final Path out;
    private final Path err;

    record Ended(int exitCode, String out, String err) {
        Ended succeeded() {
            assertThat(exitCode).as("exit code, after %s%s", out, err).isZero();
            return this;
        }
    }

    Fareswitch(Path directory, List<String> javaOptions, String... arguments) throws IOException {
        this(directory, List.of(), javaOptions, arguments);
    }

    /** The wrapper is a command that ends by becoming the JVM. */
    private Fareswitch(Path directory, List<String> wrapper, List<String> javaOptions, String... arguments)
            throws IOException {
        Path logs = Files.createDirectories(directory.resolve("logs"));
        out = Files.createTempFile(logs, "out", ".txt");
        err = Files.createTempFile(logs, "err", ".txt");
        List<String> command = new ArrayList<>(wrapper);
        command.add(JAVA.toString());
        command.addAll(javaOptions);
        command.addAll(List.of("-jar", JAR.toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        // The JVM announces these on standard error.
        Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS").forEach(builder.environment()::remove);
        process = builder.start();
        process.getOutputStream().close();
    }

    /** Runs a command in a directory, to its end. */
    static Ended command(Path directory, String... arguments) throws Exception {
        try (Fareswitch command = new Fareswitch(directory, LEAN, arguments)) {
            return command.awaitEnd();
        }
    }

    /** Starts the switch of a directory's fareswitch.toml, and waits until it says that it is ready. */
    static Fareswitch run(Path directory) throws Exception {
        return run(directory, List.of());
    }

    static Fareswitch run(Path directory, List<String> wrapper) throws Exception {
        Fareswitch running = new Fareswitch(directory, wrapper, LEAN, "run", "--config", "fareswitch.toml");
        try {
            await("the switch is ready", () -> {
                assertThat(running.process.isAlive())
                        .as("alive, after %s", Files.readString(running.err))
                        .isTrue();
                return Files.readString(running.out).contains("ready");
            });
            return running;
        } catch (Exception | AssertionError e) {
            running.close();
            throw e;
        }
    }

    static void await(String what, Callable<Boolean> condition) throws Exception {
        long startNs = System.nanoTime();
        while (!condition.call()) {
            assertThat(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNs))
                    .as("seconds until %s", what)
                    .isLessThan(PATIENCE_S);
            Thread.sleep(20);
        }
    }

    Ended awaitEnd() throws Exception {
        assertThat(process.waitFor(PATIENCE_S, TimeUnit.SECONDS)).as("ended").isTrue();
        return new Ended(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    long pid() {
        return process.pid();
    }

    /** SIGTERM. */
    void signal() {
        process.destroy();
    }

    Ended terminate() throws Exception {
        signal();
        return awaitEnd();
    }

    /** SIGKILL. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
