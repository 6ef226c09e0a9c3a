package io.fareswitch.gateway.admin;

import static io.fareswitch.gateway.admin.Routes.EVERYONE;
import static io.fareswitch.gateway.admin.Routes.OPERATORS;
import static io.fareswitch.gateway.admin.Routes.STAFF;

import io.fareswitch.engine.card.Masks;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.gateway.admin.Routes.Deed;
import io.fareswitch.replay.entry.Codes;
import io.fareswitch.replay.examination.Ruling;
import java.util.Locale;
import java.util.Map;

/** The routes to the {@link Operations}. A card's number goes in a body, never in a path. */
public final class SwitchRoutes {
    static final String CARD = "/cards/look-up";
    static final String STRANGERS = "/cards/check";
    static final String GREY = "/grey";
    static final String AGENTS = "/agents";

    static final Map<Class<? extends Order>, String> ORDERS = Map.of(
            Order.ChangeCards.class, "/cards",
            Order.Settle.class, "/grey/settle",
            Order.AddAgent.class, "/agents/add",
            Order.EnableAgent.class, "/agents/enable",
            Order.Replenish.class, "/agents/replenish",
            Order.Bar.class, "/members/bar",
            Order.ResendAdvices.class, "/advices/resend");

    private SwitchRoutes() {}

    public static void addTo(Routes routes, Operations operations) {
        CardOperations cards = operations.cards();
        routes.tell("GET /status", STAFF, (request, caller) -> operations.status());
        routes.tell("GET /keys", STAFF, (request, caller) -> operations.workingKeys());
        routes.tell("GET /suspects", STAFF, (request, caller) -> operations.waiting(true));
        routes.tell("GET /disputes", STAFF, (request, caller) -> operations.waiting(false));
        routes.tell("GET " + GREY, STAFF, (request, caller) -> cards.grey());
        routes.tell("GET " + AGENTS, STAFF, (request, caller) -> cards.agents());
        routes.tell(
                "POST " + CARD, STAFF, (request, caller) -> cards.card(request.json(CardOperations.CardName.class)));
        routes.tell(
                "POST " + STRANGERS,
                STAFF,
                (request, caller) -> cards.strangers(request.json(Order.ChangeCards.class)));
        routes.tell(
                "GET /advices",
                EVERYONE,
                (request, caller) -> operations.members().advices(request.memberFor(caller)));

        routes.act("POST /cutoff", OPERATORS, (request, caller) -> new Deed("close the open day", operations::cutoff));
        routes.act(
                "POST /session",
                OPERATORS,
                (request, caller) -> new Deed("open the next session", operations::nextSession));
        routes.act(
                "POST /reload",
                OPERATORS,
                (request, caller) -> new Deed("reload the configuration", operations::reload));
        routes.act("POST /keys/[0-9]{1,11}/(mac|pin)/reset", OPERATORS, (request, caller) -> {
            String[] parts = request.route().split("/", -1);
            return new Deed(
                    "reset the " + parts[3] + " key of member " + parts[2],
                    () -> operations.resetKey(parts[2], KeyUse.valueOf(parts[3].toUpperCase(Locale.ROOT))));
        });
        routes.act("POST /rulings", OPERATORS, (request, caller) -> {
            Ruling ruling = request.json(Ruling.class);
            return new Deed(describe(ruling), () -> operations.rule(ruling));
        });
        routes.act("POST /fetch", OPERATORS, (request, caller) -> {
            Operations.Fetch fetch = request.json(Operations.Fetch.class);
            return new Deed("fetch " + fetch.name() + " from member " + fetch.member(), () -> operations.fetch(fetch));
        });
        ORDERS.forEach((type, path) -> routes.act("POST " + path, OPERATORS, (request, caller) -> {
            Order order = request.json(type);
            return new Deed(describe(order), () -> {
                cards.order(order);
                return true;
            });
        }));
    }

    private static String describe(Ruling ruling) {
        return Codes.words(ruling.action()) + " "
                + (ruling.references().isEmpty()
                        ? "every suspect of member " + ruling.member()
                        : String.join(", ", ruling.references()))
                + (ruling.amountFen() == 0 ? "" : ", for " + ruling.amountFen() + " fen");
    }

    private static String describe(Order order) {
        if (order instanceof Order.ChangeCards many) {
            return many.changes().size() == 1
                    ? "change card " + Masks.number(many.changes().get(0).number())
                    : "change " + many.changes().size() + " cards";
        } else if (order instanceof Order.Settle settle) {
            return (settle.written() ? "confirm" : "cancel") + " grey record " + settle.grant() + ": "
                    + settle.reason();
        } else if (order instanceof Order.AddAgent agent) {
            return "set the terms and password of agent " + agent.operator();
        } else if (order instanceof Order.EnableAgent agent) {
            return (agent.enabled() ? "enable" : "disable") + " agent " + agent.operator();
        } else if (order instanceof Order.Replenish payment) {
            return "replenish agent " + payment.operator() + " by " + payment.amountFen() + " fen";
        } else if (order instanceof Order.Bar bar) {
            return (bar.barred() ? "bar" : "readmit") + " member " + bar.member()
                    + (bar.reason().isEmpty() ? "" : ": " + bar.reason());
        }
        return "resend the advices of member " + ((Order.ResendAdvices) order).member();
    }
}
