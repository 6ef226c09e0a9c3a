package io.fareswitch.engine.rules;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.state.Advices;
import io.fareswitch.engine.state.FrameStore;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.Header;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.NetworkCode;
import io.fareswitch.engine.wire.OriginalData;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.Secrets;
import io.fareswitch.engine.wire.Stamp;
import org.agrona.ExpandableArrayBuffer;

/** Advices are kept, and sent again and again, until their member answers (JT/T §5.1.3.2.4 and §5.1.3.3.8). */
final class StoreAndForward {
    /** So many of a member's advices may be unanswered at once, so that a backlog cannot flood its link. */
    private static final int WINDOW = 256;

    private final Decision decision;
    private final State state;
    private final FrameStore frames;
    private final Message advice = new Message();
    private final Message unanswered = new Message();
    private final ExpandableArrayBuffer blanked = new ExpandableArrayBuffer(2 * Header.MAX_MESSAGE);

    StoreAndForward(Decision decision) {
        this.decision = decision;
        state = decision.state;
        frames = state.frames();
    }

    /** Stores what has been put in the decision's writer, and sends it if its turn has come. */
    void store(Member to, long transaction) {
        int length = decision.writer.finish();
        // A chip's data may repeat its track, and what is stored is journalled.
        Secrets.copyBlanked(advice.wrap(decision.writer.buffer(), 0, length), blanked, 0);
        decision.facts.adviceStored(state.lastAdvice() + 1, transaction, to.number(), blanked, length);
        sendWaiting(to);
    }

    /** Every request in flight may need a reversal stored, so it holds a place in the queue too. */
    boolean hasRoomFor(Member member) {
        return member.inFlight() + member.advices().size()
                < state.settings().limits().storedAdvices();
    }

    void onLinkUp(Member member, long link) {
        if (member.advices().size() > 0) {
            sendEcho(member, link, decision.nextStamp());
        }
    }

    void onEchoAnswered(Member member, Message answer) {
        if (member.advices().isHeld() && member.advices().echoStamp() == Stamp.of(answer)) {
            release(member);
        }
    }

    void onSignOn(Member member) {
        if (member.advices().isHeld()) {
            release(member);
        }
    }

    /** An answer with a bad MAC, or one saying that ours was bad, settles nothing: the advice goes again. */
    void onAnswer(Member member, Message answer) {
        short code = ResponseCode.of(answer);
        if (!decision.isAuthentic() || code == ResponseCode.BAD_MAC) {
            return;
        }
        for (int slot = member.advices().sent().first(); slot != FrameStore.NONE; slot = frames.next(slot)) {
            if (answers(answer, frames.view(slot, advice))) {
                decision.facts.adviceAnswered(frames.owner(slot), member.number(), code);
                sendWaiting(member);
                return;
            }
        }
    }

    /** A reversal of the centre's may share its identity with a member's, so more than the identity is compared. */
    private static boolean answers(Message answer, Message advice) {
        return answer.type() == MessageType.answerTo(advice.type())
                && answer.agreesWith(advice, Field.TRACE)
                && answer.agreesWith(advice, Field.TRANSMISSION_TIME)
                && answer.agreesWith(advice, Field.ACQUIRER)
                && answer.agreesWith(advice, Field.FORWARDER)
                && answer.agreesWith(advice, Field.RETRIEVAL_REFERENCE)
                && answer.agreesWith(advice, Field.ORIGINAL);
    }

    long nextDeadlineNs() {
        long deadline = Long.MAX_VALUE;
        for (int number = 0; number < state.members().count(); number++) {
            deadline = Math.min(deadline, deadlineNs(decision.member(number).advices()));
        }
        return deadline;
    }

    /** Serves one member whose resend is due. If there are more, the deadline stays in the past. */
    void resend() {
        for (int number = 0; number < state.members().count(); number++) {
            Member member = decision.member(number);
            if (deadlineNs(member.advices()) <= decision.nowNs()) {
                resend(member);
                return;
            }
        }
    }

    private void resend(Member member) {
        if (member.advices().isHeld()) {
            // Under a new stamp, a member slower than the resend interval would never answer the current echo.
            sendEcho(member, Event.NO_LINK, member.advices().echoStamp());
        }
        while (deadlineNs(member.advices()) <= decision.nowNs()) {
            send(member, member.advices().sent().first());
        }
    }

    private long deadlineNs(Advices advices) {
        long resendNs = decision.timing().resendNs();
        return advices.isHeld()
                ? advices.echoSentNs() + resendNs
                : advices.sent().firstDueNs(resendNs);
    }

    /** Sends them all again from the oldest, as far as the window allows. */
    void release(Member member) {
        decision.facts.advicesReleased(member.number());
        sendWaiting(member);
    }

    private void sendWaiting(Member member) {
        Advices advices = member.advices();
        while (member.links() > 0
                && !advices.isHeld()
                && advices.waiting().size() > 0
                && advices.sent().size() < WINDOW) {
            send(member, advices.waiting().first());
        }
    }

    private void send(Member member, int slot) {
        decision.facts.adviceSent(frames.owner(slot), member.number());
        if (!reversesUnanswered(member, frames.view(slot, advice))) {
            decision.writer.amend(advice).copy(advice, FieldSet.ALL);
            decision.send(Role.ADVICE, member, Event.NO_LINK, Transaction.NONE);
        }
    }

    /** Such a reversal misses its turn. Arriving first it would get 25, and the advice would then stand for good. */
    private boolean reversesUnanswered(Member member, Message reversal) {
        if (reversal.type() != MessageType.REVERSAL || OriginalData.TYPE.in(reversal) != MessageType.FINANCIAL_ADVICE) {
            return false;
        }
        for (int slot = member.advices().sent().first(); slot != FrameStore.NONE; slot = frames.next(slot)) {
            if (frames.view(slot, unanswered).type() == MessageType.FINANCIAL_ADVICE
                    && Stamp.of(unanswered) == Stamp.ofOriginal(reversal)
                    && unanswered.agreesWith(reversal, Field.FORWARDER)) {
                return true;
            }
        }
        return false;
    }

    private void sendEcho(Member member, long link, long stamp) {
        decision.facts.advicesHeld(member.number(), stamp);
        decision.writeNotice(member, NetworkCode.ECHO, stamp);
        decision.send(Role.ADVICE, member, link, Transaction.NONE);
    }
}
