package io.fareswitch.engine.record;

import io.fareswitch.engine.schema.DayPublishedDecoder;
import io.fareswitch.engine.schema.DayPublishedDecoder.FilesDecoder;
import io.fareswitch.engine.schema.DayPublishedEncoder;
import io.fareswitch.engine.schema.DayPublishedEncoder.FilesEncoder;
import java.util.ArrayList;
import java.util.List;

/** A day's files as they were published, so that anyone can rebuild them and prove them the same. */
public record Publication(int day, int clearingVersion, List<Entry> files) {
    /**
     * One file, by its path below the output directory.
     *
     * @param seal the encrypted MAK and the MAC that end a sequential file, which only keys can make; else empty
     */
    public record Entry(String path, long size, String sha256, String seal) {}

    public Publication {
        files = List.copyOf(files);
    }

    public static Publication decode(DayPublishedDecoder decoder) {
        List<Entry> files = new ArrayList<>();
        for (FilesDecoder file : decoder.sbeRewind().files()) {
            files.add(new Entry(file.path(), file.size(), file.sha256(), file.seal()));
        }
        return new Publication(decoder.day(), decoder.clearingVersion(), files);
    }

    void encode(DayPublishedEncoder encoder) {
        FilesEncoder entries = encoder.day(day).clearingVersion(clearingVersion).filesCount(files.size());
        files.forEach(file -> entries.next()
                .size(file.size())
                .path(file.path())
                .sha256(file.sha256())
                .seal(file.seal()));
    }
}
