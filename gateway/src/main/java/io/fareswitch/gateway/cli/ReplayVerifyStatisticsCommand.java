package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.signing.Certificate;
import io.fareswitch.gateway.signing.KeyFiles;
import io.fareswitch.gateway.statistics.Receiver;
import io.fareswitch.replay.statistics.Pisa;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify-statistics",
        description = "Check statistics against JR/T 0217: elements, names, packing and signatures.")
final class ReplayVerifyStatisticsCommand extends Subcommand implements Receiver.Listener {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "A ZIP file, an XML file, or a directory of them.")
    private List<Path> paths;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "Your copy of the reporter's certificate, whose key must have signed every message.")
    private List<Path> certificates = new ArrayList<>();

    private final Set<String> signers = new LinkedHashSet<>();
    private int sound;
    private int faults;

    @Override
    public Integer call() throws IOException {
        Receiver receiver = new Receiver(KeyFiles.certificates(certificates), this);
        for (Path file : files()) {
            receiver.check(file);
        }
        signers.forEach(out()::println);
        if (sound > 0 && certificates.isEmpty()) {
            out().println("The signer is NOT CONFIRMED: give --certificate your own copy of its certificate.");
        }
        if (faults > 0) {
            throw new RefusedException(faults + " of " + (sound + faults) + " failed the check");
        }
        return 0;
    }

    @Override
    public void onSound(String name, Pisa message, Certificate signer) {
        sound++;
        int rows = message.rows().size();
        out().printf("ok      %s: %d %s%n", name, rows, rows == 1 ? "row" : "rows");
        signers.add("Signed by " + signer
                + signer.lapseAt(Instant.now())
                        .map(lapse -> ", whose certificate " + lapse)
                        .orElse("") + ".");
    }

    @Override
    public void onFault(String name, String cause) {
        faults++;
        out().printf("FAILED  %s: %s%n", name, cause);
    }

    private List<Path> files() throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                try (Stream<Path> inside = Files.list(path)) {
                    if (!files.addAll(inside.filter(Files::isRegularFile)
                            .filter(file -> String.valueOf(file.getFileName()).matches("(?is)[^.].*\\.(zip|xml)"))
                            .sorted()
                            .toList())) {
                        throw wrongUsage(path + " has no ZIP or XML file");
                    }
                }
            } else {
                requireFile(path);
                files.add(path);
            }
        }
        return files;
    }
}
