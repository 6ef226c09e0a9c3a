package io.fareswitch.gateway.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.gateway.signing.SigningKey;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.agrona.IoUtil;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each change is made as someone would make it who can write the whole data directory, but has no signing key. */
class TamperingTest extends Audited {
    private static final String NEXT =
            DataDirectory.date(DataDirectory.day(DATE).orElseThrow() + 1);

    @BeforeEach
    void auditorHasACopy() throws IOException {
        copyData();
        for (String secret : List.of("keys.store", "keys.passphrase", "fareswitch.toml")) {
            Files.delete(data.resolve(secret));
        }
    }

    private Run verify(Object... options) {
        return replay(
                "verify",
                Stream.concat(Stream.of("--certificate", DEMO.resolve("signing.crt")), Stream.of(options))
                        .toArray());
    }

    private Path manifest(String date) {
        return data.resolve("manifests/" + date + ".manifest");
    }

    private static String sha256(Path file) throws IOException, GeneralSecurityException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    }

    private List<Path> segments() throws IOException {
        try (Stream<Path> paths = Files.list(data.resolve("journal"))) {
            return paths.filter(Files::isDirectory).sorted().toList();
        }
    }

    private static void delete(Path folder) {
        IoUtil.delete(folder.toFile(), false);
    }

    @Test
    void untouchedCopyPassesWithTheCertificateAlone() throws Exception {
        assertThat(verify("--through", NEXT, "--head", sha256(manifest(DATE))).ended(0))
                .contains("are signed by CN=fareswitch centre 00010000", sha256(manifest(NEXT)))
                .doesNotContain("NOT ");
        assertThat(Files.readString(manifest(NEXT))).contains("previous " + sha256(manifest(DATE)));
        assertThat(Files.readString(manifest(DATE))).contains("file " + sha256(file(SHANGHAI, "ACOM")));
        assertThat(replay("verify").ended(0)).contains("NOT CONFIRMED");
    }

    /** A merchant's name is in no file and changes no decision, so only the manifest can tell. */
    @Test
    void recordChangedTogetherWithItsChecksumIsNoticed() throws IOException {
        Path queue = segments().get(0).resolve("19700101F.cq4");
        byte[] bytes = Files.readAllBytes(queue);
        String text = new String(bytes, ISO_8859_1);
        int name = text.indexOf(
                new String("上海地铁".getBytes(GB18030), ISO_8859_1),
                text.indexOf(late().get("reference").asText()) - 100_000);
        int envelope = text.lastIndexOf("FSJ1", name);
        ByteBuffer journal =
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).put(name, "北京".getBytes(GB18030));
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, envelope + 8, 16 + journal.getInt(envelope + 8));
        Files.write(
                queue, journal.putInt(envelope + 4, (int) checksum.getValue()).array());

        assertThat(verify().ended(1)).contains("are whole", "at least one has been changed since its cutoff");
    }

    @Test
    void removedDayIsNoticedByWhatIsLeftOrByWhatTheAuditorKnows() throws Exception {
        String head = sha256(manifest(NEXT));
        delete(segments().get(2));
        Files.delete(data.resolve("journal/newest"));
        assertThat(verify().ended(1)).contains("days have been removed", "manifest");

        Files.delete(manifest(NEXT));
        assertThat(verify().ended(1)).contains("days have been removed", "its files");

        for (String member : List.of(SHANGHAI, NANJING, "11003310")) {
            delete(data.resolve("out/" + member + "/" + NEXT));
        }
        assertThat(verify().ended(0)).contains("The chain ends at " + DATE);
        assertThat(verify("--through", NEXT).ended(1)).contains("it was expected");
        assertThat(verify("--head", head).ended(1)).contains("no manifest has the digest");
    }

    @Test
    void removedManifestIsNoticed() throws IOException {
        Files.delete(manifest(DATE));

        assertThat(verify().ended(1)).contains(DATE + ".manifest is missing");
        assertThat(replay("verify").ended(1)).contains("has been removed");
    }

    @Test
    void editedRemovedOrAddedFileIsNoticed() throws IOException {
        Path acom = file(SHANGHAI, "ACOM");
        Path added = Files.copy(acom, acom.resolveSibling("EXTRA"));
        assertThat(verify().ended(1)).contains("EXTRA");

        Files.writeString(acom, Files.readString(added, ISO_8859_1).replaceFirst("GATE0001", "GATE0002"), ISO_8859_1);
        Files.delete(added);
        assertThat(verify().ended(1)).contains(acom + " has been changed");
        assertThat(replay("report", "--date", DATE, "--out", folder).ended(1)).contains("verification failed");

        Files.delete(acom);
        assertThat(verify().ended(1)).contains(acom + " has been removed");

        Path staged =
                data.resolve("staging/" + DATE).resolve(data.resolve("out").relativize(acom));
        Files.createFile(Files.createDirectories(staged.getParent()).resolve(staged.getFileName()));
        assertThat(verify().ended(1)).contains(acom + " has been removed");
        Files.write(staged, Files.readAllBytes(DEMO.resolve(data.relativize(acom))));
        assertThat(verify().ended(0)).contains("have yet to leave staging/");
    }

    @Test
    void manifestThatIsEditedStrippedOrSignedByAnotherIsNoticed() throws IOException {
        String manifest = Files.readString(manifest(NEXT));
        Files.writeString(manifest(NEXT), manifest.replace("centre 00010000", "centre 00010001"));
        assertThat(verify().ended(1)).contains("its signature does not match");

        String unsigned = manifest.substring(0, manifest.indexOf("certificate "));
        Files.writeString(manifest(NEXT), unsigned);
        assertThat(verify().ended(1)).contains("is not signed");

        SigningKey other = SigningKey.generate("00010000", Instant.now());
        String text = unsigned + "certificate " + other.certificate().base64() + "\n";
        Files.writeString(
                manifest(NEXT),
                text + "signature " + Base64.getEncoder().encodeToString(other.sign(text.getBytes(ISO_8859_1))) + "\n");
        assertThat(verify().ended(1)).contains("whose key is in no certificate that was given");

        Files.writeString(manifest(NEXT), manifest.replace("\n", "\r\n"));
        assertThat(verify().ended(1)).contains("binary mode");
    }

    @Test
    void manifestIsInspected() {
        assertThat(Run.of("inspect", manifest(DATE)).ended(0)).contains("previous", "ACOM", "CN=fareswitch centre");
    }
}
