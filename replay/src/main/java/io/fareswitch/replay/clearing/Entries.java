package io.fareswitch.replay.clearing;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.Standing;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.schema.AdmittedDecoder;
import io.fareswitch.engine.schema.AdviceStoredDecoder;
import io.fareswitch.engine.schema.AnsweredDecoder;
import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.ConcludedDecoder;
import io.fareswitch.engine.schema.DayClosedDecoder;
import io.fareswitch.engine.schema.DayOpenedDecoder;
import io.fareswitch.engine.schema.DossierOpenedDecoder;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.Flaw;
import io.fareswitch.engine.schema.GrantMovedDecoder;
import io.fareswitch.engine.schema.RideJudgedDecoder;
import io.fareswitch.engine.schema.SessionOpenedDecoder;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.archive.Origin;
import io.fareswitch.replay.dispute.DisputeType;
import io.fareswitch.replay.entry.Causes;
import io.fareswitch.replay.entry.Codes;
import io.fareswitch.replay.entry.Entry;
import io.fareswitch.replay.entry.Money;
import io.fareswitch.replay.entry.Outcome;
import io.fareswitch.replay.entry.Particulars;
import io.fareswitch.replay.entry.Place;
import io.fareswitch.replay.entry.Source;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Draws a day's entries from its facts. It hears each fact just after the books, and takes the money from their tap.
 */
final class Entries implements FactListener {
    private static final long NOT_ANSWERED = -1;

    private final int day;
    private final Hindsight hindsight;
    private final Sequels sequels;
    private final Tap tap;
    private final Consumer<Entry> consumer;
    private final DossierInHand dossier;
    private final Message stored = new Message();
    private final Long2ObjectHashMap<Unfinished> inFlight = new Long2ObjectHashMap<>();
    private final Map<Long, Unfinished> grey = new LinkedHashMap<>();
    private List<MemberSettings> members;
    private int openDay;
    private int session = 1;
    private int lastClosed;

    // Of the record in hand.
    private final List<Unfinished> ended = new ArrayList<>();
    private Event event = new Event();
    private long sequence;
    private boolean admitted;
    private short answer;
    private @Nullable Unfinished reversal;

    /** An entry while its facts come in. */
    private final class Unfinished {
        final long first = sequence;
        final long sinceNs = event.elapsedNs();
        final OffsetDateTime time = Entry.timeOf(event);
        final Source source;
        final long number;
        final Kind kind;
        final Particulars particulars;
        long original;
        int inSession = session;
        int acquirer = Settings.NOBODY;
        int issuer = Settings.NOBODY;
        int payee = Settings.NOBODY;
        long answerNs = NOT_ANSWERED;
        Entry.Result result = Entry.Result.of(Outcome.IN_FLIGHT, "", 0);
        Money money = Money.NONE;
        List<Place> places = List.of();

        Unfinished(Source source, long number, Kind kind, Particulars particulars) {
            this.source = source;
            this.number = number;
            this.kind = kind;
            this.particulars = particulars;
        }

        Unfinished between(int acquiring, int issuing, int paid, int during) {
            acquirer = acquiring;
            issuer = issuing;
            payee = paid;
            inSession = during;
            return this;
        }

        void end(Entry.Result how) {
            result = how;
            ended.add(this);
        }

        Unfinished priced() {
            money = tap.money();
            places = tap.places();
            return this;
        }

        Entry entry() {
            return new Entry(
                    day,
                    inSession,
                    source,
                    number,
                    original,
                    first,
                    sequence,
                    time,
                    answerNs,
                    kind,
                    id(acquirer),
                    id(issuer),
                    id(payee),
                    particulars,
                    result,
                    money,
                    places);
        }
    }

    Entries(int day, Hindsight hindsight, Sequels sequels, Tap tap, Consumer<Entry> consumer) {
        this.day = day;
        this.hindsight = hindsight;
        this.sequels = sequels;
        this.tap = tap;
        this.consumer = consumer;
        dossier = new DossierInHand(day, hindsight);
        members = hindsight.settings().members();
        openDay = day;
    }

    void begin(long record, Event happened) {
        sequence = record;
        event = happened;
        admitted = false;
        answer = ResponseCode.NONE;
        reversal = null;
    }

