package io.fareswitch.gateway.cli;

import io.fareswitch.replay.entry.Codes;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command that prints. Its result is the exit code. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    final ParameterException wrongUsage(String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** The constant that was named, in either case, with spaces, hyphens or neither between its words. */
    final <T extends Enum<T>> T oneOf(String option, String given, T[] choices) {
        UnaryOperator<String> letters = text -> text.replaceAll("[-_\\s]", "");
        return Stream.of(choices)
                .filter(choice -> letters.apply(choice.name()).equalsIgnoreCase(letters.apply(given)))
                .findFirst()
                .orElseThrow(() -> wrongUsage(option + " takes one of "
                        + Stream.of(choices)
                                .map(choice -> Codes.words(choice).replace(' ', '-'))
                                .collect(Collectors.joining(", "))
                        + "; not '" + given + "'"));
    }

    final void requireFile(Path file) {
        if (!Files.isRegularFile(file)) {
            throw wrongUsage(file + (Files.isDirectory(file) ? " is a directory, not a file" : ": no such file"));
        }
    }
}
