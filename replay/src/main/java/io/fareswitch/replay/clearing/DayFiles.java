package io.fareswitch.replay.clearing;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.layout.SequentialWriter;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.agrona.CloseHelper;

/** The files of one day while they are being written. */
final class DayFiles implements Closeable {
    /** Shared among all the files, however many members there are. */
    private static final int ALL_BUFFERS_BYTES = 48 * 1024 * 1024;

    private static final int MAX_BUFFER_BYTES = 128 * 1024;

    private final FileSink sink;
    private final String date;
    private final Seals seals;
    private final boolean production;
    private final int bufferBytes;
    private final Map<String, Output> byPath = new TreeMap<>();

    DayFiles(FileSink sink, Seals seals, int day, Settings settings) {
        this.sink = sink;
        this.seals = seals;
        production = settings.production();
        date = DataDirectory.date(day);
        int files = settings.members().stream()
                .mapToInt(member -> member.files().subscriptions().size())
                .sum();
        bufferBytes = Math.min(MAX_BUFFER_BYTES, ALL_BUFFERS_BYTES / Math.max(1, files));
    }

    Output create(MemberSettings member, ClearingFile file) throws IOException {
        String path = member.id() + "/" + date + "/"
                + file.nameOn(date.substring(2), member.files().centreCode());
        Output output = new Output(path, sink, bufferBytes);
        byPath.put(path, output);
        return output;
    }

    /** A file to which no member subscribes. */
    Output create(String member, String name, int ownBufferBytes) throws IOException {
        Output output = new Output(member + "/" + date + "/" + name, sink, ownBufferBytes);
        byPath.put(output.path(), output);
        return output;
    }

    SequentialWriter sequential(String member, Output output) {
        return new SequentialWriter(output, member, date, production, seals.cipherOf(member));
    }

    void seal(String member, SequentialWriter writer, Output output) throws IOException {
        output.sealedWith(writer.end(fold -> seals.seal(member, output.path(), fold)));
    }

    /** As YYYYMMDD. */
    String date() {
        return date;
    }

    /** Only once closed. */
    List<Publication.Entry> entries() {
        return byPath.values().stream().map(Output::entry).toList();
    }

    @Override
    public void close() {
        CloseHelper.closeAll(byPath.values());
    }
}