    /** Hands over the entries that the record has ended. */
    void end() {
        if (!admitted && openDay == day && event.type() == EventType.FRAME) {
            onNotAdmitted(event.message());
        }
        for (int i = 0; i < ended.size(); i++) {
            consumer.accept(ended.get(i).entry());
        }
        ended.clear();
    }

    /** Hands over what is still in flight or grey. */
    void finish() {
        Stream.concat(inFlight.values().stream(), grey.values().stream())
                .sorted(Comparator.<Unfinished>comparingLong(open -> open.first).thenComparingLong(open -> open.number))
                .forEach(open -> consumer.accept(open.entry()));
    }

    @Override
    public void onConfigured(Settings settings) {
        members = settings.members();
    }

    @Override
    public void onDayOpened(DayOpenedDecoder fact) {
        openDay = fact.day();
    }

    @Override
    public void onSessionOpened(SessionOpenedDecoder fact) {
        session = openDay == day ? fact.session() : session;
    }

    @Override
    public void onDayClosed(DayClosedDecoder fact) {
        lastClosed = fact.day();
    }

    @Override
    public void onAnswered(AnsweredDecoder fact) {
        answer = fact.response();
    }

    /** A reversal belongs to its original's day, on which it clears. */
    @Override
    public void onAdmitted(AdmittedDecoder fact) {
        admitted = true;
        Kind kind = Kind.coded(fact.kind());
        if (Transaction.dayOf(kind == Kind.REVERSAL ? fact.original() : fact.transaction()) == day) {
            Unfinished entry = new Unfinished(Source.ONLINE, fact.transaction(), kind, Particulars.of(event.message()))
                    .between(fact.acquirer(), fact.issuer(), fact.payee(), fact.session());
            entry.original = fact.original();
            inFlight.put(fact.transaction(), entry);
            reversal = kind == Kind.REVERSAL ? entry : null;
        }
    }

    @Override
    public void onConcluded(ConcludedDecoder fact) {
        Unfinished entry = inFlight.remove(fact.transaction());
        if (entry == null) {
            return;
        }
        if (entry.kind == Kind.REVERSAL) {
            entry.end(reversalResult(event.message(), ResponseCode.text(fact.response())));
            return;
        }
        boolean answered = event.type() == EventType.FRAME
                && MessageType.isAnswer(event.messageType())
                && fact.status() != Status.TIMED_OUT;
        boolean byIssuer = answered && event.isAuthentic() && ResponseCode.of(event.message()) == fact.response();
        entry.answerNs = answered ? event.elapsedNs() - entry.sinceNs : NOT_ANSWERED;
        Status now = sequels.statusOf(entry.number, fact.status());
        int reason = sequels.reasonOf(entry.number);
        boolean repeated = hindsight.isRepeated(entry.number);
        entry.end(new Entry.Result(
                repeated ? Outcome.REJECTED : Outcome.of(now),
                repeated
                        ? Codes.flaw(Flaw.DUPLICATE)
                        : Causes.of(fact.status(), now, fact.response(), byIssuer, reason),
                ResponseCode.text(fact.response()).strip(),
                reason,
                unpacked(fact.authorisation()),
                fact.approvedFen()));
    }

    /** A reversal of the centre's belongs to its original's day until that has closed, and then to the open one. */
    @Override
    public void onAdviceStored(AdviceStoredDecoder fact, DirectBuffer frame) {
        if (admitted) {
            return;
        }
        int itsDay = Transaction.dayOf(fact.transaction());
        boolean closed = itsDay <= lastClosed || itsDay < day - 1;
        reversal = null;
        if ((closed ? openDay : itsDay) == day) {
            stored.wrap(frame, 0, frame.capacity());
            Unfinished entry = new Unfinished(Source.CENTRE, fact.advice(), Kind.REVERSAL, Particulars.of(stored))
                    .between(numberOf(stored.text(Field.FORWARDER)), fact.member(), Settings.NOBODY, session);
            entry.original = fact.transaction();
            entry.end(reversalResult(stored, ""));
            reversal = entry;
        }
    }

    @Override
    public void onCleared(ClearedDecoder fact) {
        if (fact.day() != day) {
            return;
        }
        Unfinished entry = fact.afterFen() < fact.beforeFen() ? reversal : endedNow(fact.transaction());
        if (entry == null) {
            throw new ReplayException("record " + sequence + " clears a transaction that it does not end");
        }
        entry.between(fact.acquirer(), fact.issuer(), fact.payee(), fact.session())
                .priced();
    }

