package io.fareswitch.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.bench.stack.Stack;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.gateway.admin.AdminClient;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerminalsTest {
    @Test
    void bothKindsTopUpOnEachNewLink(@TempDir Path directory) throws IOException {
        try (Workspace workspace = new Workspace(directory);
                Terminals terminals = new Terminals(5);
                Stack stack = new Stack(
                        Stack.Kind.FARESWITCH_PROCESS,
                        new Stack.Tuning(List.of("-XX:TieredStopAtLevel=1"), 1, terminals.settings()),
                        workspace)) {
            for (int round = 0; round < 2; round++) {
                terminals.connect();
                for (int turn = 0; turn < 5; turn++) {
                    terminals.topUp();
                }
                terminals.hangUp();
            }

            AdminClient admin = new AdminClient(new DataDirectory(stack.data()));
            assertThat(admin.cards().agents().get(0).owedFen())
                    .as("a fen at each of three agents' terminals, twice")
                    .isEqualTo(6);
            assertThat(admin.cards().grey().count()).isZero();
        }
    }
}
