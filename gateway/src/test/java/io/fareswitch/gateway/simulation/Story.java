package io.fareswitch.gateway.simulation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Every message of one transaction that reached the centre or left it, in order. */
final class Story {
    final List<Step> steps = new ArrayList<>();

    /** One message. The days are the centre's: before the batch for one that arrived, after it for one that left. */
    static final class Step {
        long atNs;
        boolean arrived;
        int member;
        Frame frame;
        Packet.Damage damage;
        int openDay;
        int lastClosedDay;

        /** Whether its batch was finished, so that the centre cannot have lost it. */
        boolean sure;

        /** Whether a key reset may have left the two ends on different keys. */
        boolean keyInDoubt;

        boolean isWhole() {
            return arrived && damage == Packet.Damage.NONE;
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%14.3f s, open day %s: %s member %d: %s%s%s",
                    atNs / 1e9,
                    LocalDate.ofEpochDay(openDay),
                    arrived ? "from" : "  to",
                    member,
                    frame,
                    damage == Packet.Damage.NONE ? "" : ", damaged: " + damage,
                    sure ? "" : ", then a crash");
        }
    }

    List<Step> arrivalsOf(Frame sent) {
        return steps.stream()
                .filter(step -> step.arrived && step.frame.isCopyOf(sent))
                .toList();
    }

    List<Step> wholeArrivalsOf(Frame sent) {
        return arrivalsOf(sent).stream().filter(Step::isWhole).toList();
    }

    List<Step> answersTo(Frame sent) {
        return steps.stream()
                .filter(step -> !step.arrived && step.frame.answers(sent))
                .toList();
    }

    /** The day in field 15 of one of its messages. */
    int dayOf(Frame frame) {
        int monthDay = Integer.parseInt(frame.get(Frame.SETTLEMENT_DATE));
        LocalDate day = LocalDate.ofEpochDay(steps.get(0).openDay);
        LocalDate named = LocalDate.of(day.getYear(), monthDay / 100, monthDay % 100);
        return (int) (named.isBefore(day) ? named.plusYears(1) : named).toEpochDay();
    }

    /** The centre remembers a transaction on its own settlement day and the next. */
    boolean isBeyondMemory(Step step) {
        return step.openDay >= steps.get(0).openDay + 2;
    }

    @Override
    public String toString() {
        return steps.stream().map(step -> "\n  " + step).collect(Collectors.joining());
    }
}
