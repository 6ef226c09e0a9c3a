package io.fareswitch.gateway.folders;

import java.io.File;
import java.nio.file.Path;

/** What a listing says of a file or a folder. */
public record Entry(Place place, boolean folder, boolean writable, long bytes, long changedMs) {
    static Entry ofFolder(Place place, boolean writable) {
        return new Entry(place, true, writable, 0, System.currentTimeMillis());
    }

    static Entry ofFile(Place place, boolean writable, Path path) {
        File file = path.toFile();
        return new Entry(place, false, writable, file.length(), file.lastModified());
    }
}
