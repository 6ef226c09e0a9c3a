package io.fareswitch.gateway.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/** The launcher runs the benchmarks from a jar of their own, so this is reached only without it. */
@Command(name = "bench", description = "Run the benchmarks, from a checkout.")
final class BenchCommand extends Subcommand {
    @Unmatched
    private List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() {
        err().println("fareswitch: the benchmarks are not in this jar. In a checkout, run: ./fareswitch bench "
                + String.join(" ", arguments));
        return Main.WRONG_USAGE;
    }
}
