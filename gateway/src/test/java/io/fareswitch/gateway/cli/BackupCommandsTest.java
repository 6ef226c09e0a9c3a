package io.fareswitch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The demo has two published days, and a third that is open. */
class BackupCommandsTest extends Audited {
    private static final String NEXT =
            DataDirectory.date(DataDirectory.day(DATE).orElseThrow() + 1);
    private static final String FIRST_SEGMENT = "data/journal/0000000000000000001/records.zip";

    private Path backup;
    private Path restored;

    @BeforeEach
    void places() {
        backup = folder.resolve("backup 1");
        restored = folder.resolve("restored");
    }

    @Test
    void restoredDirectoryHasTheSameFilesAndPassesTheSameAudit() throws IOException {
        assertThat(backUp(backup).ended(0)).contains(NEXT + " is the last that is published");
        restore().ended(0);

        assertSamePublications();
        assertThat(backup.resolve("keys.store")).hasSameBinaryContentAs(DEMO.resolve("keys.store"));
        assertThat(filesOf(backup)).noneMatch(file -> file.toString().matches(".*(passphrase|admin.json)"));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(backup)))
                .isEqualTo("rwx------");
        assertThat(Run.of("replay", "verify", "--data", restored).ended(0))
                .isEqualTo(replay("verify").ended(0));
    }

    @Test
    void dayThatIsHalfOutOfStagingIsBackedUpWhole() throws IOException {
        copyData();
        Path staged = Files.createDirectories(data.resolve("staging/" + NEXT + "/" + NANJING));
        Files.move(data.resolve("out/" + NANJING + "/" + NEXT), staged.resolve(NEXT));
        Files.move(data.resolve("manifests/" + NEXT + ".manifest"), data.resolve("staging/" + NEXT + ".manifest"));

        backUp(backup).ended(0);
        restore().ended(0);

        assertSamePublications();
    }

    @Test
    void dayThatIsPublishedAfterTheJournalWasCopiedIsLeftOut() throws IOException {
        copyData();
        Files.writeString(
                Files.createDirectories(data.resolve("out/" + NANJING + "/20991231"))
                        .resolve("INO99123199SUMN"),
                "later");
        Files.writeString(data.resolve("manifests/20991231.manifest"), "later");

        backUp(backup).ended(0);
        restore().ended(0);

        assertSamePublications();
    }

    @Test
    void laterBackupSharesWhatHasNotChangedAndStandsAlone() throws IOException {
        Path first = folder.resolve("first");
        backUp(first).ended(0);

        backUp(backup, "--reuse", first).ended(0);

        String published = "data/" + DEMO.relativize(file(SHANGHAI, "ACOM"));
        for (String path : List.of(FIRST_SEGMENT, published)) {
            assertThat(Files.isSameFile(first.resolve(path), backup.resolve(path)))
                    .as(path)
                    .isTrue();
            Files.delete(first.resolve(path));
        }
        restore().ended(0);
        assertSamePublications();
    }

    @Test
    void changedOrMissingFileRestoresNothing() throws IOException {
        backUp(backup).ended(0);
        Path segment = backup.resolve(FIRST_SEGMENT);
        byte[] bytes = Files.readAllBytes(segment);
        bytes[bytes.length / 2] ^= 1;

        Files.write(segment, bytes);
        assertThat(restore().ended(1)).contains(segment + " has changed");
        Files.delete(segment);
        assertThat(restore().ended(1)).contains(segment + " is missing");

        Path listing = backup.resolve("SHA256SUMS");
        List<String> lines = Files.readAllLines(listing);
        Files.write(
                listing,
                lines.stream().filter(line -> !line.endsWith(FIRST_SEGMENT)).toList());
        assertThat(restore().ended(1)).contains("has been changed or cut short");
        Files.writeString(listing, "0".repeat(64) + "  data/../../outside\n");
        assertThat(restore().ended(1)).contains("line 1: it is not a digest and a path");
        Files.delete(listing);
        assertThat(restore().ended(1)).contains("is not a finished backup");

        assertThat(restored).isEmptyDirectory();
    }

    @Test
    void nothingIsWrittenOver() throws IOException {
        backUp(backup).ended(0);
        Files.writeString(Files.createDirectory(restored).resolve("mine"), "mine");

        assertThat(backUp(backup).ended(1)).contains("is not empty");
        assertThat(backUp(data.resolve("out/copy")).ended(1)).contains("inside the data directory");
        assertThat(restore().ended(1)).contains("is not empty");
        assertThat(restored.toFile().list()).containsExactly("mine");
    }

    @Test
    void archivedDaysGiveTheSameAnswers() throws IOException {
        copyData();
        String reference = lines(SHANGHAI, "ACOM").get(0).reference();
        String story = replay("trace", "--rrn", reference).ended(0);
        String rows = replay("export", "--date", DATE).ended(0);
        String audit = replay("verify").ended(0);

        archive(DATE).ended(0);
        assertThat(queues()).hasSize(2);
        archive(NEXT).ended(0);
        assertThat(queues()).hasSize(1);

        assertThat(archive(NEXT).ended(0)).contains("Nothing is left");
        assertThat(archive("20991231").ended(1)).contains("20991231 is not published");
        assertThat(replay("trace", "--rrn", reference).ended(0)).isEqualTo(story);
        assertThat(replay("export", "--date", DATE).ended(0)).isEqualTo(rows);
        assertThat(replay("verify").ended(0)).isEqualTo(audit);
        backUp(backup).ended(0);
        assertThat(Run.of("replay", "verify", "--data", backup.resolve("data")).ended(0))
                .isEqualTo(audit);
    }

    @Test
    @Tag("system")
    void ordinaryToolsCheckABackup() throws Exception {
        backup = folder.resolve("backup");
        backUp(backup).ended(0);

        Process check = new ProcessBuilder("sh", "-c", "sha256sum --strict -c SHA256SUMS && 7z t " + FIRST_SEGMENT)
                .directory(backup.toFile())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(check.getInputStream().readAllBytes())).contains(FIRST_SEGMENT + ": OK");
        assertThat(check.waitFor()).isZero();
    }

    private Run backUp(Path home, Object... more) {
        return Run.of(Stream.concat(
                        Stream.of("backup", "--config", data.resolve("fareswitch.toml"), "--out", home),
                        Stream.of(more))
                .toArray());
    }

    private Run restore() {
        return Run.of("restore", backup, "--data", restored);
    }

    private Run archive(String through) {
        return Run.of("archive", "--data", data, "--through", through);
    }

    private List<Path> queues() throws IOException {
        return filesOf(data.resolve("journal")).stream()
                .filter(file -> file.toString().endsWith(".cq4"))
                .toList();
    }

    private void assertSamePublications() throws IOException {
        for (String kept : List.of("out", "manifests")) {
            List<Path> files = filesOf(DEMO.resolve(kept));
            assertThat(filesOf(restored.resolve(kept))).isNotEmpty().isEqualTo(files);
            for (Path file : files) {
                assertThat(restored.resolve(kept).resolve(file))
                        .hasSameBinaryContentAs(DEMO.resolve(kept).resolve(file));
            }
        }
    }

    private static List<Path> filesOf(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.filter(Files::isRegularFile)
                    .map(root::relativize)
                    .sorted()
                    .toList();
        }
    }
}
