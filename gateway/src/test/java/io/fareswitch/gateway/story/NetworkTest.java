package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.ECHO;
import static io.fareswitch.gateway.story.Codes.ISSUER_UNAVAILABLE;
import static io.fareswitch.gateway.story.Codes.NOT_SIGNED_ON;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED;
import static io.fareswitch.gateway.story.Drafts.network;
import static io.fareswitch.gateway.story.Drafts.purchase;
import static io.fareswitch.gateway.story.Drafts.refund;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.copyOf;
import static io.fareswitch.gateway.story.Expectations.field;
import static io.fareswitch.gateway.story.Expectations.notice;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Sign-on, sign-off, echo and links. */
class NetworkTest extends Story {
    @Test
    void signedOffAcquirerIsRefusedUntilItSignsOnAgain() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        shanghai.signsOff();

        shanghai.gets(purchase(NANJING_CARD, FARE), NOT_SIGNED_ON);
        shanghai.gets(refund(NANJING_CARD, FARE), NOT_SIGNED_ON);
        Frame reversal = shanghai.gets(reversal(purchase, TERMINAL_FAILED), NOT_SIGNED_ON);

        shanghai.signsOn();
        advised(reversal);
        bothFilesList(purchase, reversal).andNobodyOwes();
    }

    @Test
    void signedOffIssuerIsUnavailable() {
        nanjing.signsOff();
        shanghai.gets(purchase(NANJING_CARD, FARE), ISSUER_UNAVAILABLE);

        nanjing.signsOn();
        approved(purchase(NANJING_CARD, FARE));
    }

    @Test
    void requestInFlightFinishesAfterBothSidesSignOff() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        shanghai.signsOff();
        nanjing.signsOff();

        nanjing.approves(purchase);

        shanghai.receives(answerTo(purchase, APPROVED));
    }

    @Test
    void echoNeedsNoSignOnAndGivesNone() {
        shanghai.signsOff();

        shanghai.gets(network(ECHO), APPROVED);

        shanghai.gets(purchase(NANJING_CARD, FARE), NOT_SIGNED_ON);
    }

    @Test
    void signOnAndSignOffOutlastLinksAndRestarts() {
        hangzhou.signsOff();
        shanghai.disconnects();
        shanghai.connects();
        approved(purchase(NANJING_CARD, FARE));

        centre.restarts();
        centre.cities().forEach(City::connects);

        approved(purchase(NANJING_CARD, FARE));
        hangzhou.gets(purchase(NANJING_CARD, FARE), NOT_SIGNED_ON);
    }

    @Test
    void issuerIsAvailableWhileAnyOfItsLinksIsUp() {
        long second = nanjing.connects();
        nanjing.closes(second);
        approved(purchase(NANJING_CARD, FARE));

        nanjing.disconnects();
        shanghai.gets(purchase(NANJING_CARD, FARE), ISSUER_UNAVAILABLE);
    }

    @Test
    void noLinkOutlivesARestart() {
        centre.restarts();
        shanghai.connects();

        shanghai.gets(purchase(NANJING_CARD, FARE), ISSUER_UNAVAILABLE);
    }

    @Test
    void answerReturnsByItsRequestsLink() {
        long second = shanghai.connects();
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        shanghai.connects();

        nanjing.approves(purchase);

        shanghai.receives(answerTo(purchase, APPROVED));
        assertThat(shanghai.lastLinkHeard()).isEqualTo(second);
    }

    @Test
    void approvalWhoseLinkIsGoneTakesAnotherAndStands() {
        long second = shanghai.connects();
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        shanghai.closes(second);

        nanjing.approves(purchase);

        shanghai.receives(answerTo(purchase, APPROVED));
        bothFilesList(purchase).andOwes(nanjing, shanghai, FARE);
    }

    @Test
    void membersEchoWithTheTraceOfOursIsAnsweredAndOursStaysPending() {
        nanjing.disconnects();
        Frame refund = shanghai.gets(refund(NANJING_CARD, FARE), APPROVED);
        nanjing.connects();
        Frame ours = nanjing.receives(notice(ECHO));

        nanjing.gets(network(ECHO).with(7, ours.get(7)).with(11, ours.get(11)), APPROVED);
        nanjing.hearsNothing();

        nanjing.approves(ours);
        nanjing.acknowledges(copyOf(refund));
    }

    @Test
    void centresTraceNumberWrapsAndSurvivesARestart() {
        centre.restartsHavingUsedTrace(999_998);
        shanghai.connects();
        shanghai.gets(refund(NANJING_CARD, FARE), APPROVED);

        for (String trace : List.of("999999", "000001")) {
            nanjing.connects();
            nanjing.receives(notice(ECHO).andThen(field(11, trace)));
            nanjing.disconnects();
        }
        centre.restarts();

        nanjing.connects();
        nanjing.receives(notice(ECHO).andThen(field(11, "000002")));
    }
}
