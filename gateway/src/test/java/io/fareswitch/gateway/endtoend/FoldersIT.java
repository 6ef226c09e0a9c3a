package io.fareswitch.gateway.endtoend;

import static io.fareswitch.gateway.endtoend.FolderCentre.PUBLISHED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.apache.sshd.sftp.client.SftpClient;
import org.apache.sshd.sftp.client.SftpClientFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SFTP and FTP with Java's clients. */
class FoldersIT {
    private static final String NAME = "20200102/UB26122129000000000001";
    private static final Duration PATIENCE = Duration.ofSeconds(Fareswitch.PATIENCE_S);

    @Test
    void memberSendsAndFetchesItsOwnFilesOnly(@TempDir Path directory) throws Exception {
        try (FolderCentre centre = FolderCentre.start(directory, "", "password = \"open sesame\"");
                SshClient client = SshClient.setUpDefaultClient()) {
            client.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
            client.setKeyIdentityProvider(KeyIdentityProvider.EMPTY_KEYS_PROVIDER);
            client.start();
            assertThatThrownBy(() -> logIn(client, centre, TwoCities.SHANGHAI, "wrong"))
                    .hasMessageContaining("authentication");
            assertThatThrownBy(() -> logIn(client, centre, TwoCities.NANJING, FolderCentre.PASSWORD))
                    .hasMessageContaining("authentication");
            SftpClient sftp = SftpClientFactory.instance()
                    .createSftpClient(logIn(client, centre, TwoCities.SHANGHAI, FolderCentre.PASSWORD));
            assertThat(sftp.readDir("/"))
                    .extracting(SftpClient.DirEntry::getFilename)
                    .containsExactly("11002900");
            assertThat(sftp.read("20200102/" + PUBLISHED)).hasContent(FolderCentre.RECORDS);
            assertThatThrownBy(() -> sftp.stat("../11003010/20200102/" + PUBLISHED))
                    .hasMessageContaining("no such file");
            assertThatThrownBy(() -> sftp.remove("20200102/" + PUBLISHED)).hasMessageContaining("only be read");
            assertThatThrownBy(() -> sftp.symLink(NAME, "/")).hasMessageContaining("does not do that");
            assertThatThrownBy(() -> sftp.write(NAME)).hasMessageContaining("NAME_temp");
            try (OutputStream out = sftp.write(NAME + "_temp")) {
                out.write(FolderCentre.BLACKLIST.getBytes(StandardCharsets.US_ASCII));
            }
            sftp.setStat(NAME + "_temp", new SftpClient.Attributes().size(0));
            assertThatThrownBy(() -> sftp.rename(NAME + "_temp", "/11003010/" + NAME))
                    .hasMessageContaining("files go in /11002900/");
            sftp.rename(NAME + "_temp", NAME);
            assertThatThrownBy(() -> sftp.write(NAME + "_temp")).hasMessageContaining("accepted already");
            String url =
                    "ftp://11002900:open%20sesame@127.0.0.1:" + centre.ftp() + "/20200102/" + PUBLISHED + ";type=i";
            try (InputStream in = new URL(url).openStream()) {
                assertThat(new String(in.readAllBytes(), StandardCharsets.US_ASCII))
                        .isEqualTo(FolderCentre.RECORDS);
            }
            assertThat(centre.process().terminate().err()).contains("SHA256:").doesNotContain("sesame", "Exception");
        }
    }

    private static ClientSession logIn(SshClient client, FolderCentre centre, String user, String password)
            throws IOException {
        ClientSession session = client.connect(user, "127.0.0.1", centre.sftp())
                .verify(PATIENCE)
                .getSession();
        session.addPasswordIdentity(password);
        session.auth().verify(PATIENCE);
        return session;
    }
}
