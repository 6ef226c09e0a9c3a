package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.log.Log;
import java.io.PrintWriter;

/** Makes SIGTERM and Ctrl-C a clean stop. */
final class Termination {
    private Termination() {}

    /** Returns the exit code if the switch ends by itself. After a signal it does not return. */
    static int await(Switch running, PrintWriter err, Runnable onceArmed) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(running, err), "fareswitch-stop"));
        onceArmed.run();
        return running.awaitEnd() ? 0 : Main.FAILED;
    }

    /** The JVM would exit with 143 after SIGTERM, but a clean stop is a success. */
    private static void stop(Switch running, PrintWriter err) {
        int exitCode = Main.FAILED;
        try {
            running.drain();
            running.close();
            exitCode = running.awaitEnd() ? 0 : Main.FAILED;
        } catch (RuntimeException e) {
            err.println("fareswitch: could not stop cleanly: " + e);
        } finally {
            Log.flush();
            Runtime.getRuntime().halt(exitCode);
        }
    }
}
