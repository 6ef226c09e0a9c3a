package io.fareswitch.engine.agent;

import io.fareswitch.engine.settings.AgentSettings;
import io.fareswitch.engine.terminal.Office;
import io.fareswitch.engine.terminal.TerminalRules;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Dates;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Locale;

/** Who may use an agent's terminal, and the inquiries (Agent POS §2.1). A reply is the data of the response. */
public final class AgentRules implements TerminalRules {
    private static final long MAX_UNSIGNED = 0xFFFF_FFFFL;

    private final Office office;
    private final Agents agents;
    private final AgentLoads loads;

    public AgentRules(Office office) {
        this.office = office;
        agents = office.agents();
        loads = new AgentLoads(office);
    }

    @Override
    public byte[] onCall(byte[] bytes) {
        AgentCall call = AgentCall.of(bytes);
        AgentRequest request = call.request();
        if (request instanceof AgentRequest.Greeting greeting) {
            return greet(call, greeting);
        }
        Result session = checkSession(call, request);
        if (session != Result.DONE) {
            return session.to(call.message());
        }
        if (request instanceof AgentRequest.Application application) {
            return loads.apply(call, application);
        }
        if (request instanceof AgentRequest.Commitment commitment) {
            return loads.commit(commitment).to(call.message());
        }
        if (request instanceof AgentRequest.M1Load load) {
            return loads.loadM1(call, load).to(call.message());
        }
        return request instanceof AgentRequest.StatusInquiry inquiry
                ? status(inquiry)
                : totals((AgentRequest.TotalsInquiry) request);
    }

    /** The gateway adds the session code. */
    private byte[] greet(AgentCall call, AgentRequest.Greeting greeting) {
        Result result = checkPassword(call, greeting.operator());
        result = result == Result.DONE ? checkTerminal(greeting.terminal()) : result;
        result = result == Result.DONE && call.terminalInUse() ? Result.TERMINAL_IN_USE : result;
        ByteBuffer reply = ByteBuffer.wrap(result.to(call.message())).put(bcd(office.time(), 7));
        if (result == Result.DONE && call.message() == AgentMessage.LOG_IN) {
            reply.put(bcd(Dates.date(Dates.dateAndTime(office.lastPublishedDay() * Dates.DAY_MS)), 4));
        }
        return reply.array();
    }

    /** A locked operator learns nothing of its password. */
    private Result checkPassword(AgentCall call, String operator) {
        AgentAccount account = agents.account(operator);
        if (agents.terms(account) == null) {
            return Result.NO_SUCH_OPERATOR;
        }
        if (!account.enabled() || office.nowNs() < account.lockedUntilNs()) {
            return Result.OPERATOR_DISABLED;
        }
        if (call.rightPassword()) {
            agents.put(account.withLock(0, 0));
            return Result.DONE;
        }
        boolean locks = account.failures() + 1 >= settings().attempts();
        agents.put(
                locks
                        ? account.withLock(0, office.nowNs() + settings().lockNs())
                        : account.withLock(account.failures() + 1, 0));
        return Result.WRONG_PASSWORD;
    }

    private Result checkTerminal(String terminal) {
        Boolean registered = settings().terminals().get(terminal);
        if (registered == null) {
            return Result.NO_SUCH_TERMINAL;
        }
        return registered ? Result.DONE : Result.TERMINAL_NOT_REGISTERED;
    }

    /** An operator who has been disabled may still say what became of a load. */
    private Result checkSession(AgentCall call, AgentRequest request) {
        String operator = operatorOf(request, call.operator());
        if (agents.terms(agents.account(operator)) == null) {
            return Result.NO_SUCH_OPERATOR;
        }
        Result terminal = checkTerminal(request.terminal());
        if (terminal != Result.DONE) {
            return terminal;
        }
        if (!operator.equals(call.operator()) || !request.terminal().equals(call.terminal())) {
            return Result.WRONG_SESSION;
        }
        return agents.account(operator).enabled() || call.message() == AgentMessage.COMMIT
                ? Result.DONE
                : Result.OPERATOR_DISABLED;
    }

    private static String operatorOf(AgentRequest request, String ofSession) {
        if (request instanceof AgentRequest.StatusInquiry inquiry) {
            return inquiry.operator();
        }
        if (request instanceof AgentRequest.TotalsInquiry inquiry) {
            return inquiry.operator();
        }
        return request instanceof AgentRequest.M1Load load ? load.operator() : ofSession;
    }

    /** The request names no city, so the card is taken to be of the agents' own member. */
    @SuppressWarnings("EnumOrdinal")
    private byte[] status(AgentRequest.StatusInquiry inquiry) {
        long card = Card.of(office.settings().numberOf(settings().member()), Long.parseLong(inquiry.serial()));
        if (settings().registeredOnly() && !office.cards().has(card)) {
            return Result.CARD_NOT_IN_ORDER.to(AgentMessage.CARD_STATUS);
        }
        return ByteBuffer.wrap(Result.DONE.to(AgentMessage.CARD_STATUS))
                .put((byte) office.cards().statusOf(card).ordinal())
                .array();
    }

    private byte[] totals(AgentRequest.TotalsInquiry inquiry) {
        Agents.Totals totals = agents.totals(
                inquiry.operator(), inquiry.terminal(), inquiry.from(), inquiry.to(), Dates.day(office.localMs()));
        return totals.fen() > MAX_UNSIGNED
                ? Result.UNKNOWN_FAULT.to(AgentMessage.TOTALS)
                : ByteBuffer.wrap(Result.DONE.to(AgentMessage.TOTALS))
                        .putInt((int) totals.count())
                        .putInt((int) totals.fen())
                        .array();
    }

    private AgentSettings settings() {
        return office.settings().terminals().agents();
    }

    private static byte[] bcd(long number, int bytes) {
        return HexFormat.of().parseHex(String.format(Locale.ROOT, "%0" + 2 * bytes + "d", number));
    }
}
