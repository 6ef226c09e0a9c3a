package io.fareswitch.gateway.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.gateway.config.ConsoleAccess;
import io.fareswitch.gateway.config.PasswordHash;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SigningInTest {
    private long nowS = 1000;
    private final Guesses guesses = new Guesses(() -> TimeUnit.SECONDS.toNanos(nowS));

    @Test
    void afterFiveWrongEachWaitDoublesUpToAQuarterOfAnHour() {
        List<Long> waits = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            guesses.onWrong("li", "a");
            waits.add(guesses.secondsToWait("li", "a"));
            nowS += waits.get(i);
        }

        assertThat(waits)
                .containsExactly(0L, 0L, 0L, 0L, 2L, 4L, 8L, 16L, 32L, 64L, 128L, 256L, 512L, 900L, 900L, 900L);
    }

    @Test
    void manyNamesFromOneAddressAndOneNameFromManyAreSlowedToo() {
        IntStream.range(0, 100).forEach(i -> guesses.onWrong("name " + i, "a"));
        IntStream.range(0, 100).forEach(i -> guesses.onWrong("li", "address " + i));

        assertThat(guesses.secondsToWait("wang", "a")).isEqualTo(60);
        assertThat(guesses.secondsToWait("li", "b")).isEqualTo(10);
        assertThat(guesses.secondsToWait("wang", "b")).isZero();
    }

    @Test
    void aSessionEndsAfterHalfAnHourIdleOrTwelveInAll() {
        ConsoleAccess.User user =
                new ConsoleAccess.User("li", ConsoleAccess.Role.AUDITOR, "", PasswordHash.of("secret"));
        Sessions sessions = new Sessions(id -> user, () -> TimeUnit.SECONDS.toNanos(nowS));
        String idle = sessions.begin(user).secret();
        String busy = sessions.begin(user).secret();

        for (int halfHour = 0; halfHour < 24; halfHour++) {
            nowS += 1800;
            assertThat(sessions.use(busy)).isPresent();
            assertThat(sessions.find(idle).isPresent()).isEqualTo(halfHour == 0);
        }
        assertThat(sessions.use(idle)).isEmpty();
        nowS++;
        assertThat(sessions.use(busy)).isEmpty();
    }
}
