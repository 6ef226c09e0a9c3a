package io.fareswitch.gateway.folders;

import java.util.ArrayList;
import java.util.List;

/** A path as a member sees it. It is only names, and is never resolved against the disk. */
public record Place(List<String> names) {
    public static final Place ROOT = new Place(List.of());

    /** Follows an absolute or a relative path. Above the root is the root. */
    public Place resolve(String path) {
        List<String> result = new ArrayList<>(path.startsWith("/") ? List.of() : names);
        for (String name : path.split("/", -1)) {
            if (name.equals("..")) {
                if (!result.isEmpty()) {
                    result.remove(result.size() - 1);
                }
            } else if (!name.isEmpty() && !name.equals(".")) {
                result.add(name);
            }
        }
        return new Place(List.copyOf(result));
    }

    public String name() {
        return names.isEmpty() ? "/" : names.get(names.size() - 1);
    }

    @Override
    public String toString() {
        return "/" + String.join("/", names);
    }
}
