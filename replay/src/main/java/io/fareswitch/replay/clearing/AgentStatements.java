package io.fareswitch.replay.clearing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.Masks;
import io.fareswitch.engine.card.Standing;
import io.fareswitch.engine.card.Yuan;
import io.fareswitch.engine.schema.AgentReplenishedDecoder;
import io.fareswitch.engine.schema.AgentStatedDecoder;
import io.fareswitch.engine.schema.CutoffBegunDecoder;
import io.fareswitch.engine.schema.GrantMovedDecoder;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.engine.wire.Dates;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Writes each agent's day as CSV. A pass keeps only so many files open, and leaves other agents for the next. */
final class AgentStatements implements Pass {
    private static final int MAX_OPEN = 500;
    private static final int BUFFER_BYTES = 8192;

    /** The mark tells a spreadsheet that this is UTF-8. */
    private static final String HEAD = "\uFEFFentry,time,record,terminal,card,count,amount,settled by,note\r\n";

    private final int day;
    private final String member;
    private final DayFiles files;
    private final Map<String, Statement> open = new HashMap<>();
    private final Set<String> begun = new HashSet<>();
    private final Set<String> leftOver = new HashSet<>();
    private boolean ended;

    private static final class Statement {
        final Output output;
        long loads;
        long loadedFen;
        long replenishedFen;

        Statement(Output output) {
            this.output = output;
        }

        void line(Object... cells) {
            write(Stream.of(cells).map(String::valueOf).collect(Collectors.joining(",", "", "\r\n")));
        }

        void total(String name, Object count, long fen) {
            line(name, "", "", "", "", count, Yuan.of(fen), "", "");
        }

        void write(String text) {
            try {
                output.write(text.getBytes(UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    AgentStatements(int day, Settings settings, DayFiles files) {
        this.day = day;
        this.files = files;
        member = settings.terminals().agents().member();
    }

    /** Ends a pass. True if another is needed. */
    boolean again() {
        open.values().forEach(statement -> CloseHelper.close(statement.output));
        open.clear();
        ended = false;
        boolean again = !leftOver.isEmpty();
        leftOver.clear();
        return again;
    }

    @Override
    public boolean isDone() {
        return ended;
    }

    @Override
    public void onRecord(DirectBuffer body) {}

    @Override
    public void onCutoffBegun(CutoffBegunDecoder fact) {
        ended |= fact.day() == day;
    }

    @Override
    public void onGrantMoved(GrantMovedDecoder fact) {
        Grant grant = Grant.of(fact);
        Statement statement = fact.day() == day && grant.till().protocol() == Protocol.AGENT
                ? of(grant.till().operator(), MAX_OPEN)
                : null;
        if (statement == null) {
            return;
        }
        if (grant.standing() == Standing.CONFIRMED) {
            statement.loads++;
            statement.loadedFen += grant.deal().amountFen();
        }
        boolean granted = grant.standing() == Standing.GREY;
        statement.line(
                granted ? "granted" : word(grant.standing()),
                Dates.readable(grant.grantedAt()),
                grant.id(),
                grant.till().terminal(),
                Masks.number(grant.deal().number()),
                "",
                Yuan.of(grant.deal().amountFen()),
                granted ? "" : word(grant.ground()),
                cell(grant.evidence()));
    }

    @Override
    public void onAgentReplenished(AgentReplenishedDecoder fact) {
        Statement statement = fact.day() == day ? of(digits(fact.agent()), MAX_OPEN) : null;
        if (statement != null) {
            statement.replenishedFen += fact.amountFen();
            statement.line(
                    "replenished",
                    Dates.readable(fact.time()),
                    "",
                    "",
                    "",
                    "",
                    Yuan.of(fact.amountFen()),
                    "",
                    cell(fact.note()));
        }
    }

    @Override
    public void onAgentStated(AgentStatedDecoder fact) {
        Statement statement = fact.day() == day ? of(digits(fact.agent()), MAX_OPEN + 1) : null;
        if (statement != null) {
            statement.total("owed at the start", "", fact.usedFen() - statement.loadedFen + statement.replenishedFen);
            statement.total("total confirmed", statement.loads, statement.loadedFen);
            statement.total("total replenished", "", statement.replenishedFen);
            statement.total("owed at the end", "", fact.usedFen());
            statement.total("still grey", fact.greyCount(), fact.greyFen());
            statement.total("credit limit", "", fact.creditFen());
            statement.total("credit available", "", fact.creditFen() - fact.usedFen() - fact.greyFen());
            CloseHelper.close(statement.output);
            open.remove(digits(fact.agent()));
        }
    }

    /** Null if it is for another pass. */
    private @Nullable Statement of(String operator, int mostOpen) {
        if (member.isEmpty() || begun.contains(operator)) {
            return open.get(operator);
        }
        if (open.size() >= mostOpen || leftOver.contains(operator)) {
            leftOver.add(operator);
            return null;
        }
        try {
            Statement statement = new Statement(
                    files.create(member, "AGT" + files.date().substring(2) + "_" + operator + ".csv", BUFFER_BYTES));
            statement.write(HEAD);
            begun.add(operator);
            open.put(operator, statement);
            return statement;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String digits(int operator) {
        return String.format(Locale.ROOT, "%08d", operator);
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    /** An operator's words stay words in a spreadsheet. */
    private static String cell(String text) {
        String plain = text.strip();
        return plain.isEmpty()
                ? ""
                : "\"" + (Character.isLetterOrDigit(plain.codePointAt(0)) ? "" : "'") + plain.replace("\"", "\"\"")
                        + "\"";
    }
}
