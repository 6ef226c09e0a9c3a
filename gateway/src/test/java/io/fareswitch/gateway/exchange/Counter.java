package io.fareswitch.gateway.exchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.fixture.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** A running switch with two members that send and fetch files. */
public final class Counter implements AutoCloseable {
    public static final Records.Party SHANGHAI = new Records.Party("11002900", false);
    public static final Records.Party NANJING = new Records.Party("11003010", true);
    public static final String CARD = "3104880000000012345";

    private static final String MEMBER = """
            [[member]]
            id = "%s"
            online = "127.0.0.1:0"
            files = "127.0.0.1:0"
            city_files = "127.0.0.1:0"
            bins = ["%s"]
            cipher = "%s"
            mak = "%4$s"
            mmk = "%4$s"
            zip_key_3 = "%4$s"
            card_tac_key = "%5$s"
            """;

    public final Path folder;
    public final Path configuration;
    public final Switch centre;
    public final String date;

    /** The settings are Nanjing's. */
    public Counter(Path folder, String... settings) throws IOException {
        this.folder = folder;
        configuration = Files.writeString(
                folder.resolve("fareswitch.toml"),
                """
                centre = {id = "00010000", environment = "test", data = "data"}
                journal.durability = "process"
                performance = {warm_up = "off", spin = "off"}
                timing = {cutoff = "manual", cutoff_window = "1ms"}
                """
                        + MEMBER.formatted(SHANGHAI.id(), "310477", "des", Records.MASTER_KEY, Records.TAC_KEY)
                        + MEMBER.formatted(NANJING.id(), "310488", "sm4", Records.MASTER_KEY, Records.TAC_KEY)
                        + String.join("\n", settings));
        centre = Switch.start(ConfigurationFile.read(configuration));
        date = centre.status().settlementDay();
    }

    /** A fare of 2.00. */
    public Records.Tap tap(int counter) {
        return new Records.Tap(NANJING, CARD, counter, 200, date + "000001");
    }

    /** Shanghai's file of so many rides. */
    public String onf(int rides) {
        return Records.sequential(
                SHANGHAI,
                IntStream.range(0, rides)
                        .mapToObj(ride -> tap(ride).purse(SHANGHAI))
                        .toArray(String[]::new));
    }

    /** Puts the date for the @. */
    public String name(String pattern) {
        return pattern.replace("@", date.substring(2));
    }

    /** Closes the day, and returns Shanghai's net. */
    public long cutOff() {
        return centre.cutoff().positions().get(0).netFen();
    }

    public String published(Records.Party member, String pattern) throws IOException {
        return Files.readString(
                folder.resolve("data/out").resolve(member.id()).resolve(date).resolve(name(pattern)), ISO_8859_1);
    }

    @Override
    public void close() {
        centre.close();
    }
}
