package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.exchange.Packing;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.layout.Mismatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "get", description = "Download a day's files, resuming any that was cut off.")
final class FilesGetCommand extends Subcommand {
    @Mixin
    private FilesCommand.ServerOption server;

    @Option(
            names = "--date",
            paramLabel = "YYYYMMDD",
            converter = ReplayFilesCommand.Day.class,
            description = "The settlement day. Default: the date in each name.")
    private @Nullable Integer day;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to put them. Default: here.")
    private Path directory = Path.of("");

    @Option(names = "--compress", description = "Fetch them packed, and unpack them.")
    private boolean compress;

    @Parameters(paramLabel = "NAME", description = "With none, all the files of --date.")
    private List<String> names = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        if (names.isEmpty() && day == null) {
            throw wrongUsage("give the names of files, or --date");
        }
        List<String> wanted = day != null && names.isEmpty()
                ? List.copyOf(server.client().list(DataDirectory.date(day)).keySet())
                : names;
        if (wanted.isEmpty()) {
            throw new RefusedException("the centre has no files of that day for that member");
        }
        Files.createDirectories(directory.toAbsolutePath());
        for (String name : wanted) {
            out().println(get(name));
        }
        return 0;
    }

    /** A file takes its name only once it is whole. */
    private Path get(String name) throws IOException {
        if (!name.matches("[A-Za-z0-9][A-Za-z0-9_.]*")) {
            throw new RefusedException(Mismatch.of("file name", name, "letters and digits"));
        }
        Path part = directory.resolve(name + (compress ? ".Z" : "") + ".temp");
        server.client()
                .get(
                        name,
                        day == null ? FilesCommand.dateIn(name) : DataDirectory.date(day),
                        compress,
                        part,
                        Long.MAX_VALUE);
        Path whole = part;
        if (compress) {
            whole = directory.resolve(name + ".unpacking.temp");
            try {
                Packing.uncompress(part, whole, Long.MAX_VALUE);
            } finally {
                Files.delete(part);
            }
        }
        return Files.move(whole, directory.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
}
