package io.fareswitch.gateway.simulation.cards;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.gateway.terminal.CityRides;
import io.fareswitch.gateway.terminal.Rig;
import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.examination.Upload;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Shanghai's buses. They take fares offline, and their rides come by file: late, in any order, and some twice. */
final class Buses {
    private static final String BUS = "290000000049";

    private final Town town;
    private final List<Integer> clockErrorsS;
    private final List<String> waiting = new ArrayList<>();
    private int files;

    Buses(Town town) {
        this.town = town;
        clockErrorsS = List.of(town.newClockErrorS(), town.newClockErrorS(), town.newClockErrorS());
    }

    void ride() {
        long fen = town.amountFen();
        town.anyCard()
                .filter(card -> card.boards(Rig.SHANGHAI, fen, town.nowS()))
                .ifPresent(card -> {
                    long time = town.time(town.dice.pick(clockErrorsS));
                    PurseCard.Paid paid = card.chip.pay(fen, BUS, 1, time);
                    town.tell(card + " rides at " + time + ": " + paid);
                    waiting.add(CityRides.line(card.chip, paid, BUS, time));
                });
    }

    /** Each ride that waits is in the file with this chance. */
    void upload(double share) {
        List<String> lines = new ArrayList<>();
        for (String line : waiting) {
            if (town.dice.chance(share)) {
                lines.add(town.dice.between(0, lines.size()), line);
            }
        }
        if (lines.isEmpty()) {
            return;
        }
        byte[] file = (CityRides.head(lines.size()) + String.join("", lines)).getBytes(US_ASCII);
        Upload upload =
                new Upload(Rig.SHANGHAI, "FH" + ++files, Upload.Type.CITY_RIDES, () -> new ByteArrayInputStream(file));
        if (town.centre.survives(Mishap.CRASH_IN_AN_UPLOAD, 2, null, () -> examine(upload))
                && !town.strikes(Mishap.SENT_AGAIN)) {
            waiting.removeAll(lines);
        }
    }

    private void examine(Upload upload) {
        try {
            Receipt receipt = town.centre.rig.examiner().examine(upload);
            Invariant.ANSWERS.require(receipt.isAccepted() && receipt.held() == 0, receipt, "good rides are not taken");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
