package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.backup.Reach;
import io.fareswitch.journal.Archiver;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "archive", description = "Compress the journal of published days. Every command still reads them.")
final class ArchiveCommand extends Subcommand {
    private static final double MEGABYTE = 1024 * 1024;

    @Mixin
    private ReplayCommand.DataOption data;

    @Option(
            names = "--through",
            required = true,
            paramLabel = "YYYYMMDD",
            converter = ReplayFilesCommand.Day.class,
            description = "The last settlement day to archive.")
    private int through;

    @Override
    public Integer call() throws IOException {
        DataDirectory directory = data.directory();
        Reach reach = Reach.of(directory.storage());
        String date = DataDirectory.date(through);
        if (!reach.hasPublished(through)) {
            throw new RefusedException("settlement day " + date + " is not published. " + reach.inWords());
        }
        History history = new History(directory.storage());
        long end = history.has(through) ? history.startOf(through + 1) : 0;
        Archiver archiver = new Archiver(directory.journal());
        List<Archiver.Segment> due = archiver.segments().stream()
                .filter(segment -> segment.last() < end && !archiver.isArchived(segment))
                .toList();
        if (due.isEmpty()) {
            out().println("Nothing is left to archive through " + date + ".");
            return 0;
        }
        long first = due.get(0).first();
        long records = 0;
        long bytes = 0;
        try (Meter meter = Meter.on(err())) {
            for (Archiver.Segment segment : due) {
                archiver.archive(segment, record -> meter.at("archiving", record - first, end - first));
                records += segment.last() - segment.first() + 1;
                bytes += Files.size(archiver.zipOf(segment));
            }
        }
        out().printf("Archived %,d records through %s. They now take %,.1f MB.%n", records, date, bytes / MEGABYTE);
        return 0;
    }
}
