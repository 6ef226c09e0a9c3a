package io.fareswitch.engine.record;

import io.fareswitch.engine.schema.AdmittedDecoder;
import io.fareswitch.engine.schema.AdviceAnsweredDecoder;
import io.fareswitch.engine.schema.AdviceJudgedDecoder;
import io.fareswitch.engine.schema.AdviceSentDecoder;
import io.fareswitch.engine.schema.AdviceStoredDecoder;
import io.fareswitch.engine.schema.AdvicesHeldDecoder;
import io.fareswitch.engine.schema.AdvicesReleasedDecoder;
import io.fareswitch.engine.schema.AdvicesReviewedDecoder;
import io.fareswitch.engine.schema.AgentReplenishedDecoder;
import io.fareswitch.engine.schema.AgentStatedDecoder;
import io.fareswitch.engine.schema.AnsweredDecoder;
import io.fareswitch.engine.schema.ApprovalDroppedDecoder;
import io.fareswitch.engine.schema.BarChangedDecoder;
import io.fareswitch.engine.schema.CardListedDecoder;
import io.fareswitch.engine.schema.CardRestatedDecoder;
import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.ConcludedDecoder;
import io.fareswitch.engine.schema.ConfiguredDecoder;
import io.fareswitch.engine.schema.CutoffBegunDecoder;
import io.fareswitch.engine.schema.DayClosedDecoder;
import io.fareswitch.engine.schema.DayOpenedDecoder;
import io.fareswitch.engine.schema.DayPublishedDecoder;
import io.fareswitch.engine.schema.DayReviewedDecoder;
import io.fareswitch.engine.schema.DiskChangedDecoder;
import io.fareswitch.engine.schema.DossierClosedDecoder;
import io.fareswitch.engine.schema.DossierOpenedDecoder;
import io.fareswitch.engine.schema.EventDecoder;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.engine.schema.ForwardedDecoder;
import io.fareswitch.engine.schema.GrantMovedDecoder;
import io.fareswitch.engine.schema.HoldChangedDecoder;
import io.fareswitch.engine.schema.HoldOpenedDecoder;
import io.fareswitch.engine.schema.KeyAdoptedDecoder;
import io.fareswitch.engine.schema.KeyOfferedDecoder;
import io.fareswitch.engine.schema.KeyRefusedDecoder;
import io.fareswitch.engine.schema.KeyRevertedDecoder;
import io.fareswitch.engine.schema.LinksChangedDecoder;
import io.fareswitch.engine.schema.MessageHeaderDecoder;
import io.fareswitch.engine.schema.PayeeAskedDecoder;
import io.fareswitch.engine.schema.ReducedDecoder;
import io.fareswitch.engine.schema.RemarkedDecoder;
import io.fareswitch.engine.schema.RestartedDecoder;
import io.fareswitch.engine.schema.RideJudgedDecoder;
import io.fareswitch.engine.schema.RideUploadedDecoder;
import io.fareswitch.engine.schema.RowSetDecoder;
import io.fareswitch.engine.schema.SessionOpenedDecoder;
import io.fareswitch.engine.schema.SignOnChangedDecoder;
import io.fareswitch.engine.schema.StatusChangedDecoder;
import io.fareswitch.engine.schema.StopBegunDecoder;
import io.fareswitch.engine.schema.TraceUsedDecoder;
import io.fareswitch.engine.schema.UploadAnsweredDecoder;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;

