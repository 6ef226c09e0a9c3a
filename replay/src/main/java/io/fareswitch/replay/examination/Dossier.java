package io.fareswitch.replay.examination;

import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.schema.DayReviewedEncoder;
import io.fareswitch.engine.schema.DossierClosedEncoder;
import io.fareswitch.engine.schema.DossierOpenedEncoder;
import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.Refusal;
import io.fareswitch.engine.schema.RemarkedEncoder;
import io.fareswitch.engine.schema.UploadAnsweredEncoder;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.replay.archive.Archive;
import java.util.ArrayList;
import java.util.List;
import org.agrona.sbe.MessageEncoderFlyweight;

/**
 * Findings that count together or not at all. They go to the journal in slices, so that online traffic is not held up.
 */
final class Dossier {
    private static final int SLICE_BYTES = 32 * 1024;

    final Desk.Outlook outlook;
    final Settings settings;
    final Archive archive;
    final int day;
    final int member;
    final RecordWriter writer;

    private final Desk desk;
    private final List<String> remarks = new ArrayList<>();
    private long findings;
    private int records;
    private int rejected;
    private int held;

    /** The member is {@link Settings#NOBODY} and the name empty, unless it is of an upload. */
    Dossier(Desk desk, Desk.Outlook outlook, Archive archive, int day, int member, String name) {
        this.desk = desk;
        this.outlook = outlook;
        this.archive = archive;
        this.day = day;
        this.member = member;
        settings = outlook.settings();
        writer = new RecordWriter(archive);
        writer.beginFindings();
        writer.add(writer.finding(new DossierOpenedEncoder())
                .day(day)
                .member((short) member)
                .session((byte) outlook.session())
                .name(name));
    }

    MemberSettings sender() {
        return settings.members().get(member);
    }

    /** Ends a finding that the writer has opened. */
    void add(MessageEncoderFlyweight finding) {
        writer.add(finding);
        findings++;
        desk.pause();
        if (writer.length() >= SLICE_BYTES) {
            flush();
        }
    }

    /** Counts one record of the upload. */
    void count(Fate fate) {
        records++;
        rejected += fate == Fate.REJECTED ? 1 : 0;
        held += fate == Fate.HELD ? 1 : 0;
    }

    boolean takesRemarks() {
        return remarks.size() < Receipt.MAX_REMARKS;
    }

    void remark(String text) {
        if (takesRemarks()) {
            remarks.add(text);
            add(writer.finding(new RemarkedEncoder()).text(text));
        }
    }

    /** Counts a line, and says what became of it. */
    void tell(long line, Fate fate, String what) {
        count(fate);
        remark("line " + line + (fate == Fate.REJECTED ? " is rejected: " : ": ") + what);
    }

    /** Closes the dossier of an upload. */
    Receipt answer(Upload upload, Refusal refusal, String why) {
        add(writer.finding(new UploadAnsweredEncoder())
                .records(records)
                .rejected(rejected)
                .held(held)
                .refusal(refusal)
                .sequential(RecordWriter.flag(upload.type().isSequential()))
                .why(why));
        close();
        return new Receipt(upload.name(), refusal, why, records, rejected, held, List.copyOf(remarks));
    }

    /** Closes the dossier of a day's end. The engine believes the fact at once, so both go in one record. */
    void closeDay(int horizon) {
        writer.add(writer.finding(new DayReviewedEncoder()).day(day).horizon(horizon));
        findings++;
        close();
    }

    void close() {
        writer.add(writer.finding(new DossierClosedEncoder()).findings(findings));
        flush();
    }

    void flush() {
        if (writer.length() > 0) {
            archive.onRecordEnd(desk.submit(writer.buffer(), writer.length()));
            writer.beginFindings();
        }
    }

    /** The earliest date of a ride whose duplicate would be known. */
    int oldestRideDay() {
        return Math.max(archive.horizon(), day - settings.offline().duplicateDays());
    }

    /** The earliest day on which such a ride may have come. */
    int oldestArrivalDay() {
        return oldestRideDay() - 1;
    }
}
