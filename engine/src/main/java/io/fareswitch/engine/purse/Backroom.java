package io.fareswitch.engine.purse;

import io.fareswitch.engine.settings.PurseSettings;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.terminal.Office;
import io.fareswitch.engine.wire.Dates;
import java.util.Objects;

/** What the rules of purse terminals can read and change with no request in hand. */
class Backroom {
    final Office office;
    final PurseSettings settings;

    Backroom(Office office) {
        this.office = office;
        settings = office.settings().terminals().purse();
    }

    final CardNotes notes(long card) {
        return Objects.requireNonNullElse(office.tables().get(CardNotes.TABLE, card, 0), CardNotes.NONE);
    }

    final void save(long card, CardNotes notes) {
        office.tables().put(CardNotes.TABLE, card, 0, notes, Tables.FOREVER);
    }

    final void save(long atTerminal, long key, Attempt attempt) {
        office.tables().put(Attempt.TABLE, atTerminal, key, attempt, attempt.keptUntil(office.day()));
    }

    /** YYYYMMDD. */
    final int today() {
        return Dates.date(office.time());
    }
}
