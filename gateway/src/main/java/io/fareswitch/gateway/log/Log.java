package io.fareswitch.gateway.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.gateway.pipeline.Daemons;
import io.fareswitch.gateway.text.Printable;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;
import org.slf4j.helpers.MessageFormatter;

/** Writes the lines, to standard error. */
public final class Log {
    /** The system property that names the least level. It overrides FARESWITCH_LOG. */
    public static final String LEVEL = "fareswitch.log";

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSXXX", Locale.ROOT);
    private static final int MAX_CHARACTERS = 4000;
    private static final int MAX_CAUSES = 5;
    private static final int FRAMES = 6;
    private static final long FLUSH_NS = TimeUnit.SECONDS.toNanos(2);

    private static final Allowance ALLOWANCE = new Allowance();
    private static final BlockingQueue<String> WAITING = new ArrayBlockingQueue<>(4096);
    private static final AtomicInteger UNWRITTEN = new AtomicInteger();
    private static final AtomicInteger LOST = new AtomicInteger();

    private static volatile boolean inBackground;

    private Log() {}

    /** From now on nobody waits for standard error. If that falls far behind, lines are lost, and counted. */
    public static synchronized void writeInBackground() {
        if (!inBackground) {
            Daemons.start("fareswitch-log", Log::drain);
            inBackground = true;
        }
    }

    /** Waits a little for the lines that are not written yet. */
    public static void flush() {
        long startNs = System.nanoTime();
        while (UNWRITTEN.get() > 0 && System.nanoTime() - startNs < FLUSH_NS) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    static Level level() {
        String name = System.getProperty(LEVEL, System.getenv("FARESWITCH_LOG"));
        return Stream.of(Level.values())
                .filter(level -> level.name().equalsIgnoreCase(name))
                .findAny()
                .orElse(Level.INFO);
    }

    static void write(Level level, String pattern, Object @Nullable [] arguments, @Nullable Throwable thrown) {
        long leftOut = ALLOWANCE.take(pattern, System.nanoTime());
        if (leftOut != Allowance.REFUSED) {
            String line = line(
                    level,
                    MessageFormatter.basicArrayFormat(pattern, arguments)
                            + (leftOut == 0 ? "" : " (" + leftOut + " more like it were left out)"),
                    thrown);
            if (!inBackground) {
                print(line);
            } else if (WAITING.offer(line)) {
                UNWRITTEN.incrementAndGet();
            } else {
                LOST.incrementAndGet();
            }
        }
    }

    static String line(Level level, String text, @Nullable Throwable thrown) {
        StringBuilder whole = new StringBuilder(text);
        Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
            whole.append(depth == 0 ? ": " : "; caused by ").append(cause);
            Stream.of(cause.getStackTrace())
                    .limit(FRAMES)
                    .forEach(frame -> whole.append(" < ").append(frame));
        }
        return TIME.format(OffsetDateTime.now(ZoneId.systemDefault())) + " " + level + " "
                + Printable.forRecord(whole.toString(), MAX_CHARACTERS);
    }

    private static void drain() {
        try {
            while (true) {
                print(WAITING.take());
                int lost = LOST.getAndSet(0);
                if (lost > 0) {
                    print(line(Level.WARN, lost + " lines were lost, since the log was not being read", null));
                }
                UNWRITTEN.decrementAndGet();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** In UTF-8 whatever the locale, which a service has none of. */
    private static void print(String line) {
        System.err.writeBytes((line + "\n").getBytes(UTF_8));
        System.err.flush();
    }
}