/** Decodes records. It allocates only for settings, publications, keys, orders and terminals' calls. */
public final class RecordReader {
    private final Event event = new Event();
    private final UnsafeBuffer adviceFrame = new UnsafeBuffer(new byte[0]);
    private final UnsafeBuffer findings = new UnsafeBuffer(new byte[0]);
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final EventDecoder eventDecoder = new EventDecoder();
    private final BarChangedDecoder barChanged = new BarChangedDecoder();
    private final RestartedDecoder restarted = new RestartedDecoder();
    private final ConfiguredDecoder configured = new ConfiguredDecoder();
    private final TraceUsedDecoder traceUsed = new TraceUsedDecoder();
    private final DiskChangedDecoder diskChanged = new DiskChangedDecoder();
    private final DayOpenedDecoder dayOpened = new DayOpenedDecoder();
    private final CutoffBegunDecoder cutoffBegun = new CutoffBegunDecoder();
    private final DayClosedDecoder dayClosed = new DayClosedDecoder();
    private final DayPublishedDecoder dayPublished = new DayPublishedDecoder();
    private final LinksChangedDecoder linksChanged = new LinksChangedDecoder();
    private final SignOnChangedDecoder signOnChanged = new SignOnChangedDecoder();
    private final AdmittedDecoder admitted = new AdmittedDecoder();
    private final ForwardedDecoder forwarded = new ForwardedDecoder();
    private final ApprovalDroppedDecoder approvalDropped = new ApprovalDroppedDecoder();
    private final AnsweredDecoder answered = new AnsweredDecoder();
    private final ConcludedDecoder concluded = new ConcludedDecoder();
    private final StatusChangedDecoder statusChanged = new StatusChangedDecoder();
    private final ClearedDecoder cleared = new ClearedDecoder();
    private final SessionOpenedDecoder sessionOpened = new SessionOpenedDecoder();
    private final ReducedDecoder reduced = new ReducedDecoder();
    private final PayeeAskedDecoder payeeAsked = new PayeeAskedDecoder();
    private final HoldOpenedDecoder holdOpened = new HoldOpenedDecoder();
    private final HoldChangedDecoder holdChanged = new HoldChangedDecoder();
    private final AdviceStoredDecoder adviceStored = new AdviceStoredDecoder();
    private final AdviceSentDecoder adviceSent = new AdviceSentDecoder();
    private final AdviceAnsweredDecoder adviceAnswered = new AdviceAnsweredDecoder();
    private final AdvicesHeldDecoder advicesHeld = new AdvicesHeldDecoder();
    private final AdvicesReleasedDecoder advicesReleased = new AdvicesReleasedDecoder();
    private final KeyOfferedDecoder keyOffered = new KeyOfferedDecoder();
    private final KeyAdoptedDecoder keyAdopted = new KeyAdoptedDecoder();
    private final KeyRefusedDecoder keyRefused = new KeyRefusedDecoder();
    private final KeyRevertedDecoder keyReverted = new KeyRevertedDecoder();
    private final DossierOpenedDecoder dossierOpened = new DossierOpenedDecoder();
    private final DossierClosedDecoder dossierClosed = new DossierClosedDecoder();
    private final UploadAnsweredDecoder uploadAnswered = new UploadAnsweredDecoder();
    private final RemarkedDecoder remarked = new RemarkedDecoder();
    private final RideJudgedDecoder rideJudged = new RideJudgedDecoder();
    private final AdviceJudgedDecoder adviceJudged = new AdviceJudgedDecoder();
    private final AdvicesReviewedDecoder advicesReviewed = new AdvicesReviewedDecoder();
    private final CardListedDecoder cardListed = new CardListedDecoder();
    private final CardRestatedDecoder cardRestated = new CardRestatedDecoder();
    private final CaseAdvancedDecoder caseAdvanced = new CaseAdvancedDecoder();
    private final DayReviewedDecoder dayReviewed = new DayReviewedDecoder();
    private final RowSetDecoder rowSet = new RowSetDecoder();
    private final GrantMovedDecoder grantMoved = new GrantMovedDecoder();
    private final RideUploadedDecoder rideUploaded = new RideUploadedDecoder();
    private final AgentReplenishedDecoder agentReplenished = new AgentReplenishedDecoder();
    private final AgentStatedDecoder agentStated = new AgentStatedDecoder();

    /** Tells a listener the record's event, then each of its facts. Returns the event. */
    public Event read(DirectBuffer buffer, int offset, int length, FactListener listener) {
        listener.onEvent(event(buffer, offset));
        facts(buffer, offset, length, listener);
        return event;
    }

    /** Tells a listener the record's facts alone. */
    public void facts(DirectBuffer buffer, int offset, int length, FactListener listener) {
        for (int at = offset + lengthAt(buffer, offset); at < offset + length; at += lengthAt(buffer, at)) {
            fact(buffer, at, listener);
        }
    }

    /** Tells two listeners the record's facts in step: before each fact comes a call, then the one, then the other. */
    public void facts(
            DirectBuffer buffer, int offset, int length, Runnable before, FactListener one, FactListener other) {
        for (int at = offset + lengthAt(buffer, offset); at < offset + length; at += lengthAt(buffer, at)) {
            before.run();
            fact(buffer, at, one);
            fact(buffer, at, other);
        }
    }

    /** Tells a listener facts that have no event, from offset 0. */
    public void findings(DirectBuffer buffer, int length, FactListener listener) {
        for (int at = 0; at < length; at += lengthAt(buffer, at)) {
            fact(buffer, at, listener);
        }
    }

