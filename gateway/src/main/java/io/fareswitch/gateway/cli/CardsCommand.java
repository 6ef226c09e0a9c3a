package io.fareswitch.gateway.cli;

import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.card.Yuan;
import io.fareswitch.engine.order.CardChange;
import io.fareswitch.engine.order.Order;
import io.fareswitch.gateway.admin.CardOperations;
import io.fareswitch.gateway.admin.Json;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.register.CardImport;
import io.fareswitch.gateway.register.CardList;
import io.fareswitch.gateway.register.Cells;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "cards",
        description = "Import, look up and block the cards in the register.",
        subcommands = {
            CardsCommand.Import.class,
            CardsCommand.Show.class,
            CardsCommand.Block.class,
            CardsCommand.Unblock.class
        })
final class CardsCommand {
    /** The options of every command that is about one card. */
    static final class CardOption {
        @Mixin
        private ConfigOption config;

        @Parameters(paramLabel = "CARD", converter = CardNumber.class, description = "The card's number.")
        private String number;

        @Option(names = "--issuer", paramLabel = "ID", description = "Its issuer, if its number has no BIN.")
        private String issuer = "";

        CardOperations.CardView find() {
            return config.runningSwitch().cards().card(new CardOperations.CardName(number, issuer));
        }

        /** With null it only enters the card in the register. */
        void set(@Nullable CardStatus status) {
            config.runningSwitch().cards().order(new Order.ChangeCards(List.of(CardChange.of(number, issuer, status))));
        }
    }

    static final class CardNumber implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            try {
                return Cells.number(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException("it " + e.getMessage());
            }
        }
    }

    static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    @Command(
            name = "import",
            description = "Enter or change the cards of a CSV file. A fault in any line stops it all.")
    static final class Import extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Parameters(paramLabel = "FILE", description = "Cards under headings, of which only \"card\" is needed.")
        private Path file;

        @Option(names = "--issuer", paramLabel = "ID", description = "The issuer of the lines that name none.")
        private String issuer = "";

        @Override
        public Integer call() throws IOException {
            CardList list = new CardList(file);
            long count = new CardImport(config.runningSwitch().cards()).run(list, issuer);
            list.ignored()
                    .forEach(column ->
                            err().println("fareswitch: column " + column + " has no known heading, and was left out"));
            out().println("Imported " + count + (count == 1 ? " card." : " cards."));
            return 0;
        }
    }

    @Command(name = "show", description = "Show a card and its grey records, with its holder masked.")
    static final class Show extends Subcommand {
        @Mixin
        private CardOption target;

        @Option(names = "--json", description = "Print one JSON object.")
        private boolean json;

        @Override
        public Integer call() throws IOException {
            CardOperations.CardView card = target.find();
            out().println(json ? Json.write(card) : describe(card));
            return 0;
        }

        private static String describe(CardOperations.CardView card) {
            Table table = new Table("<<")
                    .row("Card", card.number())
                    .row("Issuer", card.issuer())
                    .row("Status", word(card.status()) + (card.blacklisted() ? ", but on its issuer's blacklist" : ""))
                    .row("Type", card.type())
                    .row("Deposit", Yuan.of(card.depositFen()))
                    .row("Expiry", Objects.toString(card.expiry(), "none"))
                    .row("Balance", card.balanceFen() == null ? "unknown" : Yuan.of(card.balanceFen()))
                    .row("Next load's sequence", Objects.toString(card.sequence(), "unknown"))
                    .row("Last seen", Objects.toString(card.lastSeen(), "never"))
                    .row("Holder", (card.holder() + " " + card.identity()).strip());
            return table + (card.grey().isEmpty() ? "" : "\n\n" + GreyCommand.table(card.grey()));
        }
    }

    @Command(name = "block", description = "Have every terminal of the centre's refuse a card.")
    static final class Block extends Subcommand {
        @Mixin
        private CardOption target;

        @Override
        public Integer call() {
            target.set(null);
            CardOperations.CardView card = target.find();
            if (card.status() == CardStatus.CLOSED_WITH_CARD || card.status() == CardStatus.CLOSED_WITHOUT_CARD) {
                throw new RefusedException("card " + card.number() + " is closed, and so is refused already");
            }
            target.set(CardStatus.BLOCKED);
            out().println("Card " + card.number() + " is blocked.");
            return 0;
        }
    }

    @Command(name = "unblock", description = "Make a blocked card active.")
    static final class Unblock extends Subcommand {
        @Mixin
        private CardOption target;

        @Override
        public Integer call() {
            CardOperations.CardView card = target.find();
            if (card.status() != CardStatus.BLOCKED) {
                throw new RefusedException(
                        "card " + card.number() + " is " + word(card.status()) + " in the register, not blocked");
            }
            target.set(CardStatus.ACTIVE);
            out().println("Card " + card.number() + " is active"
                    + (card.blacklisted() ? ", but its issuer's blacklist still has it." : "."));
            return 0;
        }
    }
}
