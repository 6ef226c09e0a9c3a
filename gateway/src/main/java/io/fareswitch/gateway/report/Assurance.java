package io.fareswitch.gateway.report;

import io.fareswitch.gateway.evidence.Trust;
import io.fareswitch.gateway.evidence.Verification;
import io.fareswitch.journal.DamagedJournalException;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.audit.Audit;
import io.fareswitch.replay.clearing.ClearedDay;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What {@code replay verify} says of the journal, and of the day in it.
 *
 * @param findings sentences; of a failure, its cause alone
 */
public record Assurance(Verdict verdict, List<String> findings) {
    public static final Assurance NOT_ASKED = new Assurance(
            Verdict.NOT_ASKED,
            List.of("This page was made with --no-verify. Its figures are the journal's, and they balance."));

    /** In the words of the page's banner. */
    public enum Verdict {
        PASSED("Verified"),
        PASSED_IN_PART("Verified, with reservations"),
        NOT_ASKED("Not verified"),
        FAILED("Verification failed");

        final String words;

        Verdict(String words) {
            this.words = words;
        }
    }

    /** A day's state follows from all before it, so the whole journal is verified. */
    public static Assurance of(DataDirectory data, Storage storage, Trust trust, int day, Progress progress)
            throws IOException {
        List<String> findings = new ArrayList<>();
        List<String> ofTheDay = new ArrayList<>();
        Verification.Listener listener = new Verification.Listener() {
            @Override
            public void onRecords(Audit.Decided decided) {
                findings.add(Numbers.count(decided.records()) + " records are whole, and "
                        + Numbers.count(decided.records() - decided.underOtherRules())
                        + " were decided again with the same facts.");
                if (decided.tornTail()) {
                    findings.add("A torn write follows the last record, and is left out.");
                }
            }

            @Override
            public void onDay(ClearedDay cleared, List<String> remarks) {
                if (cleared.publication().day() == day) {
                    ofTheDay.add("The day was cleared again: it balances, and gives "
                            + Numbers.count(cleared.publication().fileCount()) + " files.");
                    ofTheDay.addAll(remarks);
                }
            }
        };
        List<String> ofTheWhole;
        try {
            ofTheWhole = Verification.run(data, storage, trust, listener);
        } catch (ReplayException | DamagedJournalException e) {
            return new Assurance(Verdict.FAILED, List.of(String.valueOf(e.getMessage())));
        }
        if (ofTheDay.isEmpty()) {
            ofTheDay.add("NOT SIGNED: the day is not closed yet.");
        }
        findings.addAll(ofTheDay);
        findings.addAll(ofTheWhole);
        boolean reserved =
                trust.certificates().isEmpty() || ofTheDay.stream().anyMatch(said -> said.startsWith("NOT "));
        return new Assurance(reserved ? Verdict.PASSED_IN_PART : Verdict.PASSED, findings);
    }
}
