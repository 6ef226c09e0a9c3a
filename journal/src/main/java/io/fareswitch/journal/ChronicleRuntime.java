package io.fareswitch.journal;

import java.lang.reflect.Field;

/** What must be settled for the whole process before Chronicle's first class is initialised. */
final class ChronicleRuntime {
    private ChronicleRuntime() {}

    static void prepare() {
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
        System.setProperty("chronicle.disk.monitor.disable", "true");
        // The journal forces its own files, and the build leaves out the native layer that msync would need.
        System.setProperty("mappedFile.defaultSyncMode", "NONE");
        quietUnsafeNotice();
    }

    /**
     * From Java 24 on, Chronicle's use of {@code sun.misc.Unsafe} prints a notice meant for its maintainers. A flag
     * turns that off, but a jar's manifest cannot, so it is marked as given. An operator's own flag still holds.
     */
    private static void quietUnsafeNotice() {
        try {
            Field given = Class.forName("sun.misc.Unsafe").getDeclaredField("memoryAccessWarned");
            given.setAccessible(true);
            given.setBoolean(null, true);
        } catch (ReflectiveOperationException | RuntimeException ignored) {
            // This Java has no such notice, or will print it.
        }
    }
}
