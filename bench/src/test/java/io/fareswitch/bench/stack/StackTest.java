package io.fareswitch.bench.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.fareswitch.bench.load.LoadGenerator;
import io.fareswitch.bench.stack.Stack.Kind;
import io.fareswitch.bench.stack.Stack.Tuning;
import io.fareswitch.bench.traffic.PreparedMacs;
import io.fareswitch.bench.traffic.Traffic;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each stack, in its own process, satisfies the generator's checks of every route, code and MAC. */
class StackTest {
    /** Enough to include reversals. */
    private static final int TRANSACTIONS = Traffic.REVERSAL_DISTANCE + 500;

    private static final PreparedMacs MACS = new PreparedMacs(new Traffic());
    private static final Tuning QUICK_START = new Tuning(List.of("-XX:TieredStopAtLevel=1"), 1, Map.of());

    private Workspace workspace;

    @BeforeEach
    void open() throws IOException {
        workspace = new Workspace(Path.of(System.getProperty("java.io.tmpdir")));
    }

    @AfterEach
    void nothingIsLeftBehind() {
        workspace.close();
        assertThat(workspace.root()).doesNotExist();
        assertThat(ProcessHandle.current().descendants()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"RELAY", "FARESWITCH_DISK"})
    void carriesTheTraffic(Kind kind) throws IOException {
        try (Stack stack = new Stack(kind, QUICK_START, workspace)) {
            assertThat(load(stack)).isEqualTo(TRANSACTIONS);
        }
    }

    @Test
    void theMeterSeesTheStatelessRivalsGarbage() throws IOException {
        try (Stack stack = new Stack(Kind.STATELESS, QUICK_START, workspace)) {
            long before = stack.meters().allocatedBytes();
            load(stack);

            // Its event loop copies each message in and out, at the least.
            assertThat(stack.meters().allocatedBytes() - before).isGreaterThan(1000L * TRANSACTIONS);
        }
    }

    @Test
    void theDatabaseRivalCommitsEveryRequestAndAnswer() throws IOException, SQLException {
        assumeTrue(Postgres.isInstalled(), Postgres.MISSING);
        try (Stack stack = new Stack(Kind.DATABASE, QUICK_START, workspace)) {
            load(stack);

            try (Connection connection =
                            DriverManager.getConnection(stack.database().url());
                    ResultSet rows = connection.createStatement().executeQuery("SELECT count(*) FROM messages")) {
                rows.next();
                assertThat(rows.getInt(1)).isEqualTo(2 * TRANSACTIONS);
            }
        }
    }

    @Test
    void aWrongSettingIsExplainedInTheSwitchsOwnWords() {
        Tuning wrong = new Tuning(QUICK_START.jvmOptions(), 1, Map.of("limits.in_flihgt", "5"));

        assertThatThrownBy(() -> new Stack(Kind.FARESWITCH_PROCESS, wrong, workspace))
                .hasMessageContainingAll("status 2", "in_flihgt");
    }

    private static long load(Stack stack) throws IOException {
        try (LoadGenerator generator =
                new LoadGenerator(MACS, stack.addresses(), stack.kind() == Kind.RELAY, Duration.ofMinutes(2))) {
            return generator.peak(TRANSACTIONS, 256).latencyNs().getTotalCount();
        }
    }
}
