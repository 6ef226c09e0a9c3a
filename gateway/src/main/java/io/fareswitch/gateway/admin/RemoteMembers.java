package io.fareswitch.gateway.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.engine.order.Order;
import java.net.URLEncoder;

/** The members of a switch that runs in another process. */
record RemoteMembers(AdminClient client) implements MemberOperations {
    private static final int PATIENCE_MS = 30_000;

    @Override
    public StoredAdvices advices(String member) {
        return client.call(
                "GET", "/advices?member=" + URLEncoder.encode(member, UTF_8), null, PATIENCE_MS, StoredAdvices.class);
    }

    @Override
    public void order(Order.OfMember order) {
        client.cards().order(order);
    }
}
