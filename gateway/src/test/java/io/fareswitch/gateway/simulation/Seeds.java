package io.fareswitch.gateway.simulation;

import io.fareswitch.gateway.log.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.agrona.IoUtil;

/** A range of seeds, such as {@code 17} or {@code 1-10000}, and a way to run it without Maven. */
public record Seeds(long first, long last) {
    static final String PROPERTY = "simulation.seeds";

    public static Seeds parse(String text) {
        Matcher range = Pattern.compile("(\\d{1,18})(?:-(\\d{1,18}))?").matcher(text);
        if (range.matches()) {
            long first = Long.parseLong(range.group(1));
            long last = range.group(2) == null ? first : Long.parseLong(range.group(2));
            if (first <= last) {
                return new Seeds(first, last);
            }
        }
        throw new IllegalArgumentException("seeds must be a number or a rising range, such as 1-10000, not " + text);
    }

    /** Stops at the first seed that fails. */
    Tally run(Path directory) {
        Tally tally = new Tally();
        for (long seed = first; seed <= last; seed++) {
            try {
                tally.add(Simulation.run(seed, directory).tally());
            } catch (IOException | RuntimeException | AssertionError e) {
                throw new AssertionError(
                        "seed " + seed
                                + " failed. Repeat it with\n  mvn -Dquick -pl gateway -am test -Dtest=SimulationTest"
                                + " -Dsurefire.failIfNoSpecifiedTests=false -D" + PROPERTY + "=" + seed + "\n"
                                + (e instanceof Check.Violation ? e.getMessage() : e),
                        e);
            }
        }
        return tally;
    }

    String summary(Tally tally) {
        return tally + "Seeds " + first + " to " + last + " passed.";
    }

    public static void main(String[] arguments) throws IOException {
        System.setProperty(Log.LEVEL, "error");
        Seeds seeds = parse(String.join(" ", arguments));
        Path directory = Files.createTempDirectory("fareswitch-simulation");
        try {
            System.out.println(seeds.summary(seeds.run(directory)));
        } finally {
            IoUtil.delete(directory.toFile(), true);
        }
    }
}
