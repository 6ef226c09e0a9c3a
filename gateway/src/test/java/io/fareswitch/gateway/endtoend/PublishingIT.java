package io.fareswitch.gateway.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A day is published once, and only with the files that the journal names. */
class PublishingIT {
    @TempDir
    Path directory;

    private TwoCities cities;

    @BeforeEach
    void configure() {
        cities = new TwoCities(directory, "process", "5m");
    }

    @Test
    void journalOlderThanThePublishedFilesDoesNotStart() throws Exception {
        String date;
        try (Fareswitch running = cities.start()) {
            date = cities.cutOff();
            running.terminate().succeeded();
        }
        // What is left is the journal as it was before the cutoff.
        Path journal = directory.resolve("data/journal");
        String newest = Files.readString(journal.resolve("newest")).strip();
        Files.move(journal.resolve(newest), directory.resolve("lost"));
        Files.delete(journal.resolve("newest"));

        Fareswitch.Ended refused = cities.command("run", "--config", "fareswitch.toml");

        assertThat(refused.exitCode()).isEqualTo(1);
        assertThat(refused.err()).contains("would be cleared twice", date);
    }

    @Test
    void journalThatCannotBeSyncedStopsTheSwitchAndItsFilesAppearAtTheNextStart() throws Exception {
        Path dangling = directory.resolve("data/journal/0000000000000000001/dangling");
        try (Fareswitch running = cities.start()) {
            Files.createSymbolicLink(dangling, directory.resolve("nowhere"));

            assertThat(cities.command("cutoff", "--config", "fareswitch.toml").exitCode())
                    .isEqualTo(1);
            assertThat(running.awaitEnd().exitCode()).isEqualTo(1);
            assertThat(directory.resolve("data/out")).doesNotExist();
        }
        Files.delete(dangling);

        try (Fareswitch running = cities.start()) {
            running.terminate().succeeded();
        }

        assertThat(directory.resolve("data/out")).isDirectoryRecursivelyContaining("glob:**SUMN");
        cities.command("replay", "verify", "--data", "data").succeeded();
    }
}
