package io.fareswitch.gateway.endtoend;

import static io.fareswitch.gateway.endtoend.FolderCentre.PUBLISHED;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URL;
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
                out.write(FolderCentre.BLACKLIST.getBytes(US_ASCII));
            }
            sftp.setStat(NAME + "_temp", new SftpClient.Attributes().size(0));
            assertThatThrownBy(() -> sftp.rename(NAME + "_temp", "/11003010/" + NAME))
                    .hasMessageContaining("files go in /11002900/");
            sftp.rename(NAME + "_temp", NAME);
            assertThatThrownBy(() -> sftp.write(NAME + "_temp")).hasMessageContaining("accepted already");
            String url =
                    "ftp://11002900:open%20sesame@127.0.0.1:" + centre.ftp() + "/20200102/" + PUBLISHED + ";type=i";
            try (InputStream in = new URL(url).openStream()) {
                assertThat(new String(in.readAllBytes(), US_ASCII)).isEqualTo(FolderCentre.RECORDS);
            }
            assertThat(centre.process().terminate().err()).contains("SHA256:").doesNotContain("sesame", "Exception");
        }
    }

    /** A client that would translate line ends itself hides the fault, so this one speaks RFC 959 by hand. */
    @Test
    void ftpChangesNoLineEndAfterTypeA(@TempDir Path directory) throws Exception {
        try (FolderCentre centre = FolderCentre.start(directory, "", "password = \"open sesame\"");
                Socket control = connect(centre.ftp())) {
            Ftp ftp = new Ftp(control, new BufferedReader(new InputStreamReader(control.getInputStream(), US_ASCII)));
            ftp.expect(220);
            ftp.ask("USER " + TwoCities.SHANGHAI, 331);
            ftp.ask("PASS " + FolderCentre.PASSWORD, 230);
            ftp.ask("TYPE A", 200);

            assertThat(ftp.fetch("20200102/" + PUBLISHED)).isEqualTo(FolderCentre.RECORDS);

            String mixed = "one\r\ntwo\nthree\rfour";
            try (Socket data = ftp.begin("STOR " + NAME + "_temp")) {
                data.getOutputStream().write(mixed.getBytes(US_ASCII));
            }
            ftp.expect(226);
            assertThat(ftp.fetch(NAME + "_temp")).isEqualTo(mixed);
        }
    }

    private record Ftp(Socket control, BufferedReader replies) {
        String expect(int code) throws IOException {
            String reply = String.valueOf(replies.readLine());
            assertThat(reply).startsWith(code + " ");
            return reply;
        }

        String ask(String command, int code) throws IOException {
            control.getOutputStream().write((command + "\r\n").getBytes(US_ASCII));
            return expect(code);
        }

        Socket begin(String command) throws IOException {
            Socket data = connect(Integer.parseInt(ask("EPSV", 229).replaceFirst(".*\\|([0-9]+)\\|.*", "$1")));
            ask(command, 150);
            return data;
        }

        String fetch(String name) throws IOException {
            try (Socket data = begin("RETR " + name)) {
                String content = new String(data.getInputStream().readAllBytes(), US_ASCII);
                expect(226);
                return content;
            }
        }
    }

    private static Socket connect(int port) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout((int) PATIENCE.toMillis());
        return socket;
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
