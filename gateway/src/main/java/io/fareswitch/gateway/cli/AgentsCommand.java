package io.fareswitch.gateway.cli;

import io.fareswitch.engine.card.Yuan;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.settings.AgentTerms;
import io.fareswitch.gateway.admin.CardOperations;
import io.fareswitch.gateway.admin.Json;
import io.fareswitch.gateway.crypto.Password;
import io.fareswitch.gateway.register.Cells;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "agents",
        description = "List, add, disable and replenish the operators of agents' terminals.",
        subcommands = {
            AgentsCommand.Listing.class,
            AgentsCommand.Add.class,
            AgentsCommand.Disable.class,
            AgentsCommand.Enable.class,
            AgentsCommand.Replenish.class
        })
final class AgentsCommand {
    /** A command about one operator, which ends by showing it. */
    abstract static class OnOperator extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Parameters(index = "0", paramLabel = "OPERATOR", description = "Its number, of up to 8 digits.")
        private String operator;

        abstract Order order(String id) throws IOException;

        @Override
        public final Integer call() throws IOException {
            if (!operator.matches("[0-9]{1,8}")) {
                throw wrongUsage("an operator's number has up to 8 digits");
            }
            String id = "0".repeat(8 - operator.length()) + operator;
            CardOperations cards = config.runningSwitch().cards();
            cards.order(order(id));
            out().println(table(cards.agents().stream()
                    .filter(agent -> agent.operator().equals(id))
                    .toList()));
            return 0;
        }
    }

    static final class Fen implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            try {
                return Cells.fen(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException("it " + e.getMessage());
            }
        }
    }

    private static Table table(List<CardOperations.AgentView> agents) {
        Table table = new Table("<<<>>>>>")
                .row("Operator", "Status", "Rights", "Single limit", "Credit limit", "Owed", "Grey", "Available")
                .rule();
        agents.forEach(agent -> table.row(
                agent.operator(),
                agent.status(),
                String.join(",", agent.rights()),
                Yuan.of(agent.singleLimitFen()),
                Yuan.of(agent.creditLimitFen()),
                Yuan.of(agent.owedFen()),
                Yuan.of(agent.greyFen()),
                Yuan.of(agent.availableFen())));
        return table;
    }

    @Command(name = "list", description = "Show every operator's limits and credit.")
    static final class Listing extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Option(names = "--json", description = "Print a JSON list.")
        private boolean json;

        @Override
        public Integer call() throws IOException {
            List<CardOperations.AgentView> agents =
                    config.runningSwitch().cards().agents();
            out().println(json ? Json.write(agents) : table(agents));
            return 0;
        }
    }

    @Command(name = "add", description = "Add an operator. Its password is typed unseen, or comes from standard input.")
    static final class Add extends OnOperator {
        @Option(
                names = "--credit-limit",
                required = true,
                paramLabel = "YUAN",
                converter = Fen.class,
                description = "How much it may load before it is replenished.")
        private long creditFen;

        @Option(
                names = "--single-limit",
                paramLabel = "YUAN",
                defaultValue = "1000.00",
                converter = Fen.class,
                description = "The most for one top-up; 1000.00 unless given.")
        private long singleFen;

        @Option(
                names = "--rights",
                paramLabel = "LIST",
                description = "The cards that it may load: cpu, m1, cpu,m1 (unless given) or none.")
        private String rights = "cpu,m1";

        @Option(names = "--replace", description = "Give an operator that was added so new terms and a new password.")
        private boolean replace;

        @Override
        Order order(String id) throws IOException {
            if (!rights.matches("none|(cpu|m1)(, ?(cpu|m1))?")) {
                throw wrongUsage("--rights takes cpu, m1, cpu,m1 or none");
            }
            AgentTerms terms = new AgentTerms(creditFen, singleFen, rights.contains("cpu"), rights.contains("m1"));
            return new Order.AddAgent(id, terms, Password.hash(new ComponentInput().password()), replace);
        }
    }

    @Command(name = "disable", description = "Refuse an operator's log-ins and top-ups. It may still confirm them.")
    static final class Disable extends OnOperator {
        @Override
        Order order(String id) {
            return new Order.EnableAgent(id, false);
        }
    }

    @Command(name = "enable", description = "Let an operator that is disabled, or locked, log in again.")
    static final class Enable extends OnOperator {
        @Override
        Order order(String id) {
            return new Order.EnableAgent(id, true);
        }
    }

    @Command(name = "replenish", description = "Give an operator credit for money that it has paid in.")
    static final class Replenish extends OnOperator {
        @Parameters(index = "1", paramLabel = "YUAN", converter = Fen.class, description = "The amount.")
        private long amountFen;

        @Option(names = "--note", paramLabel = "TEXT", description = "For its statement, such as a receipt's number.")
        private String note = "";

        @Option(names = "--undo", description = "Take the amount back, after a mistake.")
        private boolean undo;

        @Override
        Order order(String id) {
            return new Order.Replenish(id, undo ? -amountFen : amountFen, note);
        }
    }
}
