package io.fareswitch.engine.order;

import io.fareswitch.engine.settings.AgentTerms;
import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;
import java.util.ArrayList;
import java.util.List;

/** An operator's order, which is journalled as an event. */
public sealed interface Order {
    /** The most cards in one order, so that members' traffic is not held up. */
    int MAX_CARDS = 100;

    /** Enters cards in the register, or changes them. */
    record ChangeCards(List<CardChange> changes) implements Order {
        public ChangeCards {
            changes = List.copyOf(changes);
            if (changes.size() > MAX_CARDS) {
                throw new IllegalArgumentException("an order changes at most " + MAX_CARDS + " cards");
            }
        }

        @Override
        public byte[] toBytes() {
            RowWriter out = new RowWriter().number(0).number(changes.size());
            changes.forEach(change -> change.write(out));
            return out.toBytes();
        }
    }

    /** Decides whether a grey grant reached its card. */
    record Settle(long grant, boolean written, String reason) implements Order {
        @Override
        public byte[] toBytes() {
            return new RowWriter()
                    .number(1)
                    .number(grant)
                    .flag(written)
                    .text(reason)
                    .toBytes();
        }
    }

    /** Adds an agent's operator; or gives one that was added so new terms and a new password. */
    record AddAgent(String operator, AgentTerms terms, String passwordHash, boolean replace) implements Order {
        @Override
        public byte[] toBytes() {
            return new RowWriter()
                    .number(2)
                    .text(operator)
                    .text(terms.text())
                    .text(passwordHash)
                    .flag(replace)
                    .toBytes();
        }
    }

    /** Disables an agent's operator; or enables and unlocks it. */
    record EnableAgent(String operator, boolean enabled) implements Order {
        @Override
        public byte[] toBytes() {
            return new RowWriter().number(3).text(operator).flag(enabled).toBytes();
        }
    }

    /** Gives back credit for money that an agent has paid in. A negative amount corrects a mistake. */
    record Replenish(String operator, long amountFen, String note) implements Order {
        @Override
        public byte[] toBytes() {
            return new RowWriter()
                    .number(4)
                    .text(operator)
                    .number(amountFen)
                    .text(note)
                    .toBytes();
        }
    }

    /** An order about a member, which is named by its institution code. */
    sealed interface OfMember extends Order {
        String member();
    }

    /** Shuts a member out of new business, or lets it back. */
    record Bar(String member, boolean barred, String reason) implements OfMember {
        @Override
        public byte[] toBytes() {
            return new RowWriter()
                    .number(5)
                    .text(member)
                    .flag(barred)
                    .text(reason)
                    .toBytes();
        }
    }

    /** Sends a member's stored advices at once, from the oldest. */
    record ResendAdvices(String member) implements OfMember {
        @Override
        public byte[] toBytes() {
            return new RowWriter().number(6).text(member).toBytes();
        }
    }

    byte[] toBytes();

    static Order of(byte[] bytes) {
        RowReader in = new RowReader(bytes);
        return switch (in.integer()) {
            case 0 -> {
                List<CardChange> changes = new ArrayList<>();
                for (int left = in.integer(); left > 0; left--) {
                    changes.add(CardChange.read(in));
                }
                yield new ChangeCards(changes);
            }
            case 1 -> new Settle(in.number(), in.flag(), in.text());
            case 2 -> new AddAgent(in.text(), AgentTerms.of(in.text()), in.text(), in.flag());
            case 3 -> new EnableAgent(in.text(), in.flag());
            case 4 -> new Replenish(in.text(), in.number(), in.text());
            case 5 -> new Bar(in.text(), in.flag(), in.text());
            case 6 -> new ResendAdvices(in.text());
            default -> throw new IllegalArgumentException("an order is from a newer release");
        };
    }
}
