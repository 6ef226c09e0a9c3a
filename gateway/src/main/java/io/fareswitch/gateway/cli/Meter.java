package io.fareswitch.gateway.cli;

import io.fareswitch.replay.Progress;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.LongSupplier;

/** One line on a terminal that shows how far long work has come. It is erased when the work ends. */
final class Meter implements Progress, AutoCloseable {
    private static final long QUIET_NS = 700_000_000;
    private static final long EVERY_NS = 200_000_000;
    private static final int BAR = 24;

    private final PrintWriter terminal;
    private final boolean shown;
    private final LongSupplier clockNs;
    private long dueNs;
    private int drawn;

    Meter(PrintWriter terminal, boolean shown, LongSupplier clockNs) {
        this.terminal = terminal;
        this.shown = shown;
        this.clockNs = clockNs;
        dueNs = clockNs.getAsLong() + QUIET_NS;
    }

    /** For a command that prints when its work is done. It draws only on a terminal, and never beside a pipe. */
    static Meter on(PrintWriter err) {
        return new Meter(err, isTerminal(2) && !target(1).startsWith("pipe:"), System::nanoTime);
    }

    /** For one that prints as it goes, and so leaves no room for a meter if that is to the terminal too. */
    static Meter beside(PrintWriter err) {
        return isTerminal(1) ? new Meter(err, false, System::nanoTime) : on(err);
    }

    @Override
    public void at(String task, long done, long total) {
        if (!shown || clockNs.getAsLong() < dueNs) {
            return;
        }
        dueNs = clockNs.getAsLong() + EVERY_NS;
        String line;
        if (total > 0) {
            long part = Math.min(done, total);
            int full = (int) (part * BAR / total);
            line = task + " [" + "#".repeat(full) + "-".repeat(BAR - full) + "] " + part * 100 / total + "%";
        } else {
            line = String.format(Locale.ROOT, "%s: %,d", task, done);
        }
        terminal.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
        terminal.flush();
        drawn = line.length();
    }

    /** Erases the line. It comes back if the work goes on. */
    void erase() {
        if (drawn > 0) {
            terminal.print("\r" + " ".repeat(drawn) + "\r");
            terminal.flush();
            drawn = 0;
        }
    }

    @Override
    public void close() {
        erase();
    }

    /** Java can ask only about standard input and output together, so Linux is asked where it can be. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal(int descriptor) {
        String target = target(descriptor);
        return target.isEmpty()
                ? System.console() != null
                : target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
    }

    private static String target(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
        } catch (IOException notLinux) {
            return "";
        }
    }
}
