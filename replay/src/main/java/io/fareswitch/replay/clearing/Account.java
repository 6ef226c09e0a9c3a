package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.MemberSettings;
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

    Account(MemberSettings member, DayFiles files) throws IOException {
        this.member = member;
        for (ClearingFile file : member.files().subscriptions()) {
            outputs.put(file, files.create(member.id(), file));
        }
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
    }

    /** Writes the summaries, and ends every file. */
    ClearedDay.Position finish() throws IOException {
        ClearedDay.Position position = tally.position(member);
        for (Map.Entry<ClearingFile, Output> file : outputs.entrySet()) {
            if (file.getKey() == ClearingFile.SUMN) {
                file.getValue().write(summary.file(position.netFen()));
            }
            file.getValue().close();
        }
        return position;
    }
}
