package io.fareswitch.gateway.endtoend;

import static io.fareswitch.gateway.endtoend.IsoMember.text;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING_CARD;
import static io.fareswitch.gateway.endtoend.TwoCities.SHANGHAI;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.solab.iso8583.IsoMessage;
import com.sun.jna.NativeLibrary;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.cli.Run;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.gateway.crypto.Algorithm;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.KeySource;
import io.fareswitch.gateway.crypto.PinBlock;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.crypto.TokenPlan;
import io.fareswitch.gateway.fixture.Http;
import io.fareswitch.gateway.fixture.Program;
import io.fareswitch.gateway.keystore.KeyLabel;
import io.fareswitch.gateway.keystore.KeyStore;
import io.fareswitch.gateway.keystore.Passphrase;
import io.fareswitch.gateway.token.Cryptoki;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import javax.crypto.spec.SecretKeySpec;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shanghai's keys in SoftHSM2 or in NSS. Nanjing's are SM4, and stay in software. */
@Tag("system")
class TokenTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final String PIK = "7CA110454A1A6E570131D9619DC1376E";
    private static final String MMK = "3849674C2602319E04B915BA43FEB5B6";
    private static final String PIN = "12345678";

    @TempDir
    Path directory;

    private TwoCities cities;
    private volatile Behaviour behaviour = Behaviour.SOUND;
    private final CompletableFuture<Boolean> mended = new CompletableFuture<>();

    /** Only NSS can wrap a key under triple DES. */
    enum Module {
        SOFTHSM,
        NSS
    }

    enum Behaviour {
        SOUND,
        HUNG,
        SLOW,
        REMOVED
    }

    @ParameterizedTest
    @EnumSource(Module.class)
    void keysThatAreMovedInMakeTheStandardsMacsAndAreInNoFile(Module module) throws Exception {
        configure(module);
        assertThatThrownBy(() -> ConfigurationFile.read(cities.file())).hasMessageContaining("keys move");
        assertThat(command("keys", "move")).contains("Moved the mak of member 11002900");
        assertThat(command("keys", "list")).containsPattern("11002900 +mak +double DES +08D7B4FB +token");
        assertThat(KeySettings.of(cities.file()).store().read()).isEmpty();

        try (Switch running = start();
                IsoMember shanghai = cities.shanghai();
                IsoMember nanjing = cities.nanjing()) {
            shanghai.buys(nanjing, 1, NANJING_CARD, 200);
            nanjing.buys(shanghai, 1, "3104770000000000001", 300);
            assertThat(running.cutoff().positions().get(0).acquiredFen()).isEqualTo(200);
        }

        cities.verify();
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                try (InputStream in = Files.newInputStream(file)) {
                    String content = new String(in.readNBytes(4 << 20), StandardCharsets.ISO_8859_1);
                    for (String key : List.of(TwoCities.SHANGHAI_KEY, PIK, MMK)) {
                        assertThat(content.contains(key)
                                        || content.contains(new String(HEX.parseHex(key), StandardCharsets.ISO_8859_1)))
                                .as("a key in %s", file)
                                .isFalse();
                    }
                }
            }
        }
    }

    /** The expected values are the JDK's, and the clear PIN block is ISO 9564's format 0 of 123456. */
    @ParameterizedTest
    @EnumSource(Module.class)
    void aKeyMadeInTheTokenTravelsUnderTheMasterKeyAndTakesAPin(Module module) throws Exception {
        configure(module);
        command("keys", "move");
        Configuration configuration = ConfigurationFile.read(cities.file());
        byte[] clearBlock = HEX.parseHex("06123456FFFFEDCB");

        try (SecurityModule keys = configuration.keys().open(configuration.settings())) {
            int master = keys.configured(0, KeyName.MMK);
            for (Algorithm algorithm : List.of(Algorithm.DOUBLE_DES, Algorithm.SINGLE_DES)) {
                byte[] wrapped = keys.generate(master, algorithm);
                byte[] made = des(false, HEX.parseHex(MMK), wrapped);
                int key = keys.unwrap(master, wrapped);
                assertThat(keys.checkValue(key))
                        .isEqualTo(ByteBuffer.wrap(des(true, made, new byte[8])).getInt());

                PinBlock block = new PinBlock();
                block.card(new UnsafeBuffer(NANJING_CARD.getBytes(UTF_8)), 0, NANJING_CARD.length());
                block.set(
                        ByteBuffer.wrap(des(true, HEX.parseHex(PIK), clearBlock))
                                .getLong(),
                        0);
                assertThat(keys.translatePin(keys.configured(0, KeyName.PIK), key, block))
                        .isTrue();
                assertThat(block.first())
                        .isEqualTo(ByteBuffer.wrap(des(true, made, clearBlock)).getLong());
                keys.forget(key);
            }
        }
    }

    @Test
    void aMasterKeyIsNotMovedIntoATokenThatCannotWrapUnlessTheHostMay() throws Exception {
        configure(Module.SOFTHSM);
        cities.edit("unwrap = \"host\"", "");

        assertThat(Run.of("keys", "move", "--config", cities.file()).ended(1)).contains("unwrap = \"host\"");
        assertThat(KeySettings.of(cities.file()).store().read()).hasSize(3);
    }

    @ParameterizedTest
    @EnumSource(names = {"HUNG", "SLOW", "REMOVED"})
    void aFailingTokenGivesA7AndHoldsUpNobodyElseUntilItIsBack(Behaviour failure) throws Exception {
        configure(Module.SOFTHSM);
        command("keys", "move");
        try (Switch running = start();
                IsoMember shanghai = cities.shanghai();
                IsoMember nanjing = cities.nanjing()) {
            shanghai.send(shanghai.purchase(1, NANJING_CARD, 100));
            IsoMessage inFlight = nanjing.receive(0x200);
            Http http = new Http(running.adminAddress());

            behaviour = failure;
            shanghai.trustEverything();
            for (int trace = 2;
                    !shanghai.gets(shanghai.purchase(trace, "9999990000000000", 200))
                            .equals("A7");
                    trace++) {
                assertThat(trace).isLessThan(20);
            }
            assertThat(http.get("/health").body()).contains("the token is out of service");
            nanjing.answer(inFlight, "00");
            IsoMessage reversal = nanjing.receive(0x420);
            assertThat(text(reversal, 60)).startsWith("4363");
            nanjing.answer(reversal, "00");
            nanjing.buys(nanjing, 1, NANJING_CARD, 400);
            assertThat(http.metric("transactions_total{member=\"11002900\",result=\"00\",type=\"request\"}"))
                    .isZero();

            behaviour = Behaviour.SOUND;
            mended.complete(true);
            Fareswitch.await(
                    "the token is back", () -> running.status().problems().isEmpty());
            shanghai.buys(nanjing, 100, NANJING_CARD, 800);
            assertThat(running.cutoff().positions().get(0).acquiredFen()).isEqualTo(800);
        }
        cities.verify();
    }

    private Switch start() throws IOException {
        Configuration read = ConfigurationFile.read(cities.file());
        TokenPlan plan = read.keys().token().orElseThrow();
        KeySource keys = new KeySource(
                read.keys().byMember(),
                read.keys().signing(),
                Optional.of(new TokenPlan(
                        plan.token(), plan.centre(), plan.members(), plan.unwrapsOnHost(), this::misbehaving)));
        return Switch.start(new Configuration(
                read.settings(),
                read.data(),
                read.zone(),
                read.admin(),
                read.durability(),
                read.minFreeBytes(),
                read.snapshotEvery(),
                read.tuning(),
                read.idleProbe(),
                read.idleDrop(),
                read.members(),
                read.fileAccess(),
                read.folders(),
                keys,
                read.terminals(),
                read.stopWait(),
                read.console(),
                read.tls(),
                read.outline()));
    }

    private Cryptoki misbehaving(Path file) {
        Cryptoki library = Cryptoki.load(file);
        return (call, arguments) -> {
            if (behaviour == Behaviour.HUNG) {
                mended.join();
            } else if (behaviour == Behaviour.SLOW) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(150));
            } else if (behaviour == Behaviour.REMOVED && call != Cryptoki.Call.FINALIZE) {
                return 0x32;
            }
            return library.call(call, arguments);
        };
    }

    private void configure(Module module) throws Exception {
        cities = new TwoCities(directory, "process", "10m");
        cities.configure();
        cities.edit("warm_up = ", "warm_up = \"off\" # ");
        cities.edit("mak = \"" + TwoCities.SHANGHAI_KEY + "\"", "");
        Path pin = Files.writeString(directory.resolve("pin"), PIN + "\n");
        Files.setPosixFilePermissions(pin, PosixFilePermissions.fromString("rw-------"));
        Path tokens = Files.createDirectory(directory.resolve("tokens"));
        cities.append("""
                [keys]
                store = "keys.store"
                passphrase_file = "keys.passphrase"
                [keys.token]
                pin_file = "pin"
                except = ["11003010"]
                allowance = "50ms"
                timeout = "2s"
                """ + (module == Module.NSS ? nss(tokens) : softHsm(tokens)));
        new KeyStore(directory.resolve("keys.store"), Passphrase.create(directory.resolve("keys.passphrase")))
                .update(stored -> Map.of(KeyName.MAK, TwoCities.SHANGHAI_KEY, KeyName.PIK, PIK, KeyName.MMK, MMK)
                        .forEach((name, hex) ->
                                stored.put(new KeyLabel(SHANGHAI, name), ClearKey.parse(Cipher.DES, hex))));
    }

    private String softHsm(Path tokens) throws Exception {
        Path settings =
                Files.writeString(directory.resolve("softhsm2.conf"), "directories.tokendir = " + tokens + "\n");
        NativeLibrary.getInstance("c")
                .getFunction("setenv")
                .invokeInt(new Object[] {"SOFTHSM2_CONF", settings.toString(), 1});
        Program.run(
                        directory,
                        "",
                        "env",
                        "SOFTHSM2_CONF=" + settings,
                        "softhsm2-util",
                        "--init-token",
                        "--free",
                        "--label",
                        "centre",
                        "--pin",
                        PIN,
                        "--so-pin",
                        PIN)
                .succeeded();
        return "library = \"/usr/lib/softhsm/libsofthsm2.so\"\nlabel = \"centre\"\nunwrap = \"host\"\n";
    }

    private String nss(Path tokens) throws Exception {
        Program.run(directory, "", "certutil", "-N", "-d", "sql:" + tokens, "-f", "pin")
                .succeeded();
        String library = Program.run(directory, "", "sh", "-c", "ls /usr/lib/*/libsoftokn3.so")
                .succeeded()
                .strip();
        return "library = \"" + library + "\"\nlabel = \"NSS Certificate DB\"\nparameters = \"configdir='sql:" + tokens
                + "'\"\n";
    }

    /** In this process, whose environment names the token. */
    private String command(String... words) {
        return Run.of(Stream.concat(
                                Stream.of(words),
                                Stream.of("--config", cities.file().toString()))
                        .toArray())
                .ended(0);
    }

    private static byte[] des(boolean encrypt, byte[] key, byte[] blocks) throws Exception {
        byte[] triple = new byte[24];
        for (int i = 0; i < triple.length; i++) {
            triple[i] = key[i % key.length];
        }
        javax.crypto.Cipher cipher = javax.crypto.Cipher.getInstance("DESede/ECB/NoPadding");
        cipher.init(
                encrypt ? javax.crypto.Cipher.ENCRYPT_MODE : javax.crypto.Cipher.DECRYPT_MODE,
                new SecretKeySpec(triple, "DESede"));
        return cipher.doFinal(blocks);
    }
}
