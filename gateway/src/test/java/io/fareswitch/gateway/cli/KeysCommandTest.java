package io.fareswitch.gateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.crypto.KeyName;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code init} and {@code keys}, as an operator uses them. Check values are OpenSSL's. */
class KeysCommandTest {
    private static final String FIRST = "0123456789ABCDEFFEDCBA9876543210";
    private static final String SECOND = "8B1D14A07BAFA074E2A952384D36EB5F";
    private static final String JOINED = "8A3E51C7F2046D9B1C75E8A03B62D94F";
    private static final String ENTER = "enter --member 11002900 --key card_tac_key";

    @TempDir
    Path directory;

    private Path config;
    private String printed;

    @BeforeEach
    void init() {
        config = directory.resolve("centre/fareswitch.toml");
        assertThat(run("", "init", config.getParent().toString())).isZero();
    }

    @Test
    void whatInitWritesStartsAProductionSwitch() throws IOException {
        edit(":7\\d\\d\\d", ":0");
        Configuration configuration = ConfigurationFile.read(config);

        assertThat(configuration.settings().production()).isTrue();
        try (Switch running = Switch.start(configuration)) {
            assertThat(running.status().members()).hasSize(3);
        }
    }

    @Test
    void everyCommentedSettingIsTheDefault() throws IOException {
        Configuration before = ConfigurationFile.read(config);
        edit("(?m)^# (\\w+ = )", "$1");

        assertThat(ConfigurationFile.read(config))
                .usingRecursiveComparison()
                .ignoringFields("outline")
                .isEqualTo(before);
    }

    @Test
    void exampleTerminalsAreServedOnceTheyAreUncommented() throws IOException {
        edit("(?m)^## ", "");
        edit(":7\\d\\d\\d", ":0");

        try (Switch running = Switch.start(ConfigurationFile.read(config))) {
            assertThat(running.addressOf(Protocol.PURSE).getPort()).isPositive();
            assertThat(running.cards().agents())
                    .singleElement()
                    .satisfies(agent -> assertThat(agent.availableFen()).isEqualTo(500_000));
        }
    }

    @Test
    void initOverwritesNothing() throws IOException {
        byte[] store = Files.readAllBytes(config.resolveSibling("keys.store"));
        Files.delete(config);

        assertThat(run("", "init", config.getParent().toString())).isEqualTo(1);

        assertThat(printed).contains("keys.store exists already");
        assertThat(config).doesNotExist();
        assertThat(config.resolveSibling("keys.store")).hasBinaryContent(store);
    }

    @Test
    void componentsAreJoinedAndOnlyCheckValuesAreShown() {
        String typed = "\uFEFF0123 4567 89ab cdef fedc ba98 7654 3210\r\n\r\n" + SECOND;

        assertThat(keys(typed, ENTER + " --check 6198c8")).isZero();

        assertThat(printed).containsSubsequence("08D7B4FB", "69188EB9", "6198C87F");
        assertThat(printed).doesNotContain(FIRST, SECOND, JOINED);
        assertThat(configured(KeyName.CARD_TAC_KEY)).isEqualTo(JOINED);
        assertThat(keys("", "list")).isZero();
        assertThat(printed).containsPattern("11002900 +card_tac_key +double DES +6198C87F +store");
    }

    @Test
    void aFaultyEntryStoresNothing() throws IOException {
        byte[] store = Files.readAllBytes(config.resolveSibling("keys.store"));

        assertRefused(FIRST, ENTER, "ended before component 2 of 2");
        assertRefused(FIRST + "\n" + SECOND + "\n" + JOINED, ENTER, "more components");
        assertRefused(FIRST + "\n" + FIRST, ENTER, "would cancel it");
        assertRefused(FIRST + "\n" + SECOND.substring(16), ENTER, "as long as the first");
        assertRefused(FIRST + "\n" + SECOND + "0", ENTER, "component 2 of 2 must be 16 or 32 hex digits");
        assertRefused(FIRST + "\n" + SECOND, ENTER + " --check 6198C870", "is 6198C87F, not 6198C870");
        assertRefused("0".repeat(16), ENTER + " --components 1", "weak key");
        assertRefused(FIRST.substring(16).repeat(2), ENTER + " --components 1", "weak key");
        assertRefused("0".repeat(100_000), ENTER, "over 65536 characters");
        assertRefused(FIRST + "\n" + SECOND, "enter --member 11002900 --key mak", "--replace overwrites it");
        assertThat(keys("", "generate --member 99999999 --key mak")).isEqualTo(2);
        assertThat(printed).contains("has no member 99999999");

        assertThat(config.resolveSibling("keys.store")).hasBinaryContent(store);
    }

