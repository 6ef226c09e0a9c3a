package io.fareswitch.gateway.endtoend;

import static io.fareswitch.gateway.endtoend.IsoMember.text;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING_CARD;
import static io.fareswitch.gateway.endtoend.TwoCities.SHANGHAI;
import static org.assertj.core.api.Assertions.assertThat;

import com.solab.iso8583.IsoMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupIT {
    @TempDir
    Path directory;

    private int trace;
    private IsoMessage lastPurchase;

    @Test
    void centreThatIsBackedUpAmidTrafficGoesOnFromItsBackup() throws Exception {
        TwoCities cities = new TwoCities(directory, "process", "5m");
        String yesterday;
        int beforeBackup;
        IsoMessage remembered;
        try (Fareswitch running = cities.start()) {
            try (IsoMember shanghai = cities.shanghai();
                    IsoMember nanjing = cities.nanjing()) {
                buy(shanghai, nanjing);
            }
            yesterday = cities.cutOff();
            try (IsoMember shanghai = cities.shanghai();
                    IsoMember nanjing = cities.nanjing()) {
                buy(shanghai, nanjing);
                beforeBackup = trace;
                remembered = lastPurchase;
                FutureTask<Fareswitch.Ended> upkeep = new FutureTask<>(() -> {
                    cities.command("archive", "--data", "data", "--through", yesterday)
                            .succeeded();
                    return cities.command("backup", "--config", "fareswitch.toml", "--out", "backup");
                });
                new Thread(upkeep).start();
                while (!upkeep.isDone()) {
                    buy(shanghai, nanjing);
                }
                upkeep.get(Fareswitch.PATIENCE_S, TimeUnit.SECONDS).succeeded();
            }
            cities.cutOff();
            running.terminate().succeeded();
        }
        Files.move(directory.resolve("data"), directory.resolve("lost"));

        cities.command("restore", "backup", "--data", "data").succeeded();

        String today;
        try (Fareswitch running = cities.start()) {
            try (IsoMember shanghai = cities.shanghai()) {
                shanghai.send(remembered);
                assertThat(text(shanghai.receive(0x210), 39)).as("a duplicate").isEqualTo("94");
            }
            today = cities.cutOff();
            running.terminate().succeeded();
        }
        assertThat(cities.file(SHANGHAI, yesterday, "ACOM")).hasSameBinaryContentAs(lost(cities, yesterday));
        List<String> lines = cities.lines(SHANGHAI, today, "ACOM");
        assertThat(lines.size()).isGreaterThan(beforeBackup);
        assertThat(lines).isEqualTo(Files.readAllLines(lost(cities, today)).subList(0, lines.size()));
        cities.command("replay", "verify", "--data", "data").succeeded();
    }

    private Path lost(TwoCities cities, String date) {
        return directory
                .resolve("lost")
                .resolve(directory.resolve("data").relativize(cities.file(SHANGHAI, date, "ACOM")));
    }

    private void buy(IsoMember shanghai, IsoMember nanjing) throws Exception {
        lastPurchase = shanghai.purchase(++trace, NANJING_CARD, 200);
        shanghai.send(lastPurchase);
        nanjing.answer(nanjing.receive(0x200), "00");
        assertThat(text(shanghai.receive(0x210), 39)).isEqualTo("00");
    }
}
