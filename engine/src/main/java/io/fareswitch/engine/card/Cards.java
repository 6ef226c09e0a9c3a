package io.fareswitch.engine.card;

import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.table.Table;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.wire.Card;
import org.jspecify.annotations.Nullable;

/** The card register. */
public final class Cards {
    private static final Table<CardEntry> CARDS = new Table<>(1, 120, CardEntry::write, CardEntry::read);

    private final State state;
    private final Tables tables;

    public Cards(State state, Tables tables) {
        this.state = state;
        this.tables = tables;
    }

    /** The card with this number, or {@link Card#NONE} if it has no member's BIN. */
    public long identify(String number) {
        int issuer = state.members().bins().issuerOf(number);
        return issuer == Settings.NOBODY ? Card.NONE : Card.of(issuer, Card.lastDigits(number));
    }

    /** Allocates nothing. */
    public boolean has(long card) {
        return tables.has(CARDS, card, 0);
    }

    public @Nullable CardEntry find(long card) {
        return tables.get(CARDS, card, 0);
    }

    /** A card that the register lacks counts as active. Nothing is stored. */
    public CardEntry findOrNew(long card, String number) {
        CardEntry entry = find(card);
        return entry != null ? entry : new CardEntry(card, number, CardStatus.ACTIVE, 0, 0, 0, "", "", Reading.NONE);
    }

    /** A card on its issuer's blacklist is blocked, whatever the register says. */
    public CardStatus statusOf(long card) {
        return isBlacklisted(card) ? CardStatus.BLOCKED : findOrNew(card, "").status();
    }

    public boolean isBlacklisted(long card) {
        return state.blacklist().has(card);
    }

    public int size() {
        return tables.size(CARDS);
    }

    public boolean hasRoomFor(long card) {
        return size() < state.settings().terminals().maxCards() || has(card);
    }

    /** Does nothing unless the register {@link #hasRoomFor has room}. */
    public void put(CardEntry entry) {
        if (hasRoomFor(entry.card()) && !entry.equals(find(entry.card()))) {
            tables.put(CARDS, entry.card(), 0, entry, Tables.FOREVER);
        }
    }
}
