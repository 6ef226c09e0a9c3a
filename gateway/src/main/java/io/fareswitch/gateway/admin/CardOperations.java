package io.fareswitch.gateway.admin;

import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.card.Movement;
import io.fareswitch.engine.order.Order;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an operator can ask about cards, grey records and agents. Any thread may call. */
public interface CardOperations {
    /** How many {@link #grey} gives at the most. */
    int MAX_GREY = 5000;

    /** A card's number, and its issuer's id if the number has no BIN; else empty. */
    record CardName(String number, String issuer) {}

    /**
     * A card in the register. Whatever is not known is null.
     *
     * @param number masked, as are the holder and the identity number
     * @param sequence that of its next load
     */
    record CardView(
            String number,
            String issuer,
            CardStatus status,
            boolean blacklisted,
            String type,
            long depositFen,
            @Nullable String expiry,
            @Nullable Long balanceFen,
            @Nullable Integer sequence,
            @Nullable String lastSeen,
            String holder,
            String identity,
            List<GreyView> grey) {}

    /**
     * A grant of which nobody knows whether it reached its card.
     *
     * @param balanceFen before it
     * @param evidence the last that was seen of the card since; else empty
     */
    record GreyView(
            long record,
            String granted,
            String member,
            String terminal,
            String operator,
            String card,
            Movement movement,
            long amountFen,
            @Nullable Long balanceFen,
            @Nullable Integer sequence,
            String evidence) {}

    /** The oldest grey records, and how many there are in all. */
    record GreyList(int count, List<GreyView> records) {}

    /** An agent's operator. What it owes is what it has loaded, less what it has been replenished by. */
    record AgentView(
            String operator,
            String status,
            List<String> rights,
            long creditLimitFen,
            long singleLimitFen,
            long owedFen,
            long greyFen,
            long availableFen) {}

    /**
     * Looks a card up.
     *
     * @throws RefusedException if it is not in the register
     */
    CardView card(CardName name);

    /** The places in the list of those that are no member's cards. Nothing changes. */
    List<Integer> strangers(Order.ChangeCards cards);

    GreyList grey();

    List<AgentView> agents();

    /**
     * Returns once the order is journalled.
     *
     * @throws RefusedException if it cannot be carried out; then none of it is
     */
    void order(Order order);
}
