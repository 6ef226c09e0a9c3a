package io.fareswitch.gateway.simulation.cards;

import io.fareswitch.engine.terminal.Protocol;
import java.util.ArrayList;
import java.util.List;

/** What both kinds of terminal do: serve one card at a time, a step at a time, and store and forward their reports. */
abstract class Terminal {
    final Town town;
    final Line line;
    final int clockErrorS;

    private final List<Report> outbox = new ArrayList<>();
    private final double eagerness;
    private Runnable next;

    /** Tells the centre how something ended, and says whether an answer came that ends the matter. */
    interface Report {
        boolean send();
    }

    /** What became of the card in the reader. */
    enum Writing {
        DONE,
        /** The terminal knows that the card was not written. */
        FAILED,
        PULLED_UNWRITTEN,
        PULLED_WRITTEN;

        boolean isWritten() {
            return this == DONE || this == PULLED_WRITTEN;
        }
    }

    Terminal(Town town, Protocol protocol) {
        this.town = town;
        line = new Line(town, protocol);
        clockErrorS = town.newClockErrorS();
        eagerness = town.dice.oneOf(5, 50, 90, 90) / 100.0;
    }

    /** Logs in or signs on if it must, and says whether it can go on. */
    abstract boolean connect();

    /** Starts on something new. */
    abstract void begin();

    final void step() {
        if (next != null) {
            Runnable now = next;
            next = null;
            now.run();
        } else if (connect()) {
            if (!outbox.isEmpty() && town.dice.chance(eagerness)) {
                forward(town.dice.pick(outbox));
            } else {
                begin();
            }
        }
    }

    /** Takes a step towards having nothing left to do. */
    void windDown() {
        if (next != null) {
            step();
        } else if (!outbox.isEmpty() && connect()) {
            forward(outbox.get(0));
        }
    }

    boolean isIdle() {
        return next == null && outbox.isEmpty();
    }

    final void then(Runnable step) {
        next = step;
    }

    final void store(Report report) {
        outbox.add(report);
    }

    /** False if the terminal loses it instead. */
    final boolean storeUnlessForgotten(Report report) {
        return !town.strikes(Mishap.TERMINAL_FORGETS) && outbox.add(report);
    }

    final Writing writing(Errand errand) {
        Writing writing = town.strikes(Mishap.PULLED_AFTER_WRITING) ? Writing.PULLED_WRITTEN : Writing.DONE;
        if (town.strikes(Mishap.PULLED_BEFORE_WRITING)) {
            writing = town.dice.chance(0.3) ? Writing.FAILED : Writing.PULLED_UNWRITTEN;
        }
        errand.isWritten = writing.isWritten();
        errand.isOver = true;
        town.tell(errand.toString());
        town.note(writing.toString(), errand.name);
        return writing;
    }

    final long time() {
        return town.time(clockErrorS);
    }

    /** Whether the centre may have forgotten what it settled since that day. */
    final boolean isLongAfter(int day) {
        return town.centre.day() >= day + 7;
    }

    private void forward(Report report) {
        if (report.send() && !town.strikes(Mishap.SENT_AGAIN)) {
            outbox.remove(report);
        }
    }
}
