package io.fareswitch.engine.state;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.record.Publication;
import io.fareswitch.engine.record.WrappedKey;
import io.fareswitch.engine.schema.AdmittedDecoder;
import io.fareswitch.engine.schema.AdviceAnsweredDecoder;
import io.fareswitch.engine.schema.AdviceSentDecoder;
import io.fareswitch.engine.schema.AdviceStoredDecoder;
import io.fareswitch.engine.schema.AdvicesHeldDecoder;
import io.fareswitch.engine.schema.AdvicesReleasedDecoder;
import io.fareswitch.engine.schema.ApprovalDroppedDecoder;
import io.fareswitch.engine.schema.BarChangedDecoder;
import io.fareswitch.engine.schema.CardListedDecoder;
import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.ConcludedDecoder;
import io.fareswitch.engine.schema.CutoffBegunDecoder;
import io.fareswitch.engine.schema.DayClosedDecoder;
import io.fareswitch.engine.schema.DayOpenedDecoder;
import io.fareswitch.engine.schema.DayReviewedDecoder;
import io.fareswitch.engine.schema.DiskChangedDecoder;
import io.fareswitch.engine.schema.DossierClosedDecoder;
import io.fareswitch.engine.schema.ForwardedDecoder;
import io.fareswitch.engine.schema.HoldChangedDecoder;
import io.fareswitch.engine.schema.HoldOpenedDecoder;
import io.fareswitch.engine.schema.KeyAdoptedDecoder;
import io.fareswitch.engine.schema.KeyOfferedDecoder;
import io.fareswitch.engine.schema.KeyRefusedDecoder;
import io.fareswitch.engine.schema.KeyRevertedDecoder;
import io.fareswitch.engine.schema.LinksChangedDecoder;
import io.fareswitch.engine.schema.PayeeAskedDecoder;
import io.fareswitch.engine.schema.ReducedDecoder;
import io.fareswitch.engine.schema.RestartedDecoder;
import io.fareswitch.engine.schema.RideUploadedDecoder;
import io.fareswitch.engine.schema.RowSetDecoder;
import io.fareswitch.engine.schema.SessionOpenedDecoder;
import io.fareswitch.engine.schema.SignOnChangedDecoder;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.schema.StatusChangedDecoder;
import io.fareswitch.engine.schema.TraceUsedDecoder;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** All that the engine remembers, and the only code that changes it: one method for each fact. */
public final class State implements FactListener {
    /** No row of a transaction or a hold is longer. */
    public static final int MAX_ROW_BYTES = Transaction.BYTES;

    private final Days days = new Days();
    private final Transactions transactions;
    private final Holds holds;
    private final Blacklist blacklist;
    private final Rows tables;
    private final Workload workload = new Workload();
    private final FrameStore frames;
    private final FrameQueue inFlight;
    private final Members members;
    private final Transaction transaction = new Transaction();
    private final Message advice = new Message();
    private Event event = new Event();
    private @Nullable Settings settings;
    private long centre;
    private int lastTrace;
    private long lastAdvice;
    private boolean diskLow;
    private boolean stopping;

    public State(Memory memory) {
        transactions = new Transactions(memory);
        holds = new Holds(memory);
        blacklist = new Blacklist(memory);
        tables = new Rows(memory);
        frames = new FrameStore(memory);
        inFlight = new FrameQueue(frames);
        members = new Members(frames);
    }

    /** False until the first start has been applied. */
    public boolean isConfigured() {
        return settings != null;
    }

    public Settings settings() {
        return Objects.requireNonNull(settings, "the engine has not been started");
    }

    /** The centre's {@link Institution} code. */
    public long centre() {
        return centre;
    }

    public Days days() {
        return days;
    }

    public Members members() {
        return members;
    }

    public Transactions transactions() {
        return transactions;
    }

    public Holds holds() {
        return holds;
    }

    public Blacklist blacklist() {
        return blacklist;
    }

    public Rows tables() {
        return tables;
    }

    public Workload workload() {
        return workload;
    }

    public FrameStore frames() {
        return frames;
    }

    /** Requests that wait for an issuer, oldest first. */
    public FrameQueue inFlight() {
        return inFlight;
    }

    /** The slot that holds the request of a transaction in flight. */
    public int slotOf(Transaction pending) {
        return pending.slot();
    }

    public int lastTrace() {
        return lastTrace;
    }

