package io.fareswitch.bench.stack;

import io.fareswitch.bench.BenchException;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import org.agrona.CloseHelper;

/** A child JVM on this one's class path, under {@link Metered}. */
public final class Jvm implements AutoCloseable {
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final int LOG_LINES_SHOWN = 12;

    private final Process process;
    private final BufferedReader output;
    private final Path log;

    /** Its standard error goes to a file in the directory. */
    public Jvm(
            Workspace workspace,
            Path directory,
            List<String> options,
            Map<String, String> environment,
            Class<?> main,
            List<String> arguments)
            throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(moduleFlags());
        command.add("-Djava.io.tmpdir=" + directory);
        command.addAll(named(options, directory));
        command.addAll(List.of("-cp", CLASS_PATH, Metered.class.getName(), main.getName()));
        command.addAll(arguments);
        log = directory.resolve("stderr.log");
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(log.toFile());
        builder.environment().putAll(environment);
        process = workspace.start(builder);
        output = process.inputReader(StandardCharsets.UTF_8);
    }

    /** Puts the directory's name for {@code {name}}, so that each JVM can be given a file of its own. */
    public static List<String> named(List<String> options, Path directory) {
        return options.stream()
                .map(option -> option.replace("{name}", directory.getFileName().toString()))
                .toList();
    }

    /** What the jar's manifest grants, as flags; or outside the jar, the flags that this JVM was given. */
    public static List<String> moduleFlags() throws IOException {
        if (CLASS_PATH.contains(File.pathSeparator)) {
            return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                    .filter(flag -> flag.startsWith("--add-") || flag.startsWith("--enable-native-access"))
                    .toList();
        }
        List<String> flags = new ArrayList<>(List.of("--enable-native-access=ALL-UNNAMED"));
        try (JarFile jar = new JarFile(CLASS_PATH)) {
            Attributes manifest = jar.getManifest().getMainAttributes();
            for (String name : manifest.getValue("Add-Opens").split(" ", -1)) {
                flags.add("--add-opens=" + name + "=ALL-UNNAMED");
            }
            for (String name : manifest.getValue("Add-Exports").split(" ", -1)) {
                flags.add("--add-exports=" + name + "=ALL-UNNAMED");
            }
        }
        return flags;
    }

    /** Reads standard output up to a line that contains this. Lines before it, such as a profiler's, are shown. */
    public String awaitLine(String word) throws IOException {
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.contains(word)) {
                return line;
            }
            System.err.println(line);
        }
        close();
        throw new BenchException("a process ended with status " + process.exitValue() + complaints());
    }

    /** The end of its standard error, on lines of its own; empty if it has said nothing. */
    public String complaints() throws IOException {
        return tail(log);
    }

    public static String tail(Path log) throws IOException {
        List<String> lines = new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.startsWith("\tat "))
                .map(line -> "\n    " + line)
                .toList();
        return String.join("", lines.subList(Math.max(0, lines.size() - LOG_LINES_SHOWN), lines.size()));
    }

    Stack.Meters meters() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        String[] words = awaitLine(Metered.ANSWER).split(" ", -1);
        return new Stack.Meters(Long.parseLong(words[1]), Long.parseLong(words[2]) * 1_000_000);
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    /** As {@code kill -9}. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** The end of its input tells it to exit, as it would on SIGTERM. */
    @Override
    public void close() {
        CloseHelper.quietClose(process.getOutputStream());
        process.onExit().completeOnTimeout(process, 60, TimeUnit.SECONDS).join();
        stop(process);
    }

    /** SIGTERM, and if that is not enough, SIGKILL. */
    static void stop(Process process) {
        process.toHandle().destroy();
        process.onExit().completeOnTimeout(process, 60, TimeUnit.SECONDS).join();
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }
}
