package io.fareswitch.engine.rules;

import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.order.Orders;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Member;

/** An operator's orders about a member. */
final class MemberOrders {
    private static final String DONE = "";

    private final Decision decision;
    private final StoreAndForward advices;

    MemberOrders(Decision decision, StoreAndForward advices) {
        this.decision = decision;
        this.advices = advices;
    }

    /** Returns why it was refused; empty if it was done. */
    String carryOut(Order.OfMember order) {
        int number = decision.state.settings().numberOf(order.member());
        if (number == Settings.NOBODY) {
            return "there is no such member; \"status\" shows their codes";
        }
        Member member = decision.member(number);
        return order instanceof Order.Bar bar ? bar(member, bar) : resend(member, order.member());
    }

    private String bar(Member member, Order.Bar order) {
        if (member.isBarred() == order.barred()) {
            return "member " + order.member() + (order.barred() ? " is barred already" : " is not barred");
        }
        if (!Orders.isShortLine(order.reason())) {
            return Orders.wantsShortLine("reason");
        }
        decision.facts.barChanged(member.number(), order.barred());
        return DONE;
    }

    private String resend(Member member, String id) {
        if (member.advices().size() == 0) {
            return "no advice is stored for member " + id;
        }
        if (member.links() == 0) {
            return "member " + id + " has no link up; its advices go when it connects";
        }
        advices.release(member);
        return DONE;
    }
}
