package io.fareswitch.gateway.admin;

import io.fareswitch.engine.order.Order;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The admin port's routes to the {@link CardOperations}. A card's number goes in a body, never in a path. */
final class CardRoutes {
    static final String CARD = "/cards/look-up";
    static final String STRANGERS = "/cards/check";
    static final String GREY = "/grey";
    static final String AGENTS = "/agents";
    static final Map<Class<? extends Order>, String> ORDERS = Map.of(
            Order.ChangeCards.class,
            "/cards",
            Order.Settle.class,
            "/grey/settle",
            Order.AddAgent.class,
            "/agents/add",
            Order.EnableAgent.class,
            "/agents/enable",
            Order.Replenish.class,
            "/agents/replenish");

    /** A request's JSON. */
    interface Body {
        <T> T as(Class<T> type);
    }

    private CardRoutes() {}

    /** Null if the route is none of these. */
    static @Nullable Object serve(CardOperations cards, String route, Body body) {
        for (Map.Entry<Class<? extends Order>, String> order : ORDERS.entrySet()) {
            if (route.equals("POST " + order.getValue())) {
                cards.order(body.as(order.getKey()));
                return true;
            }
        }
        return switch (route) {
            case "POST " + CARD -> cards.card(body.as(CardOperations.CardName.class));
            case "POST " + STRANGERS -> cards.strangers(body.as(Order.ChangeCards.class));
            case "GET " + GREY -> cards.grey();
            case "GET " + AGENTS -> cards.agents();
            default -> null;
        };
    }
}
