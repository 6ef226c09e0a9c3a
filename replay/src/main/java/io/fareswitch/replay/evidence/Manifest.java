package io.fareswitch.replay.evidence;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.replay.DataDirectory;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the centre says of a day at its cutoff.
 *
 * @param previous the SHA-256 of the whole manifest file of the day before, or {@link #NONE}
 * @param certificate the signer's, as Base64 of its DER; null if the centre had no signing key
 */
public record Manifest(
        String centre,
        int day,
        Instant written,
        String previous,
        List<RecordRun> records,
        List<File> files,
        @Nullable String certificate) {
    /** In place of a digest, where a chain begins. */
    public static final String NONE = "none";

    static final String TITLE = "fareswitch manifest";
    static final int VERSION = 1;

    /** A published file. The size and the digest are of all its parts, one after another. */
    public record File(String sha256, long size, int parts, String path) {
        public static List<File> of(Publication publication) {
            return publication.files().stream()
                    .map(entry -> new File(entry.sha256(), entry.size(), entry.parts(), entry.path()))
                    .toList();
        }
    }

    public long firstRecord() {
        return records.get(0).first();
    }

    public long lastRecord() {
        return records.get(records.size() - 1).last();
    }

    /** The bytes that are signed: every line of the file but the signature's. */
    public byte[] text() {
        StringBuilder text = new StringBuilder();
        line(text, TITLE, VERSION);
        line(text, "centre", centre);
        line(text, "day", DataDirectory.date(day));
        line(text, "written", written);
        line(text, "previous", previous);
        records.forEach(run -> line(text, "records", run.sha256(), run.first(), run.last()));
        files.forEach(file -> line(text, "file", file.sha256(), file.size(), file.parts(), file.path()));
        if (certificate != null) {
            line(text, "certificate", certificate);
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static void line(StringBuilder text, String name, Object... values) {
        text.append(name);
        for (Object value : values) {
            text.append(' ').append(value);
        }
        text.append('\n');
    }
}
