package io.fareswitch.gateway.admin;

import io.fareswitch.engine.order.Order;
import java.util.List;

/** What an operator can ask about members. Any thread may call. */
public interface MemberOperations {
    /** How many {@link #advices} gives at the most. */
    int MAX_ADVICES = 500;

    /**
     * An advice or reversal that its member has yet to answer.
     *
     * @param stored as ISO 8601
     * @param card masked
     * @param sent whether it is on its way now, or waits for its turn or a link
     */
    record StoredAdvice(
            String member,
            String stored,
            String type,
            String trace,
            String reference,
            String card,
            long amountFen,
            boolean sent) {}

    /** The oldest of each member's, and how many there are in all. */
    record StoredAdvices(int count, List<StoredAdvice> advices) {}

    /** Of one member, or with an empty id of all. */
    StoredAdvices advices(String member);

    /**
     * Returns once the order is journalled.
     *
     * @throws RefusedException if it cannot be carried out
     */
    void order(Order.OfMember order);
}
