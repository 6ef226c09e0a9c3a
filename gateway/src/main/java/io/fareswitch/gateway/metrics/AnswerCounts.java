package io.fareswitch.gateway.metrics;

import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.RejectCode;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.gateway.metrics.Metrics.Answers;
import io.fareswitch.gateway.metrics.Metrics.AsAcquirer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The answers and rejects that each member is sent. It belongs to whichever thread is sealing. */
public final class AnswerCounts {
    /** Issuers choose the codes, so there is a bound on how many are told apart. Table A.1 has fewer. */
    private static final int COLUMNS = 128;

    private static final int OTHER = 0;
    private static final Metrics.Type[] TYPES = Metrics.Type.values();
    private static final int BUSY = TYPES.length * COLUMNS;
    private static final int MALFORMED = BUSY + 1;
    /** Read for requests even at zero, since a rate cannot be taken of a series that has only just appeared. */
    private static final List<String> ALWAYS_READ = List.of("00", "91", "96", "98", "A0", "A7");

    private static final long[] NOTHING = new long[MALFORMED + 1];

    /** A member's row is made at its first message. */
    private final long[][] byMember = new long[Settings.MAX_MEMBERS][];

    private final byte[] columnOfCode = new byte[1 << Short.SIZE];
    private final List<String> results = new ArrayList<>(List.of("other"));

    AnswerCounts() {
        Arrays.fill(byMember, NOTHING);
        ALWAYS_READ.forEach(code -> column(ResponseCode.of(code)));
    }

    /** Of any answer but a network advice's. */
    public void onAnswer(int member, Message answer) {
        row(member)[placeOf(answer)]++;
    }

    /** One that was counted in this batch could not be sealed. */
    public void onWithheld(int member, Message answer) {
        row(member)[placeOf(answer)]--;
    }

    private int placeOf(Message answer) {
        Metrics.Type type = answer.type() <= MessageType.answerTo(MessageType.FINANCIAL)
                ? Metrics.Type.REQUEST
                : answer.type() == MessageType.answerTo(MessageType.REVERSAL)
                        ? Metrics.Type.REVERSAL
                        : Metrics.Type.ADVICE;
        return type.ordinal() * COLUMNS + column(ResponseCode.of(answer));
    }

    public void onReject(int member, int rejectCode) {
        row(member)[rejectCode == RejectCode.BUSY ? BUSY : MALFORMED]++;
    }

    AsAcquirer read(int member) {
        long[] row = byMember[member];
        List<Answers> answers = new ArrayList<>();
        for (Metrics.Type type : TYPES) {
            for (int column = 0; column < results.size(); column++) {
                long count = row[type.ordinal() * COLUMNS + column];
                if (count > 0 || (type == Metrics.Type.REQUEST && column != OTHER && column <= ALWAYS_READ.size())) {
                    answers.add(new Answers(type, results.get(column), count));
                }
            }
        }
        return new AsAcquirer(answers, row[BUSY], row[MALFORMED]);
    }

    private long[] row(int member) {
        if (byMember[member] == NOTHING) {
            byMember[member] = NOTHING.clone();
        }
        return byMember[member];
    }

    private int column(short code) {
        int index = Short.toUnsignedInt(code);
        if (columnOfCode[index] == OTHER && results.size() < COLUMNS) {
            columnOfCode[index] = (byte) results.size();
            results.add(ResponseCode.text(code));
        }
        return columnOfCode[index];
    }
}
