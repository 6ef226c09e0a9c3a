package io.fareswitch.gateway.simulation;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.gateway.admin.SwitchStatus;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.clearing.DayBooks;
import io.fareswitch.replay.clearing.DayReader;
import io.fareswitch.replay.entry.Entry;
import io.fareswitch.replay.entry.Particulars;
import io.fareswitch.replay.entry.Place;
import io.fareswitch.replay.entry.Source;
import io.fareswitch.replay.moment.Moment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/** Holds each day's entries against its published files, and against what the members saw on the wire. */
final class Ledgers {
    private static final Set<String> DETAIL_FILES =
            Set.of("ACOM", "ICOM", "COMN", "ALOD", "ILOD", "ALTR", "OLTR", "ILTR", "AERR", "IERR", "ERRN");

    private final Storage journal;
    private final Wiretap wiretap;
    private final Tally tally;
    final List<Entry> entries = new ArrayList<>();

    Ledgers(Storage journal, Wiretap wiretap, Tally tally) {
        this.journal = journal;
        this.wiretap = wiretap;
        this.tally = tally;
    }

    void check(ClearedDay day, Map<String, String> files) {
        Map<String, Long> nets = new HashMap<>();
        Set<String> places = new HashSet<>();
        new DayReader(journal, day.publication().day(), Progress.NONE).forEach(entry -> {
            entries.add(entry);
            tally.count("entry", entry.source() + " " + entry.result().outcome());
            nets.merge(entry.acquirer(), entry.money().acquirer().netFen(), Long::sum);
            nets.merge(entry.issuer(), entry.money().issuer().netFen(), Long::sum);
            nets.merge(entry.payee(), entry.money().payee().netFen(), Long::sum);
            nets.merge("centre", entry.money().centreFen(), Long::sum);
            for (Place place : entry.places()) {
                Check.ENTRIES.require(places.add(place.toString()), () -> place + " is claimed twice");
                checkLine(entry, place, files.get(place.path()));
            }
            checkResponse(entry);
        });
        for (ClearedDay.Position position : day.positions()) {
            Check.ENTRIES.require(
                    nets.getOrDefault(position.member(), 0L) == position.netFen(), () -> nets + " " + position);
        }
        Check.ENTRIES.require(
                nets.getOrDefault("centre", 0L) == day.centreFeesFen(), () -> "the centre's fees: " + nets);
        List<ClearedDay.Position> priced = new DayBooks(
                        journal, day.publication().day(), Progress.NONE)
                .totals()
                .positions();
        Check.ENTRIES.require(
                priced.stream()
                        .map(ClearedDay.Position::netFen)
                        .toList()
                        .equals(day.positions().stream()
                                .map(ClearedDay.Position::netFen)
                                .toList()),
                () -> priced + " is not " + day.positions());
        files.forEach((path, content) -> {
            if (DETAIL_FILES.contains(path.substring(path.length() - 4)) && !content.isEmpty()) {
                long lines = content.split("\r\n", -1).length - 1;
                Check.ENTRIES.require(
                        LongStream.rangeClosed(1, lines).allMatch(line -> places.contains(path + " line " + line)),
                        () -> "a line of " + path + " is no entry's");
            }
        });
    }

    /** What {@code replay state} shows is what an engine holds after the same records. */
    void checkMoment(long sequence) {
        Engine engine = new Engine(Memory.HEAP, (role, member, origin, link, transaction, frame, length) -> {});
        new JournalReader(journal).read(1, (number, buffer, offset, length) -> {
            engine.recover(buffer, offset, length);
            return number < sequence;
        });
        SwitchStatus status = SwitchStatus.of(engine.state(), sequence, 0, 0, List.of());
        Moment moment = Moment.after(journal, sequence, Progress.NONE);
        // The engine counts a load against its payer on both legs, so what is in flight is compared in sum.
        List<?> members = moment.members().stream()
                .map(each -> List.of(each.id(), each.signedOn(), each.links(), each.storedAdvices()))
                .toList();
        Check.ENTRIES.require(
                members.equals(status.members().stream()
                                .map(each -> List.of(each.id(), each.signedOn(), each.links(), each.storedAdvices()))
                                .toList())
                        && moment.settlementDay().equals(status.settlementDay())
                        && moment.session() == status.session()
                        && moment.inFlight().size() == status.inFlight()
                        && moment.stored().size() == status.storedAdvices(),
                () -> moment + " is not " + status);
    }

    private void checkLine(Entry entry, Place place, String file) {
        Check.ENTRIES.require(file != null, () -> place + " is not published");
        Particulars said = entry.particulars();
        if (place.hasLines() && !entry.result().cause().contains("malformed")) {
            String line = file.split("\r\n", -1)[(int) place.line() - 1];
            String wanted = place.file().isCityFile() ? said.card() : said.trace() + " " + said.time();
            Check.ENTRIES.require(line.contains(wanted), () -> place + " is " + line + ", not " + entry);
        }
    }

    /** A crash may have kept an answer from leaving. One that left must be the entry's. */
    private void checkResponse(Entry entry) {
        Particulars said = entry.particulars();
        if (entry.source() == Source.ONLINE
                && entry.number() != 0
                && !entry.result().response().isEmpty()) {
            List<String> codes = answersTo(said).stream()
                    .filter(code -> !Acquirer.TRY_AGAIN.contains(code) && !code.equals("94"))
                    // A reversal that is repeated after the centre has forgotten it is an entry of its own.
                    .filter(code -> entry.kind() != Kind.REVERSAL || !code.equals("25"))
                    .toList();
            Check.ENTRIES.require(
                    codes.isEmpty() || answersTo(said).contains(entry.result().response()),
                    () -> entry + wiretap.story(said.reference()).toString());
        }
    }

    /** The codes with which the centre answered a message. */
    List<String> answersTo(Particulars said) {
        return wiretap.story(said.reference()).steps.stream()
                .filter(step -> !step.arrived && step.frame.isAnswer() && step.frame.rejectCode == null)
                .filter(step -> step.frame.get(Frame.TRACE).equals(said.trace())
                        && step.frame.get(Frame.TIME).equals(said.time()))
                .map(step -> step.frame.code())
                .toList();
    }
}
