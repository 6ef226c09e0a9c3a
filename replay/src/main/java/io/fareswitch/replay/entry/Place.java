package io.fareswitch.replay.entry;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.layout.Catalogue;
import io.fareswitch.replay.layout.CityFormat;

/**
 * Where one of a day's files shows an entry.
 *
 * @param ordinal among the file's transactions, from 1, and over all its parts if it is a city file
 */
public record Place(MemberSettings member, int day, ClearingFile file, long ordinal) {
    /** A city file begins with its title and its head. */
    private static final int LINES_BEFORE = 2;

    /** Below the directory of published files. */
    public String path() {
        String date = DataDirectory.date(day);
        String first = member.id() + "/" + date + "/"
                + file.nameOn(date.substring(2), member.files().centreCode());
        return Publication.Entry.pathOf(first, file.isCityFile() ? (int) ((ordinal - 1) / CityFormat.MAX_RECORDS) : 0);
    }

    /** False for a sequential file, whose records follow each other with no line ends. */
    public boolean hasLines() {
        return Catalogue.of(file).structure() != Catalogue.Structure.SEQUENTIAL;
    }

    /** As an editor counts them; or in a sequential file, its place among the transactions after the header. */
    public long line() {
        return file.isCityFile() ? (ordinal - 1) % CityFormat.MAX_RECORDS + 1 + LINES_BEFORE : ordinal;
    }

    /** Such as "11002900/20261221/IND26122101ACOM line 7". */
    @Override
    public String toString() {
        return path() + (hasLines() ? " line " : " record ") + line();
    }
}
