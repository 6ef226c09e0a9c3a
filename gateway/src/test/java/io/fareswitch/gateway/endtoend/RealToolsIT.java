package io.fareswitch.gateway.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.gateway.config.PasswordHash;
import io.fareswitch.gateway.exchange.Packing;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against the real sftp, lftp, compress and 7z. */
@Tag("system")
class RealToolsIT {
    private static final String ZIP_KEY = "00112233445566778899AABBCCDDEEFF";
    private static final String OLD = "-oKexAlgorithms=diffie-hellman-group1-sha1 -c 3des-cbc -oMACs=hmac-sha1-96"
            + " -oHostKeyAlgorithms=ssh-rsa -oPubkeyAcceptedKeyTypes=ssh-rsa";

    @TempDir
    Path directory;

    @Test
    void sftpResumesHandsInAndFetches() throws Exception {
        try (FolderCentre centre = start("")) {
            String name = "UB26122129000000000001.Z";
            sh("compress -cf <ub >ub.Z; head -c 20 ub.Z >part");
            sh(sftp(centre, "-i ed25519", "put part " + name + "_temp"));
            sh(sftp(
                    centre,
                    "-i ecdsa",
                    "reput ub.Z %1$s_temp\nchmod 600 %1$s_temp\nrename %1$s_temp %1$s".formatted(name)));
            assertThat(sh(sftp(
                            centre,
                            "-i rsa",
                            "-put ub " + name
                                    + "_temp\nls -l\nget INF20010251B.Z\nget 11002900_2_02_0_1797811200000.zip z.zip")))
                    .contains("accepted already", FolderCentre.PUBLISHED)
                    .doesNotContain(directory.toString());
            assertThat(sh("compress -dc <INF20010251B.Z")).isEqualTo(FolderCentre.RECORDS);
            assertThat(sh("7z x -so -p" + ZIP_KEY + " z.zip")).isEqualTo(FolderCentre.RECORDS);
            assertThat(sh("! " + sftp(centre, "-i rsa " + OLD, "pwd"))).contains("no matching key exchange");
            assertThat(sh("stat -c %a data/sftp-host-keys/*")).isEqualTo("600\n600\n600\n");
        }
    }

    @Test
    void oldAlgorithmsWorkWhenAskedFor() throws Exception {
        try (FolderCentre centre = start("sftp_old_algorithms = \"yes\"")) {
            assertThat(sh(sftp(centre, "-i rsa " + OLD, "pwd"))).contains("/11002900/20200102");
        }
    }

    @Test
    void lftpResumesHandsInAndFetchesInBinary() throws Exception {
        try (FolderCentre centre = start("")) {
            String lftp = "lftp -p " + centre.ftp()
                    + " -u '11002900,open sesame' -e 'set cmd:fail-exit yes; set net:max-retries 1;"
                    + " cd 20200102; %s; bye' 127.0.0.1";
            String name = "UB26122129000000000001";
            sh("head -c 20 ub >part");
            assertThat(sh(lftp.formatted(
                            "put part -o %1$s_temp; put -c ub -o %1$s_temp; chmod 600 %1$s_temp; ls; mv %1$s_temp %1$s"
                                    .formatted(name))))
                    .contains(name + "_temp");
            assertThat(sh("! " + lftp.formatted("put ub -o " + name + "_temp"))).contains("accepted already");
            assertThat(sh("! " + lftp.formatted("put ub -o " + name))).contains("NAME_temp");
            assertThat(sh("! "
                            + lftp.formatted(
                                    "put part -o %1$s_temp; mv %1$s_temp %1$s".formatted("UB26122129000000000002"))))
                    .contains("550", "wanted");
            sh(lftp.formatted("set ftp:passive-mode no; get INF20010251B -o got"));
            assertThat(Files.readString(directory.resolve("got"))).isEqualTo(FolderCentre.RECORDS);
        }
    }

    @Test
    void packingAgreesWithCompressAnd7z() throws Exception {
        byte[] noise = new byte[3 << 20];
        new Random(1).nextBytes(noise);
        Path plain = directory.resolve("plain");
        Path back = directory.resolve("back");
        for (byte[] bytes : List.of(
                new byte[0], new byte[1], noise, FolderCentre.RECORDS.repeat(9).getBytes(StandardCharsets.US_ASCII))) {
            Packing.compress(Files.write(plain, bytes), directory.resolve("ours.Z"));
            sh("compress -dc <ours.Z | cmp - plain && compress -cf <plain >theirs.Z");
            Packing.uncompress(directory.resolve("theirs.Z"), back);
            assertThat(Files.mismatch(plain, back)).isEqualTo(-1);
            sh("rm -f a.zip back; 7z a -tzip -mem=AES256 -p" + ZIP_KEY + " a.zip plain");
            assertThat(Packing.unzip(directory.resolve("a.zip"), ZIP_KEY, back)).isEqualTo("plain");
            assertThat(Files.mismatch(plain, back)).isEqualTo(-1);
        }
    }

    private FolderCentre start(String files) throws Exception {
        Files.writeString(directory.resolve("ub"), FolderCentre.BLACKLIST);
        String keys = sh("for t in ed25519 ecdsa rsa; do ssh-keygen -q -t $t -N '' -C me -f $t;"
                + " echo \"'$(cat $t.pub)',\"; done");
        return FolderCentre.start(
                directory,
                files,
                "ssh_keys = [" + keys + "]\npassword_hash = \""
                        + PasswordHash.of(FolderCentre.PASSWORD).text() + "\"");
    }

    private static String sftp(FolderCentre centre, String options, String commands) {
        return "sftp -F /dev/null -oUserKnownHostsFile=known -oStrictHostKeyChecking=accept-new"
                + " -oIdentitiesOnly=yes -b - " + options + " -P " + centre.sftp()
                + " 11002900@127.0.0.1 <<END\ncd 20200102\n" + commands + "\nEND\n";
    }

    /** What a script that succeeds prints. */
    private String sh(String script) throws Exception {
        Path printed = directory.resolve("printed");
        ProcessBuilder builder = new ProcessBuilder("bash", "-c", script)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(printed.toFile());
        builder.environment().put("HOME", directory.toString());
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(Fareswitch.PATIENCE_S, TimeUnit.SECONDS))
                    .as(script)
                    .isTrue();
            String text = Files.readString(printed, StandardCharsets.ISO_8859_1);
            assertThat(process.exitValue()).as("%s: %s", script, text).isZero();
            return text;
        } finally {
            process.destroyForcibly();
        }
    }
}
