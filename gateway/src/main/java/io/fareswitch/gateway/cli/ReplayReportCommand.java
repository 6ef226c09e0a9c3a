package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.evidence.Trust;
import io.fareswitch.gateway.report.Assurance;
import io.fareswitch.gateway.report.Figures;
import io.fareswitch.gateway.report.Page;
import io.fareswitch.gateway.signing.KeyFiles;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "report",
        description = "Write a day as one HTML page that needs nothing else. Exit 1 if verification fails.")
final class ReplayReportCommand extends Subcommand {
    @Mixin
    private ReplayCommand.DataOption data;

    @Option(
            names = "--date",
            required = true,
            paramLabel = "YYYYMMDD",
            converter = ReplayFilesCommand.Day.class,
            description = "A settlement day, closed or open.")
    private int day;

    @Option(names = "--out", paramLabel = "FILE", description = "The page; else report-<date>.html.")
    private @Nullable Path out;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "Your copy of the centre's certificate, as for replay verify.")
    private List<Path> certificates = new ArrayList<>();

    @Option(names = "--no-verify", description = "Do not verify the journal, which reads all of it. The page says so.")
    private boolean unverified;

    @Override
    public Integer call() throws IOException {
        if (unverified && !certificates.isEmpty()) {
            throw wrongUsage("--certificate is for the verification that --no-verify leaves out");
        }
        DataDirectory directory = data.directory();
        Path name = Path.of("report-" + DataDirectory.date(day) + ".html");
        OutFile page = OutFile.beside(directory, out == null ? name : Files.isDirectory(out) ? out.resolve(name) : out);
        Trust trust = Trust.of(KeyFiles.certificates(certificates));
        Storage storage = directory.storage();
        Figures figures;
        Assurance assurance;
        try (Meter meter = Meter.on(err())) {
            figures = Figures.of(storage, day, meter);
            assurance = unverified ? Assurance.NOT_ASKED : Assurance.of(directory, storage, trust, day, meter);
        }
        page.write(text -> text.write(Page.of(figures, assurance)));
        out().println("Wrote " + page.path());
        if (assurance.verdict() == Assurance.Verdict.FAILED) {
            err().println("fareswitch: verification failed, as the page says: "
                    + assurance.findings().get(0));
            return Main.FAILED;
        }
        return 0;
    }
}
