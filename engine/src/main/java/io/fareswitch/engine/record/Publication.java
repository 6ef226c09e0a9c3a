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
     * @param parts how many files it is cut into. The size and the digest are of them all, one after another
     * @param seal the encrypted MAK and the MAC that end a sequential file, which only keys can make; else empty
     */
    public record Entry(String path, int parts, long size, String sha256, String seal) {
        private static final int NUMBER_DIGITS = 6;

        /** The path of a later part, counted from 0. A city file's name ends in a number, which goes up. */
        public static String pathOf(String first, int part) {
            if (part == 0) {
                return first;
            }
            int at = first.length() - NUMBER_DIGITS;
            String number = String.valueOf(Integer.parseInt(first.substring(at)) + part);
            return first.substring(0, at) + "0".repeat(NUMBER_DIGITS - number.length()) + number;
        }
    }

    public Publication {
        files = List.copyOf(files);
    }

    /** With every part counted. */
    public int fileCount() {
        return files.stream().mapToInt(Entry::parts).sum();
    }

    public static Publication decode(DayPublishedDecoder decoder) {
        List<Entry> files = new ArrayList<>();
        for (FilesDecoder file : decoder.sbeRewind().files()) {
            files.add(new Entry(file.path(), file.parts(), file.size(), file.sha256(), file.seal()));
        }
        return new Publication(decoder.day(), decoder.clearingVersion(), files);
    }

    void encode(DayPublishedEncoder encoder) {
        FilesEncoder entries = encoder.day(day).clearingVersion(clearingVersion).filesCount(files.size());
        files.forEach(file -> entries.next()
                .size(file.size())
                .parts(file.parts())
                .path(file.path())
                .sha256(file.sha256())
                .seal(file.seal()));
    }
}
