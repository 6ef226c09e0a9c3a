package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.replay.layout.RecordCode;
import io.fareswitch.replay.layout.Row;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;

/** One member's day: its totals, and the files to which it subscribes. */
final class Account {
    private final MemberSettings member;
    private final Map<ClearingFile, Output> outputs = new EnumMap<>(ClearingFile.class);
    private final Tally tally = new Tally();
    private final Summary summary = new Summary();
    private final SumReport report = new SumReport();
    private final Charges offline;
    private final Charges dualMessage;
    private final String date;

    Account(MemberSettings member, DayFiles files) throws IOException {
        this.member = member;
        for (ClearingFile file : member.files().subscriptions()) {
            outputs.put(file, files.create(member.id(), file));
        }
        date = files.date();
        offline = new Charges(
                member.id(),
                files,
                outputs.get(ClearingFile.F99C),
                outputs.get(ClearingFile.F99S),
                new Statistics(RecordCode.OFFLINE_PURCHASE, RecordCode.OFFLINE_REFUND));
        dualMessage = new Charges(
                member.id(),
                files,
                outputs.get(ClearingFile.C99C),
                outputs.get(ClearingFile.C99S),
                new Statistics(RecordCode.SETTLEMENT, RecordCode.REFUND));
    }

    boolean takes(ClearingFile file) {
        return outputs.containsKey(file);
    }

    /** Does nothing unless the member subscribes to the file. */
    void write(ClearingFile file, Row line) throws IOException {
        Output output = outputs.get(file);
        if (output != null) {
            line.writeTo(output);
        }
    }

    void add(Posting posting) {
        tally.add(posting);
        summary.add(posting);
        if (posting.channel() == Posting.Channel.SINGLE_MESSAGE) {
            report.add(posting);
        }
    }

    Charges charges(Posting.Channel channel) {
        return channel == Posting.Channel.OFFLINE ? offline : dualMessage;
    }

    /** Writes the summaries, and ends every file. */
    ClearedDay.Position finish() throws IOException {
        ClearedDay.Position position = tally.position(member);
        offline.finish();
        dualMessage.finish();
        for (Map.Entry<ClearingFile, Output> file : outputs.entrySet()) {
            if (file.getKey() == ClearingFile.SUMN) {
                file.getValue().write(summary.file(position.netFen()));
            } else if (file.getKey() == ClearingFile.SUM) {
                file.getValue().write(report.file(member.id(), date));
            }
            file.getValue().close();
        }
        return position;
    }
}
