package io.fareswitch.gateway.simulation;

import io.fareswitch.replay.examination.Examiner;
import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.examination.Upload;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Carries the members' files to the examiner. A file without an answer goes again, under some name, or never. */
final class Post {
    final List<Parcel> parcels = new ArrayList<>();

    /** The suspects that receipts have named, by system reference. */
    final List<String> suspects = new ArrayList<>();

    private final World world;
    private final Centre centre;
    private final List<Parcel> unanswered = new ArrayList<>();
    private int names;

    Post(World world, Centre centre) {
        this.world = world;
        this.centre = centre;
    }

    void send(Parcel parcel) {
        parcels.add(parcel);
        attempt(parcel, newName(parcel));
    }

    void sendAgain() {
        List<Parcel> due = List.copyOf(unanswered);
        unanswered.clear();
        for (Parcel parcel : due) {
            boolean same = world.dice.chance(0.6);
            world.tally.count("unanswered file", same ? "sent under its name" : "sent under another");
            attempt(parcel, same ? parcel.attempts.get(parcel.attempts.size() - 1).name : newName(parcel));
        }
    }

    private void attempt(Parcel parcel, String name) {
        Parcel.Attempt attempt = new Parcel.Attempt(name);
        parcel.attempts.add(attempt);
        if (centre.isUp()) {
            centre.office().order(examiner -> deliver(examiner, parcel, attempt), () -> onNoAnswer(parcel));
        } else {
            unanswered.add(parcel);
        }
    }

    private void deliver(Examiner examiner, Parcel parcel, Parcel.Attempt attempt) throws IOException {
        try {
            Receipt receipt = examiner.examine(new Upload(
                    parcel.sender.id(), attempt.name, parcel.type, () -> new ByteArrayInputStream(parcel.bytes)));
            Crash.perhaps(world, Fault.CRASH_BEFORE_RECEIPT);
            if (world.strikes(Fault.RECEIPT_LOST)) {
                onNoAnswer(parcel);
                return;
            }
            attempt.receipt = receipt;
            for (String remark : receipt.remarks()) {
                int at = remark.indexOf("held as ") + "held as ".length();
                if (remark.contains("held as ")) {
                    suspects.add(remark.substring(at, at + 36));
                }
            }
        } catch (Examiner.NameTakenException e) {
            attempt.nameTaken = true;
            world.tally.count("unanswered file", "found to be there");
        }
        parcel.onAcknowledged.run();
    }

    private void onNoAnswer(Parcel parcel) {
        if (world.dice.chance(0.75)) {
            unanswered.add(parcel);
        } else {
            world.tally.count("unanswered file", "given up");
        }
    }

    /** JT/T §9.2, §11.2 and §11.3. */
    private String newName(Parcel parcel) {
        int number = names++;
        String date = world.scenario.date(number / 99).substring(2);
        String batch = Frame.digits(number % 99 + 1L, 2);
        String ofCity = date + parcel.sender.centreCode() + "0000" + batch;
        return switch (parcel.type) {
            case RIDES -> "ONF" + date + batch;
            case RISKS -> "ONI" + date + batch + "E";
            case CITY_RIDES -> "FH" + ofCity;
            case BLACKLIST -> "UB" + ofCity;
            case RETURNS -> "DE" + ofCity;
            case DISPUTES -> "AOTS" + date + batch + "ISDALLEIF";
        };
    }
}
