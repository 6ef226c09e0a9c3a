package io.fareswitch.gateway.admin;

import io.fareswitch.engine.order.Order;
import java.util.List;
import java.util.Objects;

/** The cards of a switch that runs in another process. */
record RemoteCards(AdminClient client) implements CardOperations {
    private static final int PATIENCE_MS = 30_000;

    @Override
    public CardView card(CardName name) {
        return client.call("POST", SwitchRoutes.CARD, name, PATIENCE_MS, CardView.class);
    }

    @Override
    public List<Integer> strangers(Order.ChangeCards cards) {
        return List.of(client.call("POST", SwitchRoutes.STRANGERS, cards, PATIENCE_MS, Integer[].class));
    }

    @Override
    public GreyList grey() {
        return client.call("GET", SwitchRoutes.GREY, null, PATIENCE_MS, GreyList.class);
    }

    @Override
    public List<AgentView> agents() {
        return List.of(client.call("GET", SwitchRoutes.AGENTS, null, PATIENCE_MS, AgentView[].class));
    }

    @Override
    public void order(Order order) {
        client.call(
                "POST",
                Objects.requireNonNull(SwitchRoutes.ORDERS.get(order.getClass())),
                order,
                PATIENCE_MS,
                Boolean.class);
    }
}
