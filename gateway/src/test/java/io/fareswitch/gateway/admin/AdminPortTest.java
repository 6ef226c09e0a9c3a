package io.fareswitch.gateway.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdminPortTest {
    @TempDir
    static Path directory;

    private static Switch running;
    private static DataDirectory data;
    private static Contact contact;

    @BeforeAll
    static void start() throws IOException {
        Path file = Files.writeString(directory.resolve("fareswitch.toml"), """
                [centre]
                id = "00010000"
                environment = "test"
                data = "data"
                [timing]
                cutoff = "manual"
                [[member]]
                id = "11002900"
                online = "127.0.0.1:0"
                mak = "2222222222222222"
                """);
        running = Switch.start(ConfigurationFile.read(file));
        data = ConfigurationFile.dataDirectory(file);
        contact = Contact.read(data.adminContact());
    }

    @AfterAll
    static void stop() {
        running.close();
    }

    @Test
    void healthNeedsNoToken() throws IOException {
        assertThat(ask("GET", "/health", "")).isEqualTo(200);
        assertThat(ask("HEAD", "/health", "")).isEqualTo(200);
    }

    @Test
    void theRestNeedsTheWholeToken() throws IOException {
        assertThat(ask("GET", "/status", "bearer " + contact.token())).isEqualTo(200);
        assertThat(ask("GET", "/cutoff", "Bearer " + contact.token())).isEqualTo(404);
        assertThat(ask("GET", "/status", "")).isEqualTo(401);
        assertThat(ask("POST", "/cutoff", "Bearer ")).isEqualTo(401);
        assertThat(ask("POST", "/cutoff", "Bearer " + contact.token().substring(1)))
                .isEqualTo(401);
        assertThat(running.status().closingDay()).isNull();
    }

    @Test
    void onlyItsOwnerCanReadTheToken() throws IOException {
        assumeTrue(directory.getFileSystem().supportedFileAttributeViews().contains("posix"));

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data.adminContact())))
                .isEqualTo("rw-------");
    }

    @Test
    void aDeadSwitchsContactDoesNotReachTheOneThatTookItsPort(@TempDir Path other) throws IOException {
        DataDirectory dead = new DataDirectory(other);
        new Contact(contact.host(), contact.port(), "stale").write(dead.adminContact());

        assertThatThrownBy(new AdminClient(dead)::cutoff).hasMessageStartingWith("no switch is running on " + other);
    }

    @Test
    void aDamagedContactIsNamedAndNotQuoted(@TempDir Path other) throws IOException {
        DataDirectory damaged = new DataDirectory(other);
        Files.writeString(damaged.adminContact(), "{\"token\": abcdef");

        assertThatThrownBy(new AdminClient(damaged)::status)
                .hasMessageContaining("admin.json is damaged")
                .hasMessageNotContaining("abcdef");
    }

    private static int ask(String method, String path, String authorisation) throws IOException {
        HttpURLConnection connection = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + contact.port() + path).toURL().openConnection(Proxy.NO_PROXY);
        try {
            connection.setRequestMethod(method);
            if (!authorisation.isEmpty()) {
                connection.setRequestProperty("Authorization", authorisation);
            }
            return connection.getResponseCode();
        } finally {
            connection.disconnect();
        }
    }
}
