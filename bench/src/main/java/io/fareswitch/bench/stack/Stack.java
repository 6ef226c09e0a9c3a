package io.fareswitch.bench.stack;

import io.fareswitch.bench.rival.NettySwitch;
import io.fareswitch.bench.rival.Relay;
import io.fareswitch.bench.traffic.Member;
import io.fareswitch.gateway.cli.Main;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** One switch, ours or a yardstick, listening in a process of its own. Closing it deletes what it stored. */
public final class Stack implements AutoCloseable {
    private final Kind kind;
    private final Tuning tuning;
    private final Workspace workspace;
    private final Path directory;
    private final List<Integer> ports = freePorts(2 * Member.COUNT + 1);
    private final @Nullable Postgres database;
    private Jvm jvm;
    private String readyLine = "";
    private @Nullable Scraper scraper;

    /** Who is in the comparison. */
    public enum Kind {
        RELAY,
        STATELESS,
        DATABASE,
        FARESWITCH_PROCESS,
        FARESWITCH_DISK;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Whether it would know a transaction that came twice. */
        public boolean remembers() {
            return this != RELAY && this != STATELESS;
        }
    }

    /**
     * How a stack is started.
     *
     * @param threads a rival's event loops
     * @param settings of our configuration file, by {@code table.key}
     */
    public record Tuning(List<String> jvmOptions, int threads, Map<String, String> settings) {
        public static final Tuning NONE = new Tuning(List.of(), 1, Map.of());
    }

    /** Since its JVM started: what all threads have allocated on the heap, and how long its compilers have worked. */
    public record Meters(long allocatedBytes, long compilingNs) {}

    /** Returns once members can connect. */
    public Stack(Kind kind, Tuning tuning, Workspace workspace) throws IOException {
        this.kind = kind;
        this.tuning = tuning;
        this.workspace = workspace;
        directory = workspace.directory(kind.label());
        database = kind == Kind.DATABASE ? new Postgres(workspace, ports.get(Member.COUNT)) : null;
        try {
            jvm = launch();
        } catch (IOException | RuntimeException e) {
            CloseHelper.close(database);
            throw e;
        }
    }

    private Jvm launch() throws IOException {
        List<String> arguments = new ArrayList<>(
                ports.stream().limit(Member.COUNT).map(String::valueOf).toList());
        Class<?> main = Relay.class;
        if (kind == Kind.STATELESS || kind == Kind.DATABASE) {
            main = NettySwitch.class;
            arguments.add(0, Integer.toString(tuning.threads()));
        } else if (kind != Kind.RELAY) {
            main = Main.class;
            Map<String, String> settings = new HashMap<>(tuning.settings());
            settings.put("journal.durability", kind == Kind.FARESWITCH_DISK ? "disk" : "process");
            Path file = SwitchFile.write(directory, ports::get, settings);
            arguments = List.of("run", "--config", file.toString());
        }
        Map<String, String> environment =
                database == null ? Map.of() : Map.of(NettySwitch.DATABASE_URL, database.url());
        Jvm started = new Jvm(workspace, directory, tuning.jvmOptions(), environment, main, arguments);
        readyLine = started.awaitLine("ready");
        return started;
    }

    public Kind kind() {
        return kind;
    }

    /** By member. */
    public List<InetSocketAddress> addresses() {
        return ports.stream()
                .limit(Member.COUNT)
                .map(port -> new InetSocketAddress(InetAddress.getLoopbackAddress(), port))
                .toList();
    }

    /** Where our switch takes a member's files. */
    public InetSocketAddress filesAddress(Member member) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), ports.get(Member.COUNT + 1 + member.number()));
    }

    /** Of our switch. */
    public void startScraping(Duration interval) {
        String address = readyLine.replaceFirst(".*admin port ([^,]+).*", "$1");
        scraper = new Scraper(URI.create("http://" + address + "/metrics"), interval);
    }

    /** Returns how many times the metrics were read. */
    public int stopScraping() {
        Scraper last = scraper;
        scraper = null;
        return last == null ? 0 : last.stop();
    }

    /** Our switch's data directory. */
    public Path data() {
        return directory.resolve("data");
    }

    /** What it said when it was ready, and how it was started. */
    public String description() {
        boolean rival = kind == Kind.STATELESS || kind == Kind.DATABASE;
        List<String> parts = new ArrayList<>(List.of(readyLine));
        if (rival) {
            parts.add("event loops: " + tuning.threads());
        }
        if (database != null) {
            parts.add("PostgreSQL " + database.version());
        }
        parts.add("JVM options: " + (tuning.jvmOptions().isEmpty() ? "none" : String.join(" ", tuning.jvmOptions())));
        tuning.settings().forEach((key, value) -> parts.add(key + " = " + (value.startsWith("[{") ? "[...]" : value)));
        return String.join("; ", parts);
    }

    public String complaints() throws IOException {
        return jvm.complaints();
    }

    public Meters meters() throws IOException {
        return jvm.meters();
    }

    @Nullable
    Postgres database() {
        return database;
    }

    /** With its database's, if it has one. */
    public long cpuNs() {
        return Stream.concat(Stream.of(jvm.handle()), database == null ? Stream.empty() : database.processes())
                .mapToLong(process ->
                        process.info().totalCpuDuration().orElse(Duration.ZERO).toNanos())
                .sum();
    }

    /** Resident memory that is not a mapped file, where Linux tells it. */
    public OptionalLong residentBytes() throws IOException {
        Path status = Path.of("/proc", Long.toString(jvm.handle().pid()), "status");
        return (Files.exists(status) ? Files.readAllLines(status) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("RssAnon:"))
                        .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                        .findFirst();
    }

    /** Writes its files out now, so that the kernel does not do it during another stack's round. */
    public void settle() throws IOException {
        force((database == null ? directory : database.directory()).toFile());
    }

    private static void force(File tree) throws IOException {
        for (File child : Objects.requireNonNullElse(tree.listFiles(), new File[0])) {
            force(child);
        }
        if (tree.isFile()) {
            try (FileChannel channel = FileChannel.open(tree.toPath())) {
                channel.force(false);
            } catch (NoSuchFileException gone) {
                // Its owner is still running, and may rename or delete a file at any time.
            }
        }
    }

    /** Kills it as {@code kill -9} does, and returns how long it then takes to be ready again. */
    public Duration crashAndRestart() throws IOException {
        jvm.kill();
        long startNs = System.nanoTime();
        jvm = launch();
        return Duration.ofNanos(System.nanoTime() - startNs);
    }

    /** Ends its process, and keeps its files until {@link #close}. */
    public void stop() {
        jvm.close();
    }

    @Override
    public void close() {
        CloseHelper.closeAll(this::stopScraping, jvm, database);
        Workspace.delete(directory);
    }

    private static List<Integer> freePorts(int count) throws IOException {
        List<ServerSocket> held = new ArrayList<>();
        try {
            while (held.size() < count) {
                held.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
            }
            return held.stream().map(ServerSocket::getLocalPort).toList();
        } finally {
            CloseHelper.closeAll(held);
        }
    }
}
