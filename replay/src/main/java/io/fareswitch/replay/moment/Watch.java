package io.fareswitch.replay.moment;

import io.fareswitch.engine.card.Masks;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.schema.AdmittedDecoder;
import io.fareswitch.engine.schema.AdviceAnsweredDecoder;
import io.fareswitch.engine.schema.AdviceStoredDecoder;
import io.fareswitch.engine.schema.BarChangedDecoder;
import io.fareswitch.engine.schema.ConcludedDecoder;
import io.fareswitch.engine.schema.DayOpenedDecoder;
import io.fareswitch.engine.schema.DayReviewedDecoder;
import io.fareswitch.engine.schema.ForwardedDecoder;
import io.fareswitch.engine.schema.LinksChangedDecoder;
import io.fareswitch.engine.schema.PayeeAskedDecoder;
import io.fareswitch.engine.schema.RestartedDecoder;
import io.fareswitch.engine.schema.SessionOpenedDecoder;
import io.fareswitch.engine.schema.SignOnChangedDecoder;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Days;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.Stretch;
import io.fareswitch.replay.clearing.DayBooks;
import io.fareswitch.replay.clearing.DayTotals;
import io.fareswitch.replay.entry.Codes;
import io.fareswitch.replay.entry.Entry;
import io.fareswitch.replay.entry.Particulars;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.Long2LongHashMap;

/** Follows members and what waits for them. Unlike the engine's state, it forgets a transaction as soon as it ends. */
final class Watch implements FactListener {
    private static final long NONE = -1;

    private final BitSet signedOn = new BitSet();
    private final BitSet barred = new BitSet();
    private final Int2IntHashMap links = new Int2IntHashMap(-1);

    /** By transaction and by advice: the record that holds the message, over the member that is to answer. */
    private final Long2LongHashMap inFlight = new Long2LongHashMap(NONE);

    private final Long2LongHashMap stored = new Long2LongHashMap(NONE);
    private final Long2LongHashMap payees = new Long2LongHashMap(Settings.NOBODY);
    private List<MemberSettings> members = List.of();
    private long sequence;
    private long wallMs;
    private int utcOffsetMinutes;
    private int issuer;
    private int day = Days.NONE;
    private int firstUnclosed;
    private int session = 1;

    void begin(long record, Event event) {
        sequence = record;
        wallMs = event.wallMs();
        utcOffsetMinutes = event.utcOffsetMinutes();
    }

    @Override
    public void onRestarted(RestartedDecoder fact) {
        links.clear();
    }

    @Override
    public void onConfigured(Settings settings) {
        members = settings.members();
    }

    @Override
    public void onDayOpened(DayOpenedDecoder fact) {
        firstUnclosed = day == Days.NONE ? fact.day() : firstUnclosed;
        session = day == fact.day() ? session : 1;
        day = fact.day();
    }

    @Override
    public void onDayReviewed(DayReviewedDecoder fact) {
        firstUnclosed = fact.day() + 1;
    }

    @Override
    public void onSessionOpened(SessionOpenedDecoder fact) {
        session = fact.session();
    }

    @Override
    public void onLinksChanged(LinksChangedDecoder fact) {
        links.put(fact.member(), fact.links());
    }

    @Override
    public void onSignOnChanged(SignOnChangedDecoder fact) {
        signedOn.set(fact.member(), fact.signedOn() != 0);
    }

    @Override
    public void onBarChanged(BarChangedDecoder fact) {
        barred.set(fact.member(), fact.barred() != 0);
    }

    @Override
    public void onAdmitted(AdmittedDecoder fact) {
        issuer = fact.issuer();
        if (fact.payee() != Settings.NOBODY) {
            payees.put(fact.transaction(), fact.payee());
        }
    }

    @Override
    public void onForwarded(ForwardedDecoder fact) {
        inFlight.put(fact.transaction(), sequence << Short.SIZE | issuer);
    }

    @Override
    public void onConcluded(ConcludedDecoder fact) {
        inFlight.remove(fact.transaction());
        payees.remove(fact.transaction());
    }

    @Override
    public void onPayeeAsked(PayeeAskedDecoder fact) {
        long record = inFlight.get(fact.transaction()) >>> Short.SIZE;
        inFlight.put(fact.transaction(), record << Short.SIZE | payees.get(fact.transaction()));
    }

    @Override
    public void onAdviceStored(AdviceStoredDecoder fact, DirectBuffer frame) {
        stored.put(fact.advice(), sequence << Short.SIZE | fact.member());
    }

    @Override
    public void onAdviceAnswered(AdviceAnsweredDecoder fact) {
        stored.remove(fact.advice());
    }

    Moment moment(Stretch journal, Progress progress) {
        List<MemberStatus> lines = new ArrayList<>();
        for (int number = 0; number < members.size(); number++) {
            MemberSettings member = members.get(number);
            int advices = countFor(number, stored);
            if (member.active() || advices > 0) {
                lines.add(new MemberStatus(
                        member.id(),
                        member.name(),
                        signedOn.get(number),
                        barred.get(number),
                        links.getOrDefault(number, 0),
                        countFor(number, inFlight),
                        advices));
            }
        }
        List<Moment.Books> books = new ArrayList<>();
        for (int open = firstUnclosed; open <= day; open++) {
            DayTotals totals = new DayBooks(journal.through(sequence), open, progress).totals();
            books.add(new Moment.Books(DataDirectory.date(open), totals.positions(), totals.centreFeesFen()));
        }
        return new Moment(
                sequence,
                Entry.timeOf(new Event().at(0, wallMs, utcOffsetMinutes)),
                DataDirectory.date(day),
                session,
                lines,
                list(journal.storage(), inFlight, false),
                list(journal.storage(), stored, true),
                books);
    }

    private static int countFor(int member, Long2LongHashMap waiting) {
        return (int) waiting.values().stream()
                .filter(each -> each.shortValue() == member)
                .count();
    }

    private List<Moment.Waiting> list(Storage storage, Long2LongHashMap waiting, boolean advices) {
        List<Moment.Waiting> listed = new ArrayList<>();
        History history = new History(storage);
        for (long number :
                waiting.keySet().stream().sorted().limit(Moment.MOST_LISTED).toList()) {
            String member = members.get((short) waiting.get(number)).id();
            FactListener listener = new FactListener() {
                private Event event = new Event();

                @Override
                public void onEvent(Event happened) {
                    event = happened;
                    if (!advices) {
                        listed.add(describe(event, member, event.message()));
                    }
                }

                @Override
                public void onAdviceStored(AdviceStoredDecoder fact, DirectBuffer frame) {
                    if (advices && fact.advice() == number) {
                        listed.add(describe(event, member, new Message().wrap(frame, 0, frame.capacity())));
                    }
                }
            };
            history.replay(waiting.get(number) >>> Short.SIZE, listener, () -> true);
        }
        return listed;
    }

    private static Moment.Waiting describe(Event event, String member, Message message) {
        Particulars said = Particulars.of(message);
        Kind kind = Kind.ofStored(message);
        return new Moment.Waiting(
                Entry.timeOf(event),
                member,
                kind == null ? "notice" : Codes.words(kind),
                said.trace(),
                said.reference(),
                Masks.number(said.card()),
                said.amountFen());
    }
}