    public long lastAdvice() {
        return lastAdvice;
    }

    public boolean isDiskLow() {
        return diskLow;
    }

    public boolean isStopping() {
        return stopping;
    }

    /** False while the disk is low or the switch is stopping. What finishes earlier work is always taken. */
    public boolean takesNewWork() {
        return !diskLow && !stopping;
    }

    /** How many transactions, holds, listed cards and other rows are remembered. */
    public long rows() {
        return (long) transactions.countYesterday()
                + transactions.countToday()
                + holds.size()
                + blacklist.size()
                + tables.size();
    }

    /** Equal for equal states, however they were reached. It reads all of the state. */
    public long hash() {
        return StateCopy.hash(this);
    }

    @Override
    public void onEvent(Event event) {
        this.event = event;
    }

    @Override
    public void onRestarted(RestartedDecoder fact) {
        diskLow = false;
        stopping = false;
        for (int number = 0; number < members.count(); number++) {
            members.get(number).links(0);
        }
    }

    @Override
    public void onConfigured(Settings settings) {
        this.settings = settings;
        centre = Institution.of(settings.centre());
        members.configure(settings.members());
    }

    @Override
    public void onTraceUsed(TraceUsedDecoder fact) {
        lastTrace = fact.trace();
    }

    @Override
    public void onDiskChanged(DiskChangedDecoder fact) {
        diskLow = fact.low() != 0;
    }

    @Override
    public void onStopBegun() {
        stopping = true;
    }

    @Override
    public void onDayOpened(DayOpenedDecoder fact) {
        if (days.open == Days.NONE) {
            days.beginWith(fact.day());
        }
        if (days.open != fact.day()) {
            days.open = fact.day();
            days.openedMs = event.wallMs();
            transactions.open(fact.day());
            holds.forgetBefore(fact.day());
            tables.forgetBefore(fact.day());
            days.openSession(1, event.localMs());
        }
    }

    @Override
    public void onCutoffBegun(CutoffBegunDecoder fact) {
        days.windowEndNs = fact.windowEndNs();
    }

    @Override
    public void onDayClosed(DayClosedDecoder fact) {
        days.lastClosed = fact.day();
    }

    @Override
    public void onDayPublished(Publication publication) {
        days.lastPublished = publication.day();
    }

    @Override
    public void onSessionOpened(SessionOpenedDecoder fact) {
        days.openSession(fact.session(), event.localMs());
    }

    @Override
    public void onLinksChanged(LinksChangedDecoder fact) {
        members.get(fact.member()).links(fact.links());
    }

    @Override
    public void onSignOnChanged(SignOnChangedDecoder fact) {
        members.get(fact.member()).signedOn = fact.signedOn() != 0;
    }

    @Override
    public void onBarChanged(BarChangedDecoder fact) {
        members.get(fact.member()).barred = fact.barred() != 0;
    }

    @Override
    public void onAdmitted(AdmittedDecoder fact) {
        transactions.admit(fact, event.message());
        if (event.message().type() == MessageType.FINANCIAL_ADVICE) {
            members.get(fact.acquirer()).accepted().add(event.message(), days.open);
        }
    }

    @Override
    public void onForwarded(ForwardedDecoder fact) {
        await(frames.keep(event.message(), fact.transaction(), event.elapsedNs(), event.link()));
    }

    @Override
    public void onApprovalDropped(ApprovalDroppedDecoder fact) {
        remembered(fact.transaction()).dropApproval();
    }

    @Override
    public void onConcluded(ConcludedDecoder fact) {
        int slot = remembered(fact.transaction()).slot();
        if (slot != FrameStore.NONE) {
            inFlight.remove(slot);
            frames.release(slot);
            members.get(transaction.issuer()).inFlight--;
        }
        transaction.conclude(fact.status(), fact.approvedFen(), fact.authorisation());
    }

    @Override
    public void onStatusChanged(StatusChangedDecoder fact) {
        remembered(fact.transaction()).status(fact.status());
    }

    @Override
    public void onReduced(ReducedDecoder fact) {
        remembered(fact.transaction()).reduce(fact.status(), fact.remainingFen());
    }

    @Override
    public void onPayeeAsked(PayeeAskedDecoder fact) {
        int slot = remembered(fact.transaction()).slot();
        transaction.conclude(Status.CREDITING, transaction.amountFen(), fact.authorisation());
        transaction.slot(slot);
        inFlight.remove(slot);
        frames.sinceNs(slot, event.elapsedNs());
        inFlight.add(slot);
    }