    /** Points a view at the body of the record's event, such as its frame, and returns the view. */
    public DirectBuffer body(DirectBuffer buffer, int offset, DirectBuffer view) {
        open(eventDecoder, buffer, offset).wrapBody(view);
        return view;
    }

    /** The record's event alone; good until the next call. */
    public Event event(DirectBuffer buffer, int offset) {
        EventDecoder in = open(eventDecoder, buffer, offset);
        event.set(in.eventType(), in.member(), in.link(), in.subject())
                .verdict(in.verdict())
                .at(in.elapsedNs(), in.wallMs(), in.utcOffsetMinutes());
        int body = in.limit() + EventDecoder.bodyHeaderLength();
        event.message().wrap(buffer, body, event.type() == EventType.FRAME ? in.bodyLength() : 0);
        if (event.hasSettings()) {
            event.body(SettingsCodec.decode(open(configured, buffer, body)));
        } else if (event.type() == EventType.FILES_BUILT) {
            event.body(Publication.decode(open(dayPublished, buffer, body)));
        } else if (event.type() == EventType.KEY_MADE) {
            event.body(WrappedKey.decode(open(keyOffered, buffer, body)));
        } else if (event.type() == EventType.FINDINGS) {
            findings.wrap(buffer, body, (int) event.subject());
            event.body(findings);
        } else if (event.hasBytes()) {
            byte[] bytes = new byte[in.bodyLength()];
            buffer.getBytes(body, bytes);
            event.body(bytes);
        }
        return event;
    }

    void fact(DirectBuffer buffer, int at, FactListener listener) {
        switch (header.wrap(buffer, at).templateId()) {
            case AdmittedDecoder.TEMPLATE_ID -> listener.onAdmitted(open(admitted, buffer, at));
            case ForwardedDecoder.TEMPLATE_ID -> listener.onForwarded(open(forwarded, buffer, at));
            case ConcludedDecoder.TEMPLATE_ID -> listener.onConcluded(open(concluded, buffer, at));
            case ApprovalDroppedDecoder.TEMPLATE_ID -> listener.onApprovalDropped(open(approvalDropped, buffer, at));
            case AnsweredDecoder.TEMPLATE_ID -> listener.onAnswered(open(answered, buffer, at));
            case StatusChangedDecoder.TEMPLATE_ID -> listener.onStatusChanged(open(statusChanged, buffer, at));
            case ClearedDecoder.TEMPLATE_ID -> listener.onCleared(open(cleared, buffer, at));
            case SessionOpenedDecoder.TEMPLATE_ID -> listener.onSessionOpened(open(sessionOpened, buffer, at));
            case ReducedDecoder.TEMPLATE_ID -> listener.onReduced(open(reduced, buffer, at));
            case PayeeAskedDecoder.TEMPLATE_ID -> listener.onPayeeAsked(open(payeeAsked, buffer, at));
            case HoldOpenedDecoder.TEMPLATE_ID -> listener.onHoldOpened(open(holdOpened, buffer, at));
            case HoldChangedDecoder.TEMPLATE_ID -> listener.onHoldChanged(open(holdChanged, buffer, at));
            case AdviceStoredDecoder.TEMPLATE_ID -> {
                open(adviceStored, buffer, at).wrapFrame(adviceFrame);
                listener.onAdviceStored(adviceStored, adviceFrame);
            }
            case AdviceSentDecoder.TEMPLATE_ID -> listener.onAdviceSent(open(adviceSent, buffer, at));
            case AdviceAnsweredDecoder.TEMPLATE_ID -> listener.onAdviceAnswered(open(adviceAnswered, buffer, at));
            case AdvicesHeldDecoder.TEMPLATE_ID -> listener.onAdvicesHeld(open(advicesHeld, buffer, at));
            case AdvicesReleasedDecoder.TEMPLATE_ID -> listener.onAdvicesReleased(open(advicesReleased, buffer, at));
            case LinksChangedDecoder.TEMPLATE_ID -> listener.onLinksChanged(open(linksChanged, buffer, at));
            case SignOnChangedDecoder.TEMPLATE_ID -> listener.onSignOnChanged(open(signOnChanged, buffer, at));
            case BarChangedDecoder.TEMPLATE_ID -> listener.onBarChanged(open(barChanged, buffer, at));
            case RestartedDecoder.TEMPLATE_ID -> listener.onRestarted(open(restarted, buffer, at));
            case ConfiguredDecoder.TEMPLATE_ID ->
                listener.onConfigured(SettingsCodec.decode(open(configured, buffer, at)));
            case TraceUsedDecoder.TEMPLATE_ID -> listener.onTraceUsed(open(traceUsed, buffer, at));
            case StopBegunDecoder.TEMPLATE_ID -> listener.onStopBegun();
            case DiskChangedDecoder.TEMPLATE_ID -> listener.onDiskChanged(open(diskChanged, buffer, at));
            case DayOpenedDecoder.TEMPLATE_ID -> listener.onDayOpened(open(dayOpened, buffer, at));
            case CutoffBegunDecoder.TEMPLATE_ID -> listener.onCutoffBegun(open(cutoffBegun, buffer, at));
            case DayClosedDecoder.TEMPLATE_ID -> listener.onDayClosed(open(dayClosed, buffer, at));
            case DayPublishedDecoder.TEMPLATE_ID ->
                listener.onDayPublished(Publication.decode(open(dayPublished, buffer, at)));
            case KeyOfferedDecoder.TEMPLATE_ID -> listener.onKeyOffered(open(keyOffered, buffer, at));
            case KeyAdoptedDecoder.TEMPLATE_ID -> listener.onKeyAdopted(open(keyAdopted, buffer, at));
            case KeyRefusedDecoder.TEMPLATE_ID -> listener.onKeyRefused(open(keyRefused, buffer, at));
            case KeyRevertedDecoder.TEMPLATE_ID -> listener.onKeyReverted(open(keyReverted, buffer, at));
            default -> finding(buffer, at, listener);
        }
    }

