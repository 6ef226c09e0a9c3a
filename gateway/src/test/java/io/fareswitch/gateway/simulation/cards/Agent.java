package io.fareswitch.gateway.simulation.cards;

import io.fareswitch.engine.agent.AgentAccount;
import io.fareswitch.engine.agent.Agents;
import io.fareswitch.engine.card.Movement;
import io.fareswitch.engine.card.Standing;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.demo.AgentTerminal;
import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.gateway.terminal.Rig;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** An agent of Shanghai's, with its own terminal and an M1 card that it tops up now and then. */
final class Agent extends Terminal {
    static final long CREDIT_FEN = 4000;

    private static final String SILENCE = "";
    private static final String NO_CREDIT = "E009";
    private static final String NO_SUCH_LOAD = "E014";

    final String operator;

    /** By settlement day. */
    final SortedMap<Integer, Long> replenishedFen = new TreeMap<>();

    private final String id;
    private final AgentTerminal pos;
    private final Wallet m1;
    private int m1Loads;

    /** No answer came. */
    private static final class Silence extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    Agent(Town town, int number) {
        super(town, Protocol.AGENT);
        operator = Columns.digits(number, 8);
        id = "29000000010" + number;
        pos = new AgentTerminal(
                frame -> {
                    byte[] answer = line.send(frame);
                    if (answer.length == 0) {
                        throw new Silence();
                    }
                    return answer;
                },
                id);
        m1 = new Wallet(Rig.card("9000000" + number, 0), Rig.SHANGHAI);
        m1.place = Wallet.Place.AWAY;
        town.cards.add(m1);
    }

    static String toml(int number) {
        return """
                [[agents.terminal]]
                id = "29000000010%1$d"
                [[agents.operator]]
                id = "0000000%1$d"
                password = "example"
                credit_limit = "%2$d"
                """.formatted(number, CREDIT_FEN / 100);
    }

    @Override
    boolean connect() {
        if (!line.isUp()) {
            expect(call("B001", null, () -> pos.logIn(operator, "example")), "B001");
        }
        return line.isUp();
    }

    @Override
    void begin() {
        if (town.dice.chance(0.08)) {
            loadM1();
            return;
        }
        town.anyCard().ifPresent(card -> {
            card.place = Wallet.Place.READER;
            Errand errand = new Errand("B040", card, Movement.LOAD, town.amountFen(), Rig.SHANGHAI, operator);
            apply(errand, card.chip.beginLoad(errand.fen, id), time());
        });
    }

    void payIn() {
        long fen = owedFen();
        if (fen > 0) {
            String objection = town.centre.rig.order(new Order.Replenish(operator, fen, ""));
            Invariant.CREDIT.same(objection, "", operator, "the objection to its payment");
            replenishedFen.merge(town.centre.day(), fen, Long::sum);
        }
    }

    /** After every step. */
    void checkAccount() {
        State state = town.centre.rig.state();
        AgentAccount account = new Agents(state, new Tables(state)).account(operator);
        Invariant.CREDIT.same(account.usedFen(), owedFen(), operator, "what it owes");
        Invariant.CREDIT.same(account.greyFen(), town.books.sumFen(operator, Standing.GREY), operator, "what is grey");
    }

    /** B006, once nothing more goes wrong. */
    void checkTotals() {
        connect();
        String totals = pos.call(0xB006, pos.session() + operator + id + "20260101" + "20991231");
        Invariant.CREDIT.same(
                Long.parseLong(totals.substring(8, 16), 16),
                town.books.sumFen(operator, Standing.CONFIRMED),
                operator,
                "its total");
    }

    private void apply(Errand errand, PurseCard.Begun load, long time) {
        AgentTerminal.Granted[] granted = new AgentTerminal.Granted[1];
        boolean fresh = town.books.all(entry -> entry.errand == errand).isEmpty();
        String result = !connect()
                ? SILENCE
                : call("B040", errand, () -> {
                    granted[0] = pos.apply(errand.card.chip, load, time);
                    return granted[0].result();
                });
        if (result.equals(AgentTerminal.DONE)) {
            Invariant.CREDIT.require(!fresh || availableFen() >= 0, errand, "it is beyond the agent's credit");
            errand.grant = granted[0].number();
            then(() -> write(errand, granted[0]));
        } else if (result.equals(SILENCE) && town.dice.chance(0.4)) {
            town.note("agent", "sends B040 again");
            then(() -> apply(errand, load, time));
        } else {
            Invariant.CREDIT.require(
                    !result.equals(NO_CREDIT) || errand.fen > availableFen(), errand, "the agent has the credit");
            errand.isOver = true;
            errand.card.place = Wallet.Place.POCKET;
        }
    }

    private void write(Errand errand, AgentTerminal.Granted granted) {
        Writing writing = writing(errand);
        errand.card.place = Wallet.Place.POCKET;
        OptionalInt tac =
                writing.isWritten() ? errand.card.chip.credit(granted.time(), granted.mac2()) : OptionalInt.empty();
        Invariant.ANSWERS.require(tac.isPresent() == writing.isWritten(), errand, "the card refuses MAC2");
        if (writing == Writing.DONE || writing == Writing.FAILED) {
            int day = town.centre.day();
            errand.hasTacToCome = storeUnlessForgotten(() -> commit(errand, granted, tac, day)) && tac.isPresent();
        }
    }

    private boolean commit(Errand errand, AgentTerminal.Granted granted, OptionalInt tac, int day) {
        errand.hasTacToCome = false;
        String result = call("B041", null, () -> pos.commit(granted, tac));
        if (!(result.equals(NO_SUCH_LOAD) && isLongAfter(day))) {
            expect(result, errand);
        }
        if (result.equals(AgentTerminal.DONE) && day < town.centre.day()) {
            town.note("agent", "reports on a later day");
        }
        return !result.equals(SILENCE);
    }

    /** The card stays in the reader until an answer comes. */
    private void loadM1() {
        Errand errand = new Errand("B003", m1, Movement.LOAD, town.amountFen(), Rig.SHANGHAI, operator);
        String data = operator + "2900" + "0".repeat(10) + m1.chip.number() + "00"
                + "%08X%04d02%s%d%08X".formatted(errand.fen, m1Loads, id, time(), m1.offChipFen);
        String result = SILENCE;
        while (result.equals(SILENCE)) {
            result = connect() ? call("B003", errand, () -> pos.call(0xB003, pos.session() + data)) : SILENCE;
        }
        errand.isOver = true;
        if (!result.equals(NO_CREDIT)) {
            expect(result, errand);
            errand.grant = Errand.UNNUMBERED;
            errand.isWritten = true;
            m1.offChipFen += errand.fen;
            m1Loads++;
        }
    }

    private String call(String message, Errand errand, Supplier<String> call) {
        line.carries(message, errand);
        town.tell(id + " sends " + message + (errand == null ? "" : " for " + errand));
        try {
            String result = call.get();
            town.note(message, result);
            return result;
        } catch (Silence e) {
            return SILENCE;
        }
    }

    private static void expect(String result, Object about) {
        if (!result.equals(SILENCE)) {
            Invariant.ANSWERS.same(result, AgentTerminal.DONE, about, "the result");
        }
    }

    private long owedFen() {
        return town.books.sumFen(operator, Standing.CONFIRMED)
                - replenishedFen.values().stream().mapToLong(fen -> fen).sum();
    }

    private long availableFen() {
        return CREDIT_FEN - owedFen() - town.books.sumFen(operator, Standing.GREY);
    }
}