    @Test
    void exportedComponentsGiveTheKeyAgain() throws IOException {
        Path out = directory.resolve("handover");
        String[] export = {"--components", "3", "--out", out.toString()};

        assertThat(keys("", "export --member 11002900 --key mmk", export)).isZero();

        StringBuilder files = new StringBuilder();
        for (int number = 1; number <= 3; number++) {
            Path file = out.resolve("11002900-mmk-" + number + ".txt");
            assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
            files.append(Files.readString(file));
        }
        assertThat((printed + files).replace(" ", "")).doesNotContain(configured(KeyName.MMK));
        assertThat(keys(files.toString(), ENTER + " --components 3")).isZero();
        assertThat(configured(KeyName.CARD_TAC_KEY)).isEqualTo(configured(KeyName.MMK));
        assertThat(keys("", "export --member 11002900 --key mmk", export)).isEqualTo(1);
    }

    @Test
    void aMemberWithoutAMacKeyStopsTheStartUntilItHasOne() {
        String before = configured(KeyName.MAK);
        assertThat(keys("", "remove --member 11002900 --key mac")).isZero();

        assertThatThrownBy(() -> ConfigurationFile.read(config)).hasMessageContaining("is not in the key store");
        keys("", "list");
        assertThat(printed).containsPattern("11002900 +mak +missing");

        assertThat(keys("", "generate --member 11002900 --key mak")).isZero();
        assertThat(configured(KeyName.MAK)).hasSize(32).isNotEqualTo(before);
    }

    @Test
    void onlyATestCentreTakesClearKeysAndNeverTwoOfAKind() throws IOException {
        edit("(?m)^name = \"Shanghai Metro\"", "$0\ncard_load_key = \"" + JOINED + "\"");
        assertThatThrownBy(() -> ConfigurationFile.read(config))
                .hasMessageContaining("is a clear key")
                .hasMessageNotContaining(JOINED);

        edit("# environment = \"production\"", "environment = \"test\"");
        assertThat(configured(KeyName.CARD_LOAD_KEY)).isEqualTo(JOINED);

        edit("card_load_key", "pik");
        assertThatThrownBy(() -> ConfigurationFile.read(config)).hasMessageContaining("is in the key store too");
    }

    @Test
    void aStoredKeyMustSuitTheMembersCipher() throws IOException {
        edit("cipher = \"sm4\"", "cipher = \"des\"");

        assertThatThrownBy(() -> ConfigurationFile.read(config))
                .hasMessageContaining("does not suit the stored mmk of member 11003010, which is SM4");
    }

    @Test
    void thePassphraseCanBeChanged() throws IOException {
        String before = configured(KeyName.MAK);
        Path next = Files.writeString(config.resolveSibling("next"), "一二三四五六七八九十百千\n");
        Files.setPosixFilePermissions(next, PosixFilePermissions.fromString("rw-------"));

        assertThat(keys("", "passphrase --new", next.toString())).isZero();

        assertThat(keys("", "list")).isEqualTo(2);
        assertThat(printed).contains("keys.passphrase does not open the key store");
        edit("keys\\.passphrase", "next");
        assertThat(configured(KeyName.MAK)).isEqualTo(before);
    }

    private void assertRefused(String input, String words, String cause) {
        assertThat(keys(input, words)).isEqualTo(1);
        assertThat(printed).contains(cause).doesNotContain(FIRST, SECOND, JOINED);
    }

    private String configured(KeyName name) {
        return ConfigurationFile.read(config)
                .keys()
                .byMember()
                .get("11002900")
                .byName()
                .get(name)
                .hex();
    }

    private void edit(String pattern, String replacement) throws IOException {
        Files.writeString(config, Files.readString(config).replaceAll(pattern, replacement));
    }

    private int keys(String input, String words, String... more) {
        return run(
                input,
                Stream.of(("keys " + words).split(" "), more, new String[] {"--config", config.toString()})
                        .flatMap(Stream::of)
                        .toArray(String[]::new));
    }

    private int run(String input, String... arguments) {
        StringWriter text = new StringWriter();
        PrintWriter writer = new PrintWriter(text, true);
        InputStream standardInput = System.in;
        System.setIn(new ByteArrayInputStream(input.getBytes(UTF_8)));
        try {
            return Main.commandLine().setOut(writer).setErr(writer).execute(arguments);
        } finally {
            System.setIn(standardInput);
            printed = text.toString();
        }
    }
}
