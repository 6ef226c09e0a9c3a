package io.fareswitch.replay.clearing;

import io.fareswitch.replay.layout.SequentialWriter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What an issuer is charged by file: its records in a C file, and their statistics in an S file. */
final class Charges {
    private final String member;
    private final DayFiles files;
    private final @Nullable Output details;
    private final @Nullable SequentialWriter detailWriter;
    private final @Nullable Output totals;
    private final Statistics statistics;

    /** An output is null if the member does not subscribe to it. */
    Charges(String member, DayFiles files, @Nullable Output details, @Nullable Output totals, Statistics statistics) {
        this.member = member;
        this.files = files;
        this.details = details;
        this.totals = totals;
        this.statistics = statistics;
        detailWriter = details == null ? null : files.sequential(member, details);
    }

    /** The hold matters only to a completion. */
    void add(Posting posting, IssuerRecords records, long hold) throws IOException {
        statistics.add(posting);
        if (detailWriter != null) {
            detailWriter.write(posting.recordCode(), records.of(posting, hold, detailWriter.cipher()));
        }
    }

    void finish() throws IOException {
        if (details != null && detailWriter != null) {
            files.seal(member, detailWriter, details);
        }
        if (totals != null) {
            SequentialWriter writer = files.sequential(member, totals);
            statistics.writeTo(writer);
            files.seal(member, writer, totals);
        }
    }
}
