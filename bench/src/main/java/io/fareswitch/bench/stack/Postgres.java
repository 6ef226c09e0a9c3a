package io.fareswitch.bench.stack;

import io.fareswitch.bench.BenchException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** A throwaway PostgreSQL server on the loopback address, which syncs every commit. */
public final class Postgres implements AutoCloseable {
    public static final String MISSING = "PostgreSQL is not installed (on Debian: apt-get install postgresql)";

    /** It refuses to run as root. Debian's package makes this account. */
    private static final String ACCOUNT = "postgres";

    private static final long START_NS = TimeUnit.MINUTES.toNanos(2);

    /** All that an administrator would do for inserts, short of giving up durability. */
    private static final List<String> SETTINGS = List.of(
            "listen_addresses=127.0.0.1",
            "unix_socket_directories=",
            "fsync=on",
            "synchronous_commit=on",
            "shared_buffers=1GB",
            "wal_buffers=64MB",
            "wal_level=minimal",
            "max_wal_senders=0",
            "max_wal_size=8GB",
            "checkpoint_timeout=1h",
            "autovacuum=off");

    private final Path directory;
    private final Path programs;
    private final boolean root = System.getProperty("user.name").equals("root");
    private final String url;
    private final Process server;
    private final String version;

    Postgres(Workspace workspace, int port) throws IOException {
        programs = programs().orElseThrow(() -> new BenchException(MISSING));
        directory = workspace.directory("postgres");
        String password = UUID.randomUUID().toString();
        Files.writeString(directory.resolve("password"), password);
        if (root) {
            Files.setOwner(
                    directory,
                    directory.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(ACCOUNT));
        }
        List<String> create = List.of(
                "--pgdata=data", "--username=rival", "--pwfile=password", "--auth=scram-sha-256", "--no-locale", "-N");
        if (workspace.start(command("initdb", create)).onExit().join().exitValue() != 0) {
            throw new BenchException("initdb failed" + Jvm.tail(log()));
        }
        List<String> serve = new ArrayList<>(List.of("-D", "data", "-p", Integer.toString(port)));
        SETTINGS.forEach(setting -> serve.add("--" + setting));
        server = workspace.start(command("postgres", serve));
        url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres?sslmode=disable&user=rival&password=" + password;
        version = awaitVersion();
    }

    public static boolean isInstalled() {
        return programs().isPresent();
    }

    /** Debian keeps each version's server off the path. The newest comes first. */
    private static Optional<Path> programs() {
        File[] versions = Objects.requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
        Stream<Path> debian = Arrays.stream(versions)
                .sorted(Comparator.reverseOrder())
                .map(version -> version.toPath().resolve("bin"));
        Stream<Path> path = Arrays.stream(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .map(Path::of);
        return Stream.concat(debian, path)
                .filter(bin -> Files.isExecutable(bin.resolve("initdb")) && Files.isExecutable(bin.resolve("postgres")))
                .findFirst();
    }

    private ProcessBuilder command(String program, List<String> arguments) {
        List<String> command = new ArrayList<>();
        if (root) {
            command.addAll(List.of("setpriv", "--reuid=" + ACCOUNT, "--regid=" + ACCOUNT, "--clear-groups"));
        }
        command.add(programs.resolve(program).toString());
        command.addAll(arguments);
        return new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log().toFile());
    }

    private String awaitVersion() throws IOException {
        long startNs = System.nanoTime();
        while (true) {
            try (Connection connection = DriverManager.getConnection(url)) {
                return connection.getMetaData().getDatabaseProductVersion();
            } catch (SQLException e) {
                if (!server.isAlive() || System.nanoTime() - startNs > START_NS) {
                    Jvm.stop(server);
                    throw new BenchException("PostgreSQL did not start: " + e.getMessage() + Jvm.tail(log()), e);
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            }
        }
    }

    private Path log() {
        return directory.resolve("postgres.log");
    }

    String url() {
        return url;
    }

    String version() {
        return version;
    }

    Path directory() {
        return directory;
    }

    Stream<ProcessHandle> processes() {
        return Stream.concat(Stream.of(server.toHandle()), server.descendants());
    }

    @Override
    public void close() {
        Jvm.stop(server);
        Workspace.delete(directory);
    }
}
