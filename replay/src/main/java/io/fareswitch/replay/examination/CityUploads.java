package io.fareswitch.replay.examination;

import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.replay.layout.CityFormat;
import io.fareswitch.replay.layout.CityReader;
import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Layout;
import io.fareswitch.replay.layout.MalformedFileException;
import io.fareswitch.replay.layout.Mismatch;
import java.io.IOException;
import java.io.InputStream;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** What FH, UB and DE share: whose they are, their count, and how a line's columns are checked. */
final class CityUploads {
    private CityUploads() {}

    /** Takes the reader's current record. */
    interface Judge {
        void judge(CityReader file) throws IOException;
    }

    /** The file is read twice, so that one with a wrong count has no effect at all. */
    static void read(Upload upload, CityFormat format, Dossier dossier, Judge judge) throws IOException {
        read(upload, format, dossier.sender(), file -> {});
        read(upload, format, dossier.sender(), judge);
    }

    private static void read(Upload upload, CityFormat format, MemberSettings sender, Judge judge) throws IOException {
        try (InputStream in = upload.content().open()) {
            CityReader file = new CityReader(in, format);
            String centre = file.inHead(CityFormat.CENTRE);
            if (!centre.equals(sender.files().centreCode()) && !centre.equals(sender.id())) {
                throw new MalformedFileException("the head: "
                        + Mismatch.of(CityFormat.CENTRE, centre, sender.files().centreCode()));
            }
            while (file.next()) {
                judge.judge(file);
            }
        }
    }

    /** What is wrong with the current record's length or digits, or null. */
    static @Nullable String fault(CityReader file, Layout layout) {
        DirectBuffer line = file.lines().buffer();
        String fault = file.fault();
        return fault != null
                ? fault
                : layout.columns().stream()
                        .filter(column -> column.type() != Column.Type.TEXT)
                        .filter(column ->
                                (column.type() == Column.Type.HEX ? column.hexIn(line, 0) : column.numberIn(line, 0))
                                        < 0)
                        .map(column -> Mismatch.of(column, line, 0, column.width() + " digits"))
                        .findFirst()
                        .orElse(null);
    }
}
