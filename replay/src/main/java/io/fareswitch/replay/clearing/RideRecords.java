package io.fareswitch.replay.clearing;

import io.fareswitch.engine.schema.Flaw;
import io.fareswitch.engine.schema.Form;
import io.fareswitch.engine.schema.Refusal;
import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.Dialect;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.layout.Chip;
import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Layout;
import io.fareswitch.replay.layout.RecordCode;
import io.fareswitch.replay.layout.Rejections;
import io.fareswitch.replay.layout.Row;
import io.fareswitch.replay.layout.SequentialRecord;
import io.fareswitch.replay.layout.SequentialWriter;
import io.fareswitch.replay.layout.Transit;
import io.fareswitch.replay.ride.Description;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** The sequential files of batch 51: B and C for what cleared, R for what did not, and INI for risk notices. */
final class RideRecords {
    /** What an R file gives as the file of a ride that came as an advice. */
    private static final String BY_MESSAGE = "ONLINE";

    private static final List<Column> THE_CENTRES = List.of(
            Basic.CURRENCY,
            Basic.FORWARDER,
            Basic.SERIAL,
            Basic.RECEIVER,
            Basic.ISSUER,
            Basic.NOTICE,
            Basic.CENTRE_RESERVED,
            Basic.FEE,
            Basic.REGION);

    private final Roster roster;
    private final Accounts accounts;
    private final IssuerRecords made;
    private final SequentialRecord record = new SequentialRecord();
    private final Map<Layout, Row> rows = new HashMap<>();
    private final List<Row> segments = new ArrayList<>();

    RideRecords(Roster roster, int day, Accounts accounts) {
        this.roster = roster;
        this.accounts = accounts;
        made = new IssuerRecords(roster, day);
    }

    void clear(Posting posting, Form form, DirectBuffer content, int serial) throws IOException {
        wrap(form, content);
        posting.describe(Posting.Channel.OFFLINE, record.code(), Basic.INITIATION.numberIn(content, 0));
        accounts.earn(posting.item);
        post(posting, Side.ACQUIRER, ClearingFile.F51B, serial);
        post(posting, Side.ISSUER, ClearingFile.F51C, serial);
    }

    /** A risk notice goes to its issuer with no fees. */
    void passOn(Posting posting, Form form, DirectBuffer content, int serial) throws IOException {
        wrap(form, content);
        free(posting, Side.ISSUER);
        write(accounts.of(posting.item.issuer).sequential(ClearingFile.INI), posting, serial);
    }

    void reject(int sender, Flaw flaw, String fileName, DirectBuffer content) throws IOException {
        SequentialWriter writer = accounts.of(sender).sequential(ClearingFile.F51R);
        if (writer != null) {
            writeRejection(writer, flaw, fileName);
            writer.append(content, 0, content.capacity());
        }
    }

    void rejectAdvice(Posting advice, IssuerRecords asRecord) throws IOException {
        Account acquirer = accounts.of(advice.item.acquirer);
        acquirer.tell(BY_MESSAGE + ": the advice with time " + advice.message.text(Field.TRANSMISSION_TIME)
                + " and trace " + advice.message.text(Field.TRACE) + " is not cleared: the same ride has come before");
        SequentialWriter writer = acquirer.sequential(ClearingFile.F51R);
        if (writer != null) {
            free(advice, Side.ACQUIRER);
            writeRejection(writer, Flaw.DUPLICATE, BY_MESSAGE);
            writer.nest(advice.recordCode(), asRecord.of(advice, 0, writer.cipher()));
        }
    }

    void refuse(int sender, Refusal refusal, String fileName) throws IOException {
        SequentialWriter writer = accounts.of(sender).sequential(ClearingFile.F51R);
        if (writer != null) {
            Row row = new Row(Rejections.FILE)
                    .put(Rejections.REASON, String.format(Locale.ROOT, "%02d", refusal.value()))
                    .put(Rejections.FILE_NAME, fileName)
                    .putInstitution(Rejections.SENDER, roster.code(sender));
            writer.write(RecordCode.REJECTED_FILE, List.of(row));
        }
    }

    private void writeRejection(SequentialWriter writer, Flaw flaw, String fileName) throws IOException {
        Row row = row(Rejections.RECORD)
                .clear()
                .put(Rejections.REASON, Rejections.reason(flaw))
                .put(Rejections.FILE_NAME, fileName);
        writer.write(RecordCode.REJECTED_RECORD, List.of(row));
    }

    private void post(Posting posting, Side side, ClearingFile file, int serial) throws IOException {
        Account account = accounts.post(posting, side);
        account.count(ClearingFile.F51S, posting);
        write(account.sequential(file), posting, serial);
    }

    /** Segment 1 is left out, since no currency is converted. */
    private void write(@Nullable SequentialWriter writer, Posting posting, int serial) throws IOException {
        if (writer == null) {
            return;
        }
        boolean isJtt = roster.dialect(posting.item.member(posting.side)) == Dialect.JTT;
        segments.clear();
        segments.add(basic(posting, isJtt, serial));
        Layout card = record.layoutOf(Chip.LAYOUT.number());
        if (card != null) {
            Row row = row(card).load(record.buffer(), record.startOf(card));
            segments.add(card == Chip.LAYOUT ? row.clear(Chip.CRYPTOGRAM_CHECK) : row);
            if (card == Chip.LAYOUT && !isJtt) {
                row.clear(Chip.EXPIRY);
            }
        }
        boolean tagged = isJtt && record.has(Transit.LAYOUT);
        if (tagged) {
            segments.add(row(Transit.LAYOUT).load(record.buffer(), record.startOf(Transit.LAYOUT)));
        } else if (isJtt && RecordCode.isOffline(record.code())) {
            segments.add(made.transit(posting, Math.max(0, Basic.TRACE.numberIn(record.buffer(), 0)), writer.cipher()));
        }
        writer.write(record.code(), segments);
        writer.append(record.buffer(), record.restStart(), tagged ? record.restLength() : 0);
    }

    private Row basic(Posting posting, boolean isJtt, int serial) {
        Row basic = row(isJtt ? Basic.JTT : Basic.CUP).load(record.buffer(), 0);
        for (int i = 0; i < THE_CENTRES.size(); i++) {
            basic.clear(THE_CENTRES.get(i));
        }
        IssuerRecords.putFees(basic.clear(Basic.RESERVED), posting, isJtt);
        long issuer = roster.code(posting.item.issuer);
        return basic.put(Basic.SERIAL, serial)
                .putInstitution(Basic.FORWARDER, roster.code(posting.item.acquirer))
                .putInstitution(Basic.RECEIVER, issuer)
                .putInstitution(Basic.ISSUER, issuer);
    }

    private static void free(Posting posting, Side side) {
        posting.side = side;
        posting.interchangeFen = 0;
        posting.serviceFeeFen = 0;
    }

    private void wrap(Form form, DirectBuffer content) {
        if (!record.wrap(content, 0, content.capacity(), Description.dialect(form))) {
            throw new ReplayException("a ride that was accepted is malformed: " + record.fault());
        }
    }

    private Row row(Layout layout) {
        return rows.computeIfAbsent(layout, Row::new);
    }
}
