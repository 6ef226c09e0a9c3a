package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every member's day, and the centre's. */
final class Accounts {
    private final Settings settings;
    private final DayFiles files;
    private final Tariff tariff;
    private final @Nullable Tap tap;
    private final @Nullable Account[] byNumber;
    private final List<Account> active = new ArrayList<>();
    private long centreFeesFen;

    /** A member that has left gets files only for a day on which it traded. */
    Accounts(Settings settings, DayFiles files) {
        this(settings, files, null);
    }

    /** With a tap, lines are counted and not written, and the accounts cannot be finished. */
    Accounts(Settings settings, DayFiles files, @Nullable Tap tap) {
        this.tap = tap;
        this.settings = settings;
        this.files = files;
        tariff = new Tariff(settings.fees());
        byNumber = new Account[settings.members().size()];
    }

    Account of(int member) throws IOException {
        Account account = byNumber[member];
        if (account == null) {
            account = new Account(settings.members().get(member), files, tap);
            byNumber[member] = account;
        }
        return account;
    }

    /** Those of the members that have not left. */
    List<Account> active() throws IOException {
        if (active.isEmpty()) {
            for (int member = 0; member < byNumber.length; member++) {
                if (settings.members().get(member).active()) {
                    active.add(of(member));
                }
            }
        }
        return active;
    }

    /** Once for each item. */
    void earn(Item item) {
        long fen = tariff.centreFen(item);
        centreFeesFen = Math.addExact(centreFeesFen, fen);
        if (tap != null) {
            tap.onEarned(fen);
        }
    }

    /** Prices a posting for one side, and adds it to that member's totals. */
    Account post(Posting posting, Side side) throws IOException {
        Account account = of(posting.item.member(side));
        tariff.price(posting, side);
        account.add(posting);
        return account;
    }

    long centreFeesFen() {
        return centreFeesFen;
    }

    /** Writes the summaries. */
    List<ClearedDay.Position> finish() throws IOException {
        List<ClearedDay.Position> positions = new ArrayList<>();
        for (int member = 0; member < byNumber.length; member++) {
            if (byNumber[member] != null || settings.members().get(member).active()) {
                positions.add(of(member).finish());
            }
        }
        return positions;
    }
}
