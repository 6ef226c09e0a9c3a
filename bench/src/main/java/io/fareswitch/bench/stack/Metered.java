package io.fareswitch.bench.stack;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Recording;
import jdk.jfr.RecordingState;

/**
 * Runs another main class unchanged, beside a thread that sleeps on standard input. To each byte it answers with what
 * all other threads have allocated and how long the compilers have worked. At the end of input it exits, so that no
 * child outlives the benchmark.
 */
public final class Metered {
    static final String ANSWER = "meters: ";

    private Metered() {}

    /** Takes the class, then its arguments. */
    public static void main(String[] arguments) throws ReflectiveOperationException {
        Thread meter = new Thread(Metered::serve, "bench-meter");
        meter.setDaemon(true);
        meter.start();
        Object rest = Arrays.copyOfRange(arguments, 1, arguments.length);
        Class.forName(arguments[0]).getMethod("main", String[].class).invoke(null, rest);
    }

    /** The switch halts the JVM as soon as it has stopped, which would cut short the recorder's own exit hook. */
    private static void saveRecordings() {
        if (FlightRecorder.isInitialized()) {
            FlightRecorder.getFlightRecorder().getRecordings().stream()
                    .filter(recording -> recording.getState() == RecordingState.RUNNING)
                    .forEach(Recording::stop);
        }
    }

    private static void serve() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        // A thread that has ended keeps its last reading.
        Map<Long, Long> byThread = new HashMap<>();
        try {
            while (System.in.read() >= 0) {
                for (long id : threads.getAllThreadIds()) {
                    if (id != Thread.currentThread().getId()) {
                        byThread.merge(id, threads.getThreadAllocatedBytes(id), Math::max);
                    }
                }
                long allocated =
                        byThread.values().stream().mapToLong(Long::longValue).sum();
                long compilingMs = ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
                System.out.println(ANSWER + allocated + " " + compilingMs);
            }
            saveRecordings();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            System.exit(0);
        }
    }
}
