package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.replay.layout.Catalogue;
import io.fareswitch.replay.layout.Encodings;
import io.fareswitch.replay.layout.RecordCode;
import io.fareswitch.replay.layout.Row;
import io.fareswitch.replay.layout.SequentialWriter;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One member's day: its totals, and the files to which it subscribes. What is written to any other goes nowhere. */
final class Account {
    private final MemberSettings member;
    private final DayFiles files;
    private final @Nullable Tap tap;
    private final Map<ClearingFile, Output> outputs = new EnumMap<>(ClearingFile.class);
    private final Map<ClearingFile, SequentialWriter> sequential = new EnumMap<>(ClearingFile.class);
    private final Map<ClearingFile, CityWriter> city = new EnumMap<>(ClearingFile.class);
    private final Map<ClearingFile, Statistics> statistics = new EnumMap<>(ClearingFile.class);
    private final Tally tally = new Tally();
    private final Summary summary = new Summary();
    private final SumReport report = new SumReport();

    Account(MemberSettings member, DayFiles files, @Nullable Tap tap) throws IOException {
        this.tap = tap;
        this.member = member;
        this.files = files;
        for (ClearingFile file : member.files().subscriptions()) {
            Output output = files.create(member, file);
            outputs.put(file, output);
            if (file.isCityFile()) {
                city.put(file, new CityWriter(output, file, member.files().centreCode()));
            } else if (Catalogue.of(file).structure() == Catalogue.Structure.SEQUENTIAL) {
                sequential.put(file, files.sequential(member.id(), output));
            }
        }
        statistics.put(
                ClearingFile.F99S, new Statistics(false, RecordCode.OFFLINE_PURCHASE, RecordCode.OFFLINE_REFUND));
        statistics.put(ClearingFile.C99S, new Statistics(false, RecordCode.SETTLEMENT, RecordCode.REFUND));
        statistics.put(
                ClearingFile.F51S,
                new Statistics(
                        true, RecordCode.OFFLINE_PURCHASE, RecordCode.OFFLINE_REFUND, RecordCode.PURSE_PURCHASE));
    }

    boolean takes(ClearingFile file) {
        return outputs.containsKey(file);
    }

    /** To a file of lines, or a city file. */
    void write(ClearingFile file, Row line) throws IOException {
        CityWriter parts = city.get(file);
        Output output = outputs.get(file);
        if (tap != null) {
            note(file, output);
        } else if (parts != null) {
            parts.add(line);
        } else if (output != null) {
            line.writeTo(output);
        }
    }

    /** Adds a line to its receipts. */
    void tell(String line) throws IOException {
        Output output = outputs.get(ClearingFile.RCPT);
        if (output != null) {
            output.write((line + "\r\n").getBytes(Encodings.GB18030));
        }
    }

    /** For one transaction's record. Null unless it subscribes. */
    @Nullable
    SequentialWriter sequential(ClearingFile file) {
        note(file, outputs.get(file));
        return tap == null ? sequential.get(file) : null;
    }

    private void note(ClearingFile file, @Nullable Output output) {
        if (tap != null && output != null) {
            tap.onWritten(member, file, output.countEntry());
        }
    }

    /** Adds a posting to one of the S files. */
    void count(ClearingFile file, Posting posting) {
        Objects.requireNonNull(statistics.get(file)).add(posting);
    }

    void add(Posting posting) {
        if (tap != null) {
            tap.onPosted(posting);
            return;
        }
        tally.add(posting);
        summary.add(posting);
        if (posting.channel() == Posting.Channel.SINGLE_MESSAGE || posting.channel() == Posting.Channel.DISPUTE) {
            report.add(posting);
        }
    }

    /** Writes the summaries, and ends every file. */
    ClearedDay.Position finish() throws IOException {
        ClearedDay.Position position = tally.position(member);
        for (Map.Entry<ClearingFile, Output> entry : outputs.entrySet()) {
            ClearingFile file = entry.getKey();
            SequentialWriter writer = sequential.get(file);
            if (writer != null) {
                if (statistics.containsKey(file)) {
                    statistics.get(file).writeTo(writer);
                }
                files.seal(member.id(), writer, entry.getValue());
            } else if (city.containsKey(file)) {
                city.get(file).finish();
            } else if (file == ClearingFile.SUMN) {
                entry.getValue().write(summary.file(position.netFen()));
            } else if (file == ClearingFile.SUM) {
                entry.getValue().write(report.file(member.id(), files.date()));
            }
            entry.getValue().close();
        }
        return position;
    }
}