    @Override
    public void onDossierOpened(DossierOpenedDecoder fact) {
        dossier.onOpened(fact);
    }

    @Override
    public void onRideJudged(RideJudgedDecoder fact) {
        if (dossier.counts()) {
            new Unfinished(
                            Source.RIDE,
                            Origin.ofRide(day, fact.serial()),
                            Kind.coded(fact.kind()),
                            Particulars.of(fact))
                    .between(fact.acquirer(), fact.issuer(), Settings.NOBODY, dossier.session())
                    .priced()
                    .end(Entry.Result.of(
                            Outcome.of(fact.fate()),
                            Causes.of(fact),
                            fact.fate() == Fate.CLEARED ? fact.amountFen() : 0));
        }
    }

    @Override
    public void onCaseAdvanced(CaseAdvancedDecoder fact) {
        if (dossier.counts()) {
            boolean typed = DisputeType.coded(fact.code()).isPresent();
            Particulars original = Particulars.of(fact);
            long movedFen = Math.abs(fact.afterFen() - fact.beforeFen());
            new Unfinished(
                            Source.DISPUTE,
                            fact.origin(),
                            Kind.coded(fact.kind()),
                            typed ? original.disputed(fact) : original)
                    .between(fact.acquirer(), fact.issuer(), fact.payee(), dossier.session())
                    .priced()
                    .end(new Entry.Result(
                            Outcome.of(fact.step()), Causes.of(fact), "", typed ? fact.code() : 0, "", movedFen));
        }
    }

    @Override
    public void onGrantMoved(GrantMovedDecoder fact) {
        if (fact.day() != day) {
            return;
        }
        Grant grant = Grant.of(fact);
        Unfinished entry = grey.remove(grant.id());
        if (entry == null) {
            entry = new Unfinished(
                    Source.TERMINAL, grant.id(), grant.deal().movement().kind(), Particulars.of(grant));
        }
        entry.between(grant.till().acquirer(), Card.issuer(grant.deal().card()), Settings.NOBODY, fact.session());
        long confirmedFen =
                grant.standing() == Standing.CONFIRMED ? grant.deal().amountFen() : 0;
        entry.result = Entry.Result.of(Outcome.of(grant.standing()), Causes.of(grant), confirmedFen);
        if (grant.standing() == Standing.GREY) {
            grey.put(grant.id(), entry);
        } else {
            ended.add(entry.priced());
        }
    }

    private void onNotAdmitted(Message message) {
        Kind kind = MessageType.isAnswer(message.type()) ? null : Kind.of(message);
        if (kind != null) {
            new Unfinished(Source.ONLINE, Transaction.NONE, kind, Particulars.of(message))
                    .between(event.member(), Settings.NOBODY, Settings.NOBODY, session)
                    .end(new Entry.Result(
                            Outcome.NOT_ADMITTED,
                            Causes.ofNotAdmitted(answer),
                            ResponseCode.text(answer).strip(),
                            kind == Kind.REVERSAL ? Math.max(0, Detail.REASON.numberIn(message)) : 0,
                            "",
                            0));
        }
    }

    private @Nullable Unfinished endedNow(long transaction) {
        for (int i = ended.size() - 1; i >= 0; i--) {
            if (ended.get(i).source == Source.ONLINE && ended.get(i).number == transaction) {
                return ended.get(i);
            }
        }
        return null;
    }

    private static Entry.Result reversalResult(Message reversal, String response) {
        int reason = Math.max(0, Detail.REASON.numberIn(reversal));
        return new Entry.Result(
                Outcome.ACCEPTED,
                reason == 0 ? "" : Codes.reason(reason),
                response,
                reason,
                reversal.text(Field.AUTHORISATION).strip(),
                reversal.number(Field.AMOUNT));
    }

    private static String unpacked(long authorisation) {
        byte[] text = new byte[Field.AUTHORISATION.limit()];
        for (int i = 0; i < text.length; i++) {
            text[i] = (byte) (authorisation >>> (Byte.SIZE * i));
        }
        return new String(text, StandardCharsets.ISO_8859_1).trim();
    }

    private int numberOf(String id) {
        return members.stream().map(MemberSettings::id).toList().indexOf(id);
    }

    private String id(int member) {
        return member == Settings.NOBODY ? "" : members.get(member).id();
    }
}
