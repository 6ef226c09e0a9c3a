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
import io.fareswitch.engine.schema.CutoffBegunDecoder;
import io.fareswitch.engine.schema.DayClosedDecoder;
import io.fareswitch.engine.schema.DayOpenedDecoder;
import io.fareswitch.engine.schema.DayReviewedDecoder;
import io.fareswitch.engine.schema.DiskChangedDecoder;
import io.fareswitch.engine.schema.DossierClosedDecoder;
import io.fareswitch.engine.schema.DossierOpenedDecoder;
import io.fareswitch.engine.schema.ForwardedDecoder;
import io.fareswitch.engine.schema.GrantMovedDecoder;
import io.fareswitch.engine.schema.HoldChangedDecoder;
import io.fareswitch.engine.schema.HoldOpenedDecoder;
import io.fareswitch.engine.schema.KeyAdoptedDecoder;
import io.fareswitch.engine.schema.KeyOfferedDecoder;
import io.fareswitch.engine.schema.KeyRefusedDecoder;
import io.fareswitch.engine.schema.KeyRevertedDecoder;
import io.fareswitch.engine.schema.LinksChangedDecoder;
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
import io.fareswitch.engine.schema.TraceUsedDecoder;
import io.fareswitch.engine.schema.UploadAnsweredDecoder;
import io.fareswitch.engine.settings.Settings;
import org.agrona.DirectBuffer;

/**
 * Hears the facts of a record, in order. The schema says what each means. A decoder is good only during its call, and
 * a listener may not write to the record that it is hearing.
 */
public interface FactListener {
    /** Comes first. The event is good until the record's last fact, and facts refer to its frame and its times. */
    default void onEvent(Event event) {}

    default void onRestarted(RestartedDecoder fact) {}

    default void onConfigured(Settings settings) {}

    default void onTraceUsed(TraceUsedDecoder fact) {}

    default void onDiskChanged(DiskChangedDecoder fact) {}

    default void onStopBegun() {}

    default void onDayOpened(DayOpenedDecoder fact) {}

    default void onCutoffBegun(CutoffBegunDecoder fact) {}

    default void onDayClosed(DayClosedDecoder fact) {}

    default void onDayPublished(Publication publication) {}

    default void onSessionOpened(SessionOpenedDecoder fact) {}

    default void onLinksChanged(LinksChangedDecoder fact) {}

    default void onBarChanged(BarChangedDecoder fact) {}

    default void onSignOnChanged(SignOnChangedDecoder fact) {}

    default void onAdmitted(AdmittedDecoder fact) {}

    default void onForwarded(ForwardedDecoder fact) {}

    default void onApprovalDropped(ApprovalDroppedDecoder fact) {}

    default void onAnswered(AnsweredDecoder fact) {}

    default void onConcluded(ConcludedDecoder fact) {}

    default void onStatusChanged(StatusChangedDecoder fact) {}

    default void onCleared(ClearedDecoder fact) {}

    default void onReduced(ReducedDecoder fact) {}

    default void onPayeeAsked(PayeeAskedDecoder fact) {}

    default void onHoldOpened(HoldOpenedDecoder fact) {}

    default void onHoldChanged(HoldChangedDecoder fact) {}

    default void onAdviceStored(AdviceStoredDecoder fact, DirectBuffer frame) {}

    default void onAdviceSent(AdviceSentDecoder fact) {}

    default void onAdviceAnswered(AdviceAnsweredDecoder fact) {}

    default void onAdvicesHeld(AdvicesHeldDecoder fact) {}

    default void onAdvicesReleased(AdvicesReleasedDecoder fact) {}

    default void onKeyOffered(KeyOfferedDecoder fact) {}

    default void onKeyAdopted(KeyAdoptedDecoder fact) {}

    default void onKeyRefused(KeyRefusedDecoder fact) {}

    default void onKeyReverted(KeyRevertedDecoder fact) {}

    default void onDossierOpened(DossierOpenedDecoder fact) {}

    default void onDossierClosed(DossierClosedDecoder fact) {}

    default void onUploadAnswered(UploadAnsweredDecoder fact) {}

    default void onRemarked(RemarkedDecoder fact) {}

    default void onRideJudged(RideJudgedDecoder fact) {}

    default void onAdviceJudged(AdviceJudgedDecoder fact) {}

    default void onAdvicesReviewed(AdvicesReviewedDecoder fact) {}

    default void onCardListed(CardListedDecoder fact) {}

    default void onCardRestated(CardRestatedDecoder fact) {}

    default void onCaseAdvanced(CaseAdvancedDecoder fact) {}

    default void onDayReviewed(DayReviewedDecoder fact) {}

    default void onRowSet(RowSetDecoder fact) {}

    default void onGrantMoved(GrantMovedDecoder fact) {}

    default void onRideUploaded(RideUploadedDecoder fact) {}

    default void onAgentReplenished(AgentReplenishedDecoder fact) {}

    default void onAgentStated(AgentStatedDecoder fact) {}
}
