package io.fareswitch.gateway.config;

import static io.fareswitch.gateway.config.Sample.KEY;
import static io.fareswitch.gateway.config.Sample.TEXT;
import static io.fareswitch.gateway.config.Sample.lineIn;
import static io.fareswitch.gateway.config.Sample.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.engine.settings.Timing;
import io.fareswitch.journal.Durability;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationFileTest {
    private static final String SECOND_MEMBER = """

            [[member]]
            id = "11003200"
            online = "127.0.0.1:7102"
            bins = ["310483"]
            mak = "2222222222222222"
            """;

    private Sample sample;

    @BeforeEach
    void inANewDirectory(@TempDir Path folder) {
        sample = new Sample(folder);
    }

    @Test
    void whatIsLeftOutHasItsDefault() {
        Configuration read = sample.read(
                "[centre]\nid = \"00010000\"\nenvironment = \"test\"\ndata = \"var/data\"\n" + SECOND_MEMBER);

        Timing timing = read.settings().timing();
        assertThat(read.data().root()).isEqualTo(sample.folder().resolve("var/data"));
        assertThat(read.zone()).isEqualTo(ZoneId.of("Asia/Shanghai"));
        assertThat(read.durability()).isEqualTo(Durability.DISK);
        assertThat(timing.cutoffMinute()).isEqualTo(23 * 60);
        assertThat(timing.cutoffWindowNs()).isEqualTo(180_000_000_000L);
        assertThat(timing.issuerTimeoutNs()).isEqualTo(30_000_000_000L);
        assertThat(timing.resendNs()).isEqualTo(10_000_000_000L);
        assertThat(read.idleProbe()).isEqualTo(Duration.ofMinutes(2));
        assertThat(read.idleDrop()).isEqualTo(Duration.ofMinutes(3));
        assertThat(read.settings().fees()).isEmpty();
        assertThat(read.terminals().addresses()).isEmpty();
    }

    @Test
    void valuesAreReadInTheirUnits() {
        String text = with(TEXT, "[journal]", "min_free = \"2GB\"\ndurability = \"process\"");
        text = with(text, "[timing]", "resend = \"250ms\"\nidle_drop = \"1h\"");
        text = with(text, "[[fee]]", "issuer_service = \"0.0001%\"");
        Configuration read = sample.read(with(text, "[centre]", "admin = \"[::1]:7180\""));

        assertThat(read.minFreeBytes()).isEqualTo(2_147_483_648L);
        assertThat(read.durability()).isEqualTo(Durability.PROCESS);
        assertThat(read.settings().timing().cutoffMinute()).isEqualTo(1350);
        assertThat(read.settings().timing().resendNs()).isEqualTo(250_000_000);
        assertThat(read.idleDrop()).isEqualTo(Duration.ofHours(1));
        assertThat(read.settings().fees()).containsEntry("purchase", new FeeRule(7500, 0, 1));
        assertThat(read.admin()).isEqualTo(new InetSocketAddress("::1", 7180));
        assertThat(read.settings().members().get(0).name()).isEqualTo("上海地铁（一号线）");
        assertThat(read.terminals().addresses()).hasSize(2);
    }

    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [centre]            | id = "1234567"                   | must be 8 to 11 digits
            [centre]            | id = 10010000                    | must be text in quotes
            [centre]            | environment = "prod"             | must be one of "production", "test"
            [centre]            | zone = "Asia/Beijing"            | must be a time zone
            [centre]            | data = " "                       | must be the path of a directory
            [centre]            | data = "C:\\fareswitch\\new"     | write a backslash twice
            [centre]            | admin = "7180"                   | must be an address and a port
            [centre]            | admin = "127.0.0.1:65536"        | a port up to 65535
            [centre]            | admin = "centre.invalid:7180"    | must use an IP address
            [journal]           | durability = "none"              | must be one of "disk", "process"
            [journal]           | min_free = "256"                 | a number and a unit (KB, MB or GB)
            [journal]           | snapshot_every = 0               | must be a whole number from 1
            [timing]            | cutoff = "24:00"                 | must be a time such as "23:00", or "manual"
            [timing]            | cutoff = 23:00:00                | must be text in quotes
            [timing]            | cutoff_window = "3"              | a number and a unit (ms, s, m or h)
            [timing]            | issuer_timeout = "0s"            | must be from 1ms to 12h
            [timing]            | resend = "13h"                   | must be from 1ms to 12h
            [timing]            | idle_probe = "1.5m"              | a number and a unit
            [timing]            | idle_probe = "3m"                | must be shorter than "idle_drop"
            [timing]            | idle_drop = "-1m"                | a number and a unit
            [timing]            | idle_drop = "1m"                 | must be longer than "idle_probe"
            [timing]            | sessions = "12:00"               | must be a list
            [timing]            | sessions = ["manual"]            | times, such as
            [timing]            | pre_authorisation_days = "30"    | without quotes
            [limits]            | transactions_per_day = 500000001 | from 1 to 500000000
            [limits]            | in_flight = -1                   | from 1 to 1000000
            [limits]            | stored_advices = 1.5             | must be a whole number
            [limits]            | pre_authorisations = true        | must be a whole number
            [[member]]          | id = "1100290A"                  | must be 8 to 11 digits
            [[member]]          | id = "000010000"                 | is taken by the centre
            [[member]]          | name = ""                        | must be 1 to 100 characters
            [[member]]          | name = "one\\ntwo"               | control character
            [[member]]          | city = "290"                     | must be 4 digits
            [[member]]          | online = "127.0.0.256:7101"      | must use an IP address
            [[member]]          | files = "127.0.0.1"              | must be an address and a port
            [[member]]          | allow = ["::1", "10.0.0.0/33"]   | 0 to 32 bits after the slash (item 2)
            [[member]]          | allow = ["1::2::3"]              | is not a valid IPv6 address
            [[member]]          | bins = [310477]                  | must be text in quotes
            [[member]]          | bins = ["310477", "310477"]      | BIN 310477
            [[member]]          | dialect = "iso"                  | must be one of "jtt", "cup"
            [[member]]          | messages = "both"                | must be one of "single", "dual"
            [[member]]          | subscriptions = ["XCOM"]         | must be one of
            [[member]]          | cipher = "aes"                   | must be one of "des", "sm4"
            [[member]]          | mmk = "8A3E51C7F2046D9B0"        | 16 or 32 hex digits
            [[member]]          | mak = "8A3E51C7F2O46D9B"         | 16 or 32 hex digits
            [[member]]          | pik = ["8A3E51C7F2046D9B"]       | must be text in quotes
            [[member]]          | card_load_key = "8A3E"           | hex digits
            [[member]]          | card_tac_key = ""                | hex digits
            [[fee]]             | transaction = "sale"             | must be one of
            [[fee]]             | interchange = "0.75"             | must be a percentage
            [[fee]]             | acquirer_service = "0,05%"       | must be a percentage
            [[fee]]             | issuer_service = "100.0001%"     | must be at most 100%
            [purse]             | listen = "7301"                  | must be an address and a port
            [[purse.terminal]]  | id = "KIOSK1"                    | must be 8 ASCII characters
            [[purse.terminal]]  | merchant = "2900"                | must be 15 ASCII characters
            [[purse.terminal]]  | member = "11003200"              | must be the id of a [[member]]
            [[purse.terminal]]  | tmk = "8A3E51C7F2046D9B00"       | must be 16 or 32 hex digits
            [[purse.operator]]  | id = "no.1"                      | must be 1 to 16 letters or digits
            [[purse.operator]]  | password = "8A3E51C7F2046D9B0"   | must be 1 to 16 ASCII characters
            [agents]            | listen = ""                      | must be an address and a port
            [agents]            | member = "00010000"              | must be the id of a [[member]]
            [[agents.terminal]] | id = "2900"                      | must be 12 digits
            [[agents.operator]] | id = "1"                         | must be 8 digits
            [[agents.operator]] | password = ""                    | must be 1 to 100 characters
            [[agents.operator]] | credit_limit = "5,000.00"        | an amount in yuan
            [[agents.operator]] | single_limit = "0.001"           | an amount in yuan
            """)
    void aBadValueIsNamedByItsLineKeyAndCause(String table, String line, String cause) {
        assertThat(sample.error(with(TEXT, table, line)))
                .startsWith("line " + lineIn(table) + ": \"" + line.split(" ")[0] + "\" in " + table + " ")
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "[centre], enviroment, environment",
        "[journal], Durability, durability",
        "[timing], issuer-timeout, issuer_timeout",
        "[limits], inflight, in_flight",
        "[[member]], bin, bins",
        "[[fee]], interchange_fee, interchange",
        "[purse], listens, listen",
        "[[purse.terminal]], TMK, tmk",
        "[[agents.operator]], credit, credit_limit"
    })
    void anUnknownKeyIsNamedWithTheNearest(String table, String typed, String nearest) {
        assertThat(sample.error(with(TEXT, table, typed + " = \"" + KEY + "\"")))
                .isEqualTo("line %d: unknown key \"%s\" in %s; the nearest is \"%s\""
                        .formatted(lineIn(table), typed, table, nearest));
    }

    @Test
    void anUnknownTableIsNamedWithTheNearest() {
        assertThat(sample.error(TEXT.replace("[centre]", "[center]")))
                .isEqualTo("line 1: unknown key \"center\"; the nearest is \"centre\"");
    }

    @Test
    void anUnknownKeyIsShownSafely() {
        assertThat(sample.error(with(TEXT, "[centre]", KEY + " = \"mak\""))).startsWith("line 2: unknown key");
        assertThat(sample.error(with(TEXT, "[centre]", "\"a\\nb\" = 1"))).contains("\"a?b\"");
        assertThat(sample.error(with(TEXT, "[centre]", "x".repeat(5000) + " = 1")))
                .hasSizeLessThan(200);
    }

    @Test
    void whatIsMissingIsNamedAtItsTable() {
        assertThat(sample.error(TEXT.replace("id = \"00010000\"", ""))).isEqualTo("line 1: [centre] needs \"id\"");
        assertThat(sample.error(TEXT.replace("data = \"data\"", ""))).isEqualTo("line 1: [centre] needs \"data\"");
        assertThat(sample.error(TEXT.replace("online = ", "# "))).isEqualTo("line 13: [[member]] needs \"online\"");
        assertThat(sample.error(TEXT.replace("mak = ", "# "))).startsWith("line 13: \"mak\" in [[member]] is missing");
        assertThat(sample.error(TEXT.substring(0, TEXT.indexOf("[[member]]")))).contains("as [[member]]");
    }

    @Test
    void singleAndDoubleBracketsAreToldApart() {
        assertThat(sample.error(TEXT.replace("[[member]]", "[member]")))
                .isEqualTo("line 13: \"member\" must be a list of tables, each written [[member]]");
        assertThat(sample.error(TEXT.replace("[timing]", "[[timing]]")))
                .isEqualTo("line 8: \"timing\" must be a table, written [timing]");
    }

    @Test
    void whatOnlyOneMayHaveNamesItsOwner() {
        assertThat(sample.error(TEXT + SECOND_MEMBER.replace("11003200", "011002900")))
                .isEqualTo("line 46: \"id\" in [[member]] is taken by the member at line 14");
        assertThat(sample.error(TEXT + SECOND_MEMBER.replace("7102", "7101")))
                .isEqualTo("line 47: \"online\" in [[member]] is taken by the member at line 14");
        assertThat(sample.error(TEXT + SECOND_MEMBER.replace("310483", "310478")))
                .isEqualTo("line 48: \"bins\" in [[member]] is taken by the member at line 14: BIN 310478");
        assertThat(sample.error(with(TEXT, "[centre]", "admin = \"127.0.0.1:7101\"")))
                .endsWith("is taken by the admin port");
        assertThat(sample.error(TEXT + "[[fee]]\ntransaction = \"purchase\""))
                .isEqualTo("line 45: \"transaction\" in [[fee]] has a fee rule already");
        assertThat(sample.error(TEXT + "[[purse.operator]]\nid = \"001\""))
                .isEqualTo("line 45: \"id\" in [[purse.operator]] is given twice");
    }

    @Test
    void productionIsTheDefaultAndRefusesAMembersClearKey() {
        assertThat(sample.error(TEXT.replace("environment = ", "# ")))
                .startsWith("line 18: \"mak\" in [[member]] is a clear key");
    }

    @ParameterizedTest
    @CsvSource({
        "[[purse.terminal]], tmk, key",
        "[[purse.operator]], password, password",
        "[[agents.operator]], password, password"
    })
    void productionRefusesTerminalsClearKeysAndPasswords(String table, String key, String what) {
        String text = with(TEXT, table, key + " = \"" + KEY + "\"");

        assertThat(sample.read(text).terminals().addresses()).isNotEmpty();
        assertThat(sample.error(text.replace("\"test\"", "\"production\"").replace("mak = ", "# ")))
                .startsWith("line %d: \"%s\" in %s is a clear %s,".formatted(lineIn(table), key, table, what));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mak = 8A3E51C7F2046D9B",
                "mak = 0x8A3E51C7F2046D9B8A3E51C7F2046D9B",
                "mak = \"8A3E51C7F2046D9B",
                "mak = “8A3E51C7F2046D9B”",
                "mak = \"\"8A3E51C7F2046D9B",
                "mak = \"8A3E51C7\" \"F2046D9B\"",
                "mak = \"\\u8A3\\8A3E51C7F2046D9B\"",
                "mak 8A3E51C7F2046D9B",
                "mak : 8A3E51C7F2046D9B"
            })
    void aKeyOnALineThatIsNotTomlIsNeverShown(String line) {
        assertThat(sample.error(with(TEXT, "[[member]]", line))).startsWith("line 14: ");
    }

    @ParameterizedTest
    @CsvSource({
        "10.1.0.0/16, 10.1.255.255, true",
        "10.1.0.0/16, 10.2.0.0, false",
        "192.168.1.128/25, 192.168.1.127, false",
        "192.168.1.129/25, 192.168.1.128, true",
        "0.0.0.0/0, 255.255.255.255, true",
        "0.0.0.0/0, ::1, false",
        "127.0.0.1, 127.0.0.2, false",
        "127.0.0.1, ::ffff:127.0.0.1, true",
        "fd00::/8, fdff::1, true",
        "fd00::/8, fe00::1, false"
    })
    void anAddressBlockHoldsWhatItsPrefixCovers(String block, String address, boolean holds) {
        assertThat(AddressBlock.parse(block).contains(AddressBlock.literal(address)))
                .isEqualTo(holds);
    }
}
