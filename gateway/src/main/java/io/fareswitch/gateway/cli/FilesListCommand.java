package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.Json;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.util.SortedMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "list", description = "List a day's files, with their lengths.")
final class FilesListCommand extends Subcommand {
    @Mixin
    private FilesCommand.ServerOption server;

    @Option(
            names = "--date",
            required = true,
            paramLabel = "YYYYMMDD",
            converter = ReplayFilesCommand.Day.class,
            description = "The settlement day.")
    private int day;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        SortedMap<String, Long> files = server.client().list(DataDirectory.date(day));
        if (json) {
            out().println(Json.write(files));
        } else if (files.isEmpty()) {
            err().println("The centre has no files of that day for that member. Is this that member's own port?");
        } else {
            Table table = new Table("<>");
            files.forEach(table::row);
            out().println(table);
        }
        return 0;
    }
}
