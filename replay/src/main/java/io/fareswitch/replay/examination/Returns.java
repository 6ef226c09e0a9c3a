package io.fareswitch.replay.examination;

import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.Form;
import io.fareswitch.engine.schema.Step;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.layout.CityReader;
import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Df;
import io.fareswitch.replay.layout.Fh;
import io.fareswitch.replay.layout.Mismatch;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** DE, in which a card's city sends back rides from its DF. Each is debited back at once, and held as a suspect. */
final class Returns {
    private final Dossier dossier;
    private final Originals originals;
    private final Sight sight;

    Returns(Dossier dossier, Originals originals, Sight sight) {
        this.dossier = dossier;
        this.originals = originals;
        this.sight = sight;
    }

    void judge(CityReader file) {
        DirectBuffer line = file.lines().buffer();
        String fault = CityUploads.fault(file, Df.RETURNED);
        OptionalInt day = DataDirectory.day(Df.SETTLEMENT_DATE.textIn(line, 0));
        if (fault == null && (day.isEmpty() || Df.ERROR.numberIn(line, 0) == 0)) {
            fault = day.isEmpty()
                    ? Mismatch.of(Df.SETTLEMENT_DATE, line, 0, "a date")
                    : Mismatch.of(Df.ERROR, line, 0, "a code from EC");
        }
        boolean moneyless = Df.RETURNED_TEST.numberIn(line, 0) > 0 || Df.LOCK.numberIn(line, 0) > 0;
        if (fault == null && sight == Sight.HISTORY && !moneyless) {
            takeBack(file.lines().number(), line, day.getAsInt());
        } else if (fault == null) {
            dossier.count(Fate.NOTED);
        } else {
            dossier.tell(file.lines().number(), Fate.REJECTED, fault);
        }
    }

    private void takeBack(long number, DirectBuffer line, int day) {
        Optional<Original> found = (originals.isReviewed(day)
                        ? originals.ride(day, Df.SERIAL.numberIn(line, 0))
                        : Optional.<Original>empty())
                .filter(ride -> ride.form() == Form.CITY && ride.parties().issuer() == dossier.member);
        String fault = found.isEmpty()
                ? Mismatch.of(Df.SERIAL, line, 0, "that of a ride in the member's DF of " + DataDirectory.date(day))
                : fault(line, found.get());
        if (fault == null) {
            Steps.take(
                    dossier,
                    originals,
                    found.orElseThrow(),
                    Step.RETURNED,
                    (int) Df.ERROR.numberIn(line, 0),
                    dossier.member,
                    0);
            dossier.tell(
                    number,
                    Fate.HELD,
                    Steps.yuan(found.get().standingFen()) + " is debited back, and held as "
                            + found.get().reference());
        } else {
            dossier.tell(number, Fate.REJECTED, fault);
        }
    }

    private @Nullable String fault(DirectBuffer line, Original ride) {
        DirectBuffer sent = new UnsafeBuffer(ride.content());
        List<Column> ours = List.of(Fh.CARD, Fh.COUNTER, Fh.DATE, Fh.TIME);
        List<Column> theirs = List.of(Df.CARD, Df.COUNTER, Df.DATE, Df.TIME);
        for (int i = 0; i < ours.size(); i++) {
            if (ours.get(i).numberIn(sent, 0) != theirs.get(i).numberIn(line, 0)) {
                return Mismatch.of(theirs.get(i), line, 0, "that of the ride with this serial number");
            }
        }
        int limit = dossier.settings.offline().chargebackDays();
        if (Df.AMOUNT.numberIn(line, 0) != ride.faceFen()) {
            return Mismatch.of(Df.AMOUNT, line, 0, String.valueOf(ride.faceFen()));
        } else if (!ride.history().stream().allMatch(step -> step.step() == Step.DISPUTED && step.movedFen() == 0)) {
            return "the ride has been held, returned or disputed already";
        }
        return dossier.day - ride.day() > limit ? "the limit of " + limit + " days has passed" : null;
    }
}