    @Override
    public void onHoldOpened(HoldOpenedDecoder fact) {
        holds.open(remembered(fact.transaction()), fact.lastDay(), fact.keepUntilDay());
    }

    @Override
    public void onHoldChanged(HoldChangedDecoder fact) {
        holds.change(fact);
    }

    @Override
    public void onAdviceStored(AdviceStoredDecoder fact, DirectBuffer frame) {
        lastAdvice = fact.advice();
        int slot = frames.keep(advice.wrap(frame, 0, frame.capacity()), lastAdvice, 0, event.wallMs());
        advicesOf(fact.member()).waiting().add(slot);
    }

    @Override
    public void onAdviceSent(AdviceSentDecoder fact) {
        advicesOf(fact.member()).markSent(fact.advice(), event.elapsedNs());
    }

    @Override
    public void onAdviceAnswered(AdviceAnsweredDecoder fact) {
        advicesOf(fact.member()).markAnswered(fact.advice());
    }

    @Override
    public void onAdvicesHeld(AdvicesHeldDecoder fact) {
        advicesOf(fact.member()).hold(fact.echoStamp(), event.elapsedNs());
    }

    @Override
    public void onAdvicesReleased(AdvicesReleasedDecoder fact) {
        advicesOf(fact.member()).startOver();
    }

    @Override
    public void onCleared(ClearedDecoder fact) {
        workload.onCleared(fact);
    }

    @Override
    public void onDossierClosed(DossierClosedDecoder fact) {
        workload.onDossierClosed();
    }

    @Override
    public void onCardListed(CardListedDecoder fact) {
        blacklist.set(fact.card(), fact.time(), fact.listed() != 0, fact.lastWord());
    }

    @Override
    public void onDayReviewed(DayReviewedDecoder fact) {
        days.lastReviewed = fact.day();
    }

    @Override
    public void onRowSet(RowSetDecoder fact) {
        tables.set(fact);
    }

    @Override
    public void onRideUploaded(RideUploadedDecoder fact) {
        workload.onRideUploaded();
    }

    /** Puts a kept request in flight. */
    void await(int slot) {
        inFlight.add(slot);
        remembered(frames.owner(slot)).slot(slot);
        members.get(transaction.issuer()).inFlight++;
    }

    /** All but the rows and the frames. Whatever is added to the state must be added here, and to {@link #load}. */
    void save(Part part) {
        StateCopy.saveSettings(settings(), part);
        part.put(lastTrace).put(lastAdvice).put(diskLow).put(stopping);
        days.save(part);
        workload.save(part);
        for (int number = 0; number < members.count(); number++) {
            members.get(number).save(part);
        }
    }

    void load(Part part) {
        onConfigured(StateCopy.loadSettings(part));
        lastTrace = part.takeInt();
        lastAdvice = part.takeLong();
        diskLow = part.takeFlag();
        stopping = part.takeFlag();
        days.load(part);
        workload.load(part);
        transactions.open(days.open - 1);
        transactions.open(days.open);
        for (int number = 0; number < members.count(); number++) {
            members.get(number).load(part);
        }
    }

    @Override
    public void onKeyOffered(KeyOfferedDecoder fact) {
        keysOf(fact.member(), fact.use()).offer(WrappedKey.decode(fact), fact.stamp());
    }

    @Override
    public void onKeyAdopted(KeyAdoptedDecoder fact) {
        keysOf(fact.member(), fact.use()).adopt(fact.graceEndNs());
    }

    @Override
    public void onKeyRefused(KeyRefusedDecoder fact) {
        keysOf(fact.member(), fact.use()).withdraw();
    }

    @Override
    public void onKeyReverted(KeyRevertedDecoder fact) {
        keysOf(fact.member(), fact.use()).revert();
    }

    private KeyRing keysOf(int member, int use) {
        return members.get(member).keys(Objects.requireNonNull(KeyUse.of(use)));
    }

    private Advices advicesOf(int member) {
        return members.get(member).advices();
    }

    private Transaction remembered(long number) {
        if (!transactions.get(number, transaction)) {
            throw new IllegalStateException("a fact names transaction " + number + ", which is not remembered");
        }
        return transaction;
    }
}
