package io.fareswitch.bench.measure;

import io.fareswitch.bench.BenchException;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.stack.Jvm;
import io.fareswitch.bench.stack.Stack;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.bench.traffic.Member;
import io.fareswitch.bench.traffic.PreparedMacs;
import io.fareswitch.bench.traffic.Traffic;
import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.gateway.cli.Main;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.layout.Com;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * The auditor's commands, each in a JVM of its own and timed from its launch. A small heap shows that they need no
 * more.
 */
public final class Audits {
    private static final String HEAP = "-Xmx256m";
    private static final int QUICK_RUNS = 5;

    private final List<String> jvmOptions;
    private final Workspace workspace;
    private final Report report;
    private final Path scratch;

    // Of the data in hand.
    private String subject = "";
    private Path data;

    public Audits(List<String> jvmOptions, Workspace workspace, Report report) throws IOException {
        this.jvmOptions = jvmOptions;
        this.workspace = workspace;
        this.report = report;
        scratch = workspace.directory("audit");
        data = scratch;
    }

    /** The large day is signed with the demo's key. */
    public void run(int transactions) throws IOException {
        workspace.requireRoomFor(transactions);
        report.condition("commands", "java " + HEAP);
        Path demo = scratch.resolve("demo");
        launch("demo", "--data", demo);
        measure("demo", demo, demo, demo.resolve("statistics.toml"));

        System.err.println("filling a day of " + transactions);
        PreparedMacs macs = new PreparedMacs(new Traffic());
        macs.prepare(transactions);
        Map<String, String> keys = Map.of(
                "keys.store", demo.resolve("keys.store").toString(),
                "keys.passphrase_file", demo.resolve("keys.passphrase").toString());
        try (Contender ours =
                new Contender(Stack.Kind.FARESWITCH_PROCESS, new Stack.Tuning(List.of(), 1, keys), macs, workspace)) {
            ours.peak(transactions);
            ours.cutOff().join();
            ours.stack.stop();
            ours.stack.settle();
            String members = Member.ALL.stream()
                    .map(member -> "[[member]]\nid = '%1$s'\ncode = 'M%1$s'\narea = '320100'\n".formatted(member.id()))
                    .collect(Collectors.joining());
            Path statistics = Files.writeString(
                    scratch.resolve("statistics.toml"),
                    Files.readString(demo.resolve("statistics.toml")).replaceAll("(?s)\\[\\[member]].*?\n\n", "")
                            + members);
            measure(String.format(Locale.ROOT, "%,d", transactions), ours.stack.data(), demo, statistics);
        }
    }

    private void measure(String name, Path directory, Path demo, Path statistics) throws IOException {
        subject = name;
        data = directory;
        DataDirectory where = new DataDirectory(directory);
        History history = new History(where.storage());
        String date = DataDirectory.date(history.firstDay());
        String member = history.latestSettings().members().get(0).id();
        Path acom = where.out().resolve(Path.of(member, date, ClearingFile.ACOM.nameOn(date.substring(2), "")));
        UnsafeBuffer line = lineAmid(acom);
        String reference = Com.RETRIEVAL_REFERENCE.textIn(line, 0);
        Path certificate = demo.resolve("signing.crt");
        Path fees = Files.writeString(
                scratch.resolve("fees.toml"), "[[fee]]\ntransaction = 'purchase'\ninterchange = '1%'\n");

        replay("trace, making the index", "trace", "--rrn", reference);
        report.add("audit_seconds", "(the index, in MB)", subject, Workspace.bytesOnDisk(where.traceIndex()) / 1e6);
        for (int run = 0; run < QUICK_RUNS; run++) {
            replay("trace --rrn", "trace", "--rrn", reference);
            replay("trace --card", "trace", "--card", Com.CARD.textIn(line, 0));
            replay("trace --trace", "trace", "--trace", Com.TRACE.textIn(line, 0));
            replay("trace --terminal", "trace", "--terminal", Com.TERMINAL.textIn(line, 0));
            time("--version", "--version");
        }
        replay("state, at the day's end", "state", "--at", history.startOf(history.firstDay() + 1) - 1);
        replay("export, CSV", "export", "--date", date);
        replay("export, JSON Lines", "export", "--date", date, "--format", "jsonl");
        replay("reconcile, one ACOM", "reconcile", "--date", date, "--member", member, acom);
        replay("what-if", "what-if", "--date", date, "--fees", fees);
        replay("report --no-verify", "report", "--date", date, "--no-verify", "--out", scratch);
        replay("report", "report", "--date", date, "--certificate", certificate, "--out", scratch);
        replay("verify", "verify", "--certificate", certificate);
        Path returns = scratch.resolve("statistics-" + subject);
        replay(
                "statistics",
                "statistics",
                "--period",
                date,
                "--config",
                demo.resolve("fareswitch.toml"),
                "--settings",
                statistics,
                "--out",
                returns);
        time("verify-statistics", "replay", "verify-statistics", returns, "--certificate", certificate);
        time("inspect, one ACOM", "inspect", acom, "--csv");
        measureUpkeep(date, reference);
    }

    /** It leaves the day archived, so it comes last. */
    private void measureUpkeep(String date, String reference) throws IOException {
        Path journal = new DataDirectory(data).journal();
        Path home = Files.createTempDirectory(scratch, "upkeep");
        Path config = Files.writeString(home.resolve("fareswitch.toml"), "[centre]\ndata = '" + data + "'\n");
        Path first = home.resolve("first");
        time("backup", "backup", "--config", config, "--out", first);
        time("backup --reuse", "backup", "--config", config, "--out", home.resolve("second"), "--reuse", first);
        time("restore", "restore", first, "--data", home.resolve("restored"));
        report.add("audit_seconds", "(the journal, in MB)", subject, Workspace.bytesOnDisk(journal) / 1e6);
        time("archive", "archive", "--data", data, "--through", date);
        report.add("audit_seconds", "(archived, in MB)", subject, Workspace.bytesOnDisk(journal) / 1e6);
        for (int run = 0; run < QUICK_RUNS; run++) {
            replay("trace --rrn, archived", "trace", "--rrn", reference);
        }
        replay("verify, archived", "verify");
    }

    private static UnsafeBuffer lineAmid(Path file) throws IOException {
        try (RandomAccessFile lines = new RandomAccessFile(file.toFile(), "r")) {
            lines.seek(lines.length() / 2);
            lines.readLine();
            return new UnsafeBuffer(lines.readLine().getBytes(StandardCharsets.ISO_8859_1));
        }
    }

    private void replay(String what, String command, Object... options) throws IOException {
        time(
                what,
                Stream.concat(Stream.of("replay", command, "--data", data), Stream.of(options))
                        .toArray());
    }

    private void time(String what, Object... arguments) throws IOException {
        long startNs = System.nanoTime();
        launch(arguments);
        double seconds = (System.nanoTime() - startNs) / 1e9;
        System.err.printf(Locale.ROOT, "%s, %s: %.2f s%n", subject, what, seconds);
        report.add("audit_seconds", what, subject, seconds);
    }

    private void launch(Object... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(Jvm.moduleFlags());
        command.addAll(List.of(HEAP, "-Djava.io.tmpdir=" + scratch));
        command.addAll(Jvm.named(jvmOptions, scratch));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        Path log = scratch.resolve("stderr.log");
        Process process = workspace.start(new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(log.toFile()));
        if (process.onExit().join().exitValue() != 0) {
            throw new BenchException(List.of(arguments) + " ended with status " + process.exitValue() + Jvm.tail(log));
        }
    }
}
