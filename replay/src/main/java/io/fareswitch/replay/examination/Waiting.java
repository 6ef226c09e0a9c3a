package io.fareswitch.replay.examination;

import io.fareswitch.engine.schema.Flaw;
import io.fareswitch.engine.schema.Step;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.archive.Archive;
import io.fareswitch.replay.archive.Cases;
import io.fareswitch.replay.dispute.DisputeType;
import io.fareswitch.replay.layout.Basic;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A suspect or a dispute that waits for an operator.
 *
 * @param since the settlement date on which it began to wait
 * @param from the member that sent it
 * @param to the other member; empty if the centre has no original
 * @param card masked
 * @param amountFen of a suspect, what settling it would move; of a dispute, what stands of its original
 */
public record Waiting(
        String reference, String since, String from, String to, String card, long amountFen, String reason) {
    private static final int LAST_DIGITS = 4;

    static List<Waiting> list(Archive archive, Originals originals, boolean suspects, int most) {
        List<Waiting> found = new ArrayList<>();
        archive.cases().forEachWaiting(step -> {
            if (suspects == (step.step() != Step.WAITING)) {
                found.add(of(step, originals.of(step), originals.settings()));
            }
            return found.size() < most;
        });
        return found;
    }

    /** Who sent what waits. */
    static int senderOf(Cases.Entry step, Original original) {
        return step.step() == Step.HELD ? original.parties().acquirer() : step.raiser();
    }

    private static Waiting of(Cases.Entry step, Original original, Settings settings) {
        Original.Parties parties = original.parties();
        int from = senderOf(step, original);
        int to = from == parties.payer() ? parties.receiver() : parties.payer();
        String card = original.describe().text(Basic.CARD);
        return new Waiting(
                original.reference(),
                DataDirectory.date(step.day()),
                settings.members().get(from).id(),
                to == Settings.NOBODY ? "" : settings.members().get(to).id(),
                card.isEmpty() ? "" : "*" + card.substring(Math.max(0, card.length() - LAST_DIGITS)),
                step.step() == Step.HELD ? original.faceFen() : step.beforeFen(),
                switch (step.step()) {
                    case HELD -> words(Flaw.get((short) step.code())).replace("tac", "TAC");
                    case RETURNED -> String.format(Locale.ROOT, "returned with %06d", step.code());
                    default ->
                        step.code() + " " + words(DisputeType.coded(step.code()).orElseThrow());
                });
    }

    private static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
