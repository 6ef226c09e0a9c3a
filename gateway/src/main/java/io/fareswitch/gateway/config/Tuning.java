package io.fareswitch.gateway.config;

import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * How the switch spends its processors. None of it changes an outcome.
 *
 * @param threads which threads take a large batch
 * @param spinNs how long a thread stays awake after its last work
 * @param warmUp the longest that a start may spend on rehearsal
 */
public record Tuning(ThreadLayout threads, long spinNs, Duration warmUp) {

    static Tuning read(Section performance) {
        performance.allowing("threads", "spin", "warm_up");
        String threads =
                performance.optional("threads", "auto", Values.oneOf(List.of("auto", "single", "paired", "staged")));
        return new Tuning(
                threads.equals("auto")
                        ? ThreadLayout.forCores(Runtime.getRuntime().availableProcessors())
                        : ThreadLayout.valueOf(threads.toUpperCase(Locale.ROOT)),
                performance.optional(
                        "spin",
                        "2ms",
                        text -> text.equals("always")
                                ? Long.MAX_VALUE
                                : durationOrOff(text, "\"always\", \"off\"").toNanos()),
                performance.optional("warm_up", "1s", text -> durationOrOff(text, "\"off\"")));
    }

    private static Duration durationOrOff(String text, String words) {
        try {
            return text.equals("off") ? Duration.ZERO : Values.duration(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(e.getMessage() + ", or " + words, e);
        }
    }
}
