package io.fareswitch.engine.rules;

import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.schema.Verdict;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.NetworkCode;
import io.fareswitch.engine.wire.ResponseCode;

/** Links coming and going, sign-on, sign-off and echo, and the answer to a member that asks for a key. */
final class Network {
    private static final FieldSet ECHOED = FieldSet.of(
            Field.TRANSMISSION_TIME, Field.TRACE, Field.FORWARDER, Field.SECURITY_CONTROL, Field.NETWORK_CODE);

    private final Decision decision;
    private final StoreAndForward advices;

    Network(Decision decision, StoreAndForward advices) {
        this.decision = decision;
        this.advices = advices;
    }

    void onLinkUp(Member member) {
        decision.facts.linksChanged(member.number(), member.links() + 1);
        advices.onLinkUp(member, decision.event().link());
    }

    void onLinkDown(Member member) {
        decision.facts.linksChanged(member.number(), member.links() - 1);
    }

    void onAdvice(Member member, Message advice) {
        State state = decision.state;
        boolean noKey = decision.event().verdict() == Verdict.SECURITY_FAILURE;
        decision.writer
                .answer(advice, member.code(), state.centre(), decision.session())
                .copy(advice, ECHOED)
                .put(Field.SETTLEMENT_DATE, Dates.monthDay(state.days().open()))
                .putResponse(noKey ? ResponseCode.SECURITY_FAILURE : ResponseCode.APPROVED);
        decision.send(Role.ANSWER, member, decision.event().link(), Transaction.NONE);
        long code = advice.number(Field.NETWORK_CODE);
        if (code == NetworkCode.SIGN_ON) {
            decision.facts.signOnChanged(member.number(), true);
            advices.onSignOn(member);
        } else if (code == NetworkCode.SIGN_OFF) {
            decision.facts.signOnChanged(member.number(), false);
        }
    }

    /** The answer to a cutoff notice needs no action: those are never resent (JT/T §5.1.1). */
    void onAnswer(Member member, Message answer) {
        if (answer.number(Field.NETWORK_CODE) == NetworkCode.ECHO) {
            advices.onEchoAnswered(member, answer);
        }
    }
}
