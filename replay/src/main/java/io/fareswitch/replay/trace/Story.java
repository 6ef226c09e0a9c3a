package io.fareswitch.replay.trace;

import io.fareswitch.replay.entry.Particulars;
import java.time.OffsetDateTime;
import java.util.List;

/**
 * A transaction and all that is related to it. Its text holds what members wrote, so it needs care before it is shown.
 *
 * @param name such as "purchase": that of the first transaction in it, as are the particulars
 * @param cut whether it has more steps than are told
 */
public record Story(String name, Particulars particulars, List<Step> steps, boolean cut) {
    /** One journal record in sentences, or its part about one ride. */
    public record Step(long sequence, OffsetDateTime time, List<String> sentences, List<Filing> filings) {}

    /**
     * What a closed day's files hold because of a step.
     *
     * @param of such as "reversal"
     * @param shares empty if it moves no money
     * @param lines each a path below the published files, and a line or record in it
     */
    public record Filing(String of, String day, List<Share> shares, long centreFeesFen, List<String> lines) {}

    /** One member's money. Positive amounts are owed to it. */
    public record Share(
            String member, String name, long amountFen, long interchangeFen, long serviceFeeFen, long netFen) {}

    Story seenBy(String member) {
        List<Step> own = steps.stream()
                .map(step -> new Step(
                        step.sequence,
                        step.time,
                        step.sentences,
                        step.filings.stream()
                                .map(filing -> seenBy(member, filing))
                                .toList()))
                .toList();
        return new Story(name, particulars, own, cut);
    }

    private static Filing seenBy(String member, Filing filing) {
        return new Filing(
                filing.of,
                filing.day,
                filing.shares.stream()
                        .filter(share -> share.member.equals(member))
                        .toList(),
                0,
                filing.lines.stream()
                        .filter(line -> line.startsWith(member + "/"))
                        .toList());
    }
}
