package io.fareswitch.replay.examination;

import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.schema.CaseAdvancedEncoder;
import io.fareswitch.engine.schema.Form;
import io.fareswitch.engine.schema.Step;
import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.replay.archive.Cases;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.ride.Description;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** Writes the next step of a case, with all that clearing needs to know of its original. */
final class Steps {
    /** The fees of the dossier's own day. */
    private static final FeeRule OF_THE_DAY = new FeeRule(-1, -1, -1);

    private Steps() {}

    /** The code is a dispute's type, or a suspect's error code. */
    static void take(
            Dossier dossier, Originals originals, Original original, Step step, int code, int raiser, long afterFen) {
        Description description = original.describe();
        List<Cases.Entry> disputes = original.disputes();
        Optional<Cases.Entry> previous =
                disputes.isEmpty() ? Optional.empty() : Optional.of(disputes.get(disputes.size() - 1));
        FeeRule fees = originals.feesOf(original).orElse(OF_THE_DAY);
        Original.Parties parties = original.parties();
        // B and C have no room for an earlier day's date, so its serial number would name another ride there.
        boolean renumbered = step == Step.SETTLED && original.form() != Form.CITY;
        dossier.add(dossier.writer
                .finding(new CaseAdvancedEncoder())
                .origin(original.origin())
                .beforeFen(original.standingFen())
                .afterFen(afterFen)
                .time(Dates.transmissionTime(dossier.outlook.localMs()))
                .previousTime(previous.map(Cases.Entry::time).orElse(description.number(Basic.TIME)))
                .previousFen(previous.map(Cases.Entry::movedFen).orElse(description.number(Basic.AMOUNT)))
                .previousDay(previous.map(Cases.Entry::day).orElse(original.day()))
                .previousTrace(previous.map(Cases.Entry::trace).orElse((int) description.number(Basic.TRACE)))
                .trace(dossier.archive.cases().nextTrace(dossier.day))
                .code(code)
                .interchangePpm(fees.interchangePpm())
                .acquirerServicePpm(fees.acquirerServicePpm())
                .issuerServicePpm(fees.issuerServicePpm())
                .acquirer((short) parties.acquirer())
                .issuer((short) parties.issuer())
                .payee((short) parties.payee())
                .raiser((short) raiser)
                .kind(parties.kind().code())
                .converted(RecordWriter.flag(parties.converted()))
                .step(step)
                .form(original.form())
                .serial(renumbered ? dossier.archive.rides().nextSerial(dossier.day) : 0)
                .reference(original.reference())
                .putContent(original.content(), 0, original.content().length));
    }

    static String yuan(long fen) {
        return BigDecimal.valueOf(fen, 2).toPlainString() + " yuan";
    }
}
