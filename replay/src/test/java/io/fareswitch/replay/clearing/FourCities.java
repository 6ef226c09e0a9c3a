package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.Dialect;
import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.engine.settings.FileSettings;
import io.fareswitch.engine.settings.MemberSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Members 0 to 3. Nanjing takes every file, Hangzhou speaks Q/CUP, and Suzhou is a dual-message issuer. */
abstract class FourCities {
    static final MemberSettings SHANGHAI = new MemberSettings("11002900", "Shanghai", List.of("310477"), true, false);
    static final MemberSettings NANJING = member("11003010", "310482", Dialect.JTT, ClearingFile.values());
    static final MemberSettings HANGZHOU = member("11003310", "310483", Dialect.CUP, ClearingFile.values());
    static final MemberSettings SUZHOU = new MemberSettings("11003050", "Suzhou", List.of("310485"), true, true);
    static final List<MemberSettings> MEMBERS = List.of(SHANGHAI, NANJING, HANGZHOU, SUZHOU);

    static final String NANJING_CARD = "3104820000000000022";
    static final String HANGZHOU_CARD = "3104830000000033";
    static final String SUZHOU_CARD = "3104850000000000044";

    /** The purchase's are those of the example in Q/CUP 006.3 §5.1.1. */
    static final Map<String, FeeRule> FEES = Map.of(
            "purchase", new FeeRule(7500, 500, 500),
            "completion", new FeeRule(10_000, 1000, 2000),
            "refund", new FeeRule(5000, 0, 0),
            "offline-purchase", new FeeRule(20_000, 1000, 3000),
            "offline-refund", new FeeRule(10_000, 0, 0),
            "load", new FeeRule(3000, 0, 1000),
            "cash-load", new FeeRule(4000, 0, 2000),
            "transfer-load", new FeeRule(6000, 0, 3000));

    @TempDir
    Path folder;

    Centre centre;

    @BeforeEach
    void start() {
        centre = new Centre(folder.resolve("journal"), MEMBERS, FEES);
    }

    @AfterEach
    void stop() {
        centre.close();
    }

    static MemberSettings member(String id, String bin, Dialect dialect, ClearingFile... files) {
        return new MemberSettings(
                id, id, List.of(bin), true, false, new FileSettings(id.substring(4), dialect, List.of(files)));
    }

    static String spaces(int count) {
        return " ".repeat(count);
    }

    static String zeros(int count) {
        return "0".repeat(count);
    }
}
