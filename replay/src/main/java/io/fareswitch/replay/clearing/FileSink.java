package io.fareswitch.replay.clearing;

import java.io.IOException;
import java.io.OutputStream;

/** Where a day's files go. */
@FunctionalInterface
public interface FileSink {
    /** For when only the totals and digests are wanted. */
    FileSink NOWHERE = path -> OutputStream.nullOutputStream();

    /** Opens a new file, by a path such as {@code 11002900/20261221/IND26122101ACOM}. */
    OutputStream create(String path) throws IOException;
}
