package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.ConfigurationException;
import io.fareswitch.gateway.keystore.UnusableStoreException;
import io.fareswitch.gateway.signing.SigningException;
import io.fareswitch.gateway.token.TokenException;
import io.fareswitch.journal.DamagedJournalException;
import io.fareswitch.replay.ReplayException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** What a user can mend gets a line that names its cause. Anything else is a bug, and keeps its stack. */
final class Failures {
    private Failures() {}

    static int ofUsage(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("fareswitch: " + mistake.getMessage());
        if (!command.getSubcommands().isEmpty() && !(mistake instanceof UnmatchedArgumentException)) {
            command.usage(err);
            return Main.WRONG_USAGE;
        }
        String name = command.getCommandSpec().qualifiedName();
        if (mistake instanceof UnmatchedArgumentException unmatched) {
            List<String> near = unmatched.getSuggestions();
            if (!near.isEmpty()) {
                err.println("Did you mean: " + name + " " + near.get(0));
            }
        }
        err.println("See '" + name + " --help'.");
        return Main.WRONG_USAGE;
    }

    static int ofWork(Exception failure, PrintWriter err) throws Exception {
        boolean misconfigured = failure instanceof ConfigurationException
                || failure instanceof UnusableStoreException
                || failure instanceof SigningException;
        if (misconfigured
                || failure instanceof RefusedException
                || failure instanceof ReplayException
                || failure instanceof TokenException
                || failure instanceof DamagedJournalException) {
            err.println("fareswitch: " + failure.getMessage());
        } else if (failure instanceof UncheckedIOException unchecked) {
            IOException cause = Objects.requireNonNull(unchecked.getCause());
            boolean bare = cause.toString().equals(unchecked.getMessage());
            err.println("fareswitch: " + (bare ? "" : unchecked.getMessage() + ": ") + describe(cause));
        } else if (failure instanceof IOException io) {
            err.println("fareswitch: " + describe(io));
        } else {
            throw failure;
        }
        return misconfigured ? Main.WRONG_USAGE : Main.FAILED;
    }

    /** The JDK tells these apart by class, and gives only the path. */
    private static String describe(IOException failure) {
        String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        if (failure instanceof NoSuchFileException) {
            return message + ": no such file or directory";
        } else if (failure instanceof AccessDeniedException) {
            return message + ": permission denied";
        } else if (failure instanceof FileAlreadyExistsException) {
            return message + ": a file of that name is in the way";
        }
        return failure instanceof NotDirectoryException ? message + ": not a directory" : message;
    }
}