    private void finding(DirectBuffer buffer, int at, FactListener listener) {
        switch (header.templateId()) {
            case DossierOpenedDecoder.TEMPLATE_ID -> listener.onDossierOpened(open(dossierOpened, buffer, at));
            case DossierClosedDecoder.TEMPLATE_ID -> listener.onDossierClosed(open(dossierClosed, buffer, at));
            case UploadAnsweredDecoder.TEMPLATE_ID -> listener.onUploadAnswered(open(uploadAnswered, buffer, at));
            case RemarkedDecoder.TEMPLATE_ID -> listener.onRemarked(open(remarked, buffer, at));
            case RideJudgedDecoder.TEMPLATE_ID -> listener.onRideJudged(open(rideJudged, buffer, at));
            case AdviceJudgedDecoder.TEMPLATE_ID -> listener.onAdviceJudged(open(adviceJudged, buffer, at));
            case AdvicesReviewedDecoder.TEMPLATE_ID -> listener.onAdvicesReviewed(open(advicesReviewed, buffer, at));
            case CardListedDecoder.TEMPLATE_ID -> listener.onCardListed(open(cardListed, buffer, at));
            case CardRestatedDecoder.TEMPLATE_ID -> listener.onCardRestated(open(cardRestated, buffer, at));
            case CaseAdvancedDecoder.TEMPLATE_ID -> listener.onCaseAdvanced(open(caseAdvanced, buffer, at));
            case DayReviewedDecoder.TEMPLATE_ID -> listener.onDayReviewed(open(dayReviewed, buffer, at));
            default -> ofTerminals(buffer, at, listener);
        }
    }

    private void ofTerminals(DirectBuffer buffer, int at, FactListener listener) {
        switch (header.templateId()) {
            case RowSetDecoder.TEMPLATE_ID -> listener.onRowSet(open(rowSet, buffer, at));
            case GrantMovedDecoder.TEMPLATE_ID -> listener.onGrantMoved(open(grantMoved, buffer, at));
            case RideUploadedDecoder.TEMPLATE_ID -> listener.onRideUploaded(open(rideUploaded, buffer, at));
            case AgentReplenishedDecoder.TEMPLATE_ID -> listener.onAgentReplenished(open(agentReplenished, buffer, at));
            case AgentStatedDecoder.TEMPLATE_ID -> listener.onAgentStated(open(agentStated, buffer, at));
            default -> throw new IllegalStateException("fact " + header.templateId() + " is from a newer release");
        }
    }

    int lengthAt(DirectBuffer buffer, int offset) {
        return header.wrap(buffer, offset).totalLength();
    }

    private <T extends MessageDecoderFlyweight> T open(T decoder, DirectBuffer buffer, int offset) {
        header.wrap(buffer, offset);
        if (header.version() > MessageHeaderDecoder.SCHEMA_VERSION) {
            throw new IllegalStateException("record format " + header.version() + " is from a newer release");
        }
        decoder.wrap(buffer, offset + MessageHeaderDecoder.ENCODED_LENGTH, header.blockLength(), header.version());
        return decoder;
    }
}
