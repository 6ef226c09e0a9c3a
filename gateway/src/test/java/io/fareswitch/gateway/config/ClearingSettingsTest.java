package io.fareswitch.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.Dialect;
import io.fareswitch.engine.settings.FileSettings;
import io.fareswitch.engine.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClearingSettingsTest {
    private static final String START = """
            centre = { id = "00010000", environment = "test", data = "data" }
            [[member]]
            id = "11002900"
            online = "127.0.0.1:0"
            mak = "1032547698BADCFE"
            """;

    @TempDir
    Path folder;

    @Test
    void cityComesFromTheMembersCodeUnlessGiven() throws IOException {
        assertThat(files("").city()).isEqualTo("2900");
        assertThat(files("").dialect()).isEqualTo(Dialect.JTT);
    }

    @Test
    void subscriptionsReplaceTheUsualOnesButForTheSummary() throws IOException {
        assertThat(files("city = '3010'\ndialect = 'cup'\nsubscriptions = ['SUM', 'ICOMN', 'SUM']"))
                .isEqualTo(new FileSettings("3010", Dialect.CUP, List.of(ClearingFile.ICOMN, ClearingFile.SUM)));
        assertThat(files("subscriptions = []").subscriptions()).containsExactly(ClearingFile.SUMN);
    }

    @Test
    void unknownFileIsRefusedWithTheKnownOnes() {
        assertThatThrownBy(() -> read("subscriptions = ['ACOMM']"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("line 6", "subscriptions", "ACOMN", "F99C");
    }

    @ParameterizedTest
    @CsvSource({
        "load, acquirer_service",
        "cash-load, acquirer_service",
        "transfer-load, acquirer_service",
        "refund, acquirer_service",
        "refund, issuer_service",
        "offline-refund, acquirer_service",
        "offline-refund, issuer_service"
    })
    void feeThatNobodyPaysIsRefused(String transaction, String key) {
        assertThatThrownBy(() -> read("[[fee]]\ntransaction = '" + transaction + "'\n" + key + " = '1%'"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("line 8", key, "has no meaning for " + transaction);
    }

    private FileSettings files(String more) throws IOException {
        return read(more).members().get(0).files();
    }

    private Settings read(String more) throws IOException {
        return ConfigurationFile.read(Files.writeString(folder.resolve("fareswitch.toml"), START + more))
                .settings();
    }
}
