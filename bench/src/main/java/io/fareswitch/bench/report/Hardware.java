package io.fareswitch.bench.report;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What the figures were measured on. */
public final class Hardware {
    private Hardware() {}

    /** The directory is where journals and the database lie. */
    public static void describe(Path directory, Report report) throws IOException {
        OperatingSystemMXBean system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        Path cpuInfo = Path.of("/proc/cpuinfo");
        String processor = (Files.exists(cpuInfo) ? Files.readAllLines(cpuInfo) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("model name"))
                        .map(line -> line.substring(line.indexOf(':') + 1).strip())
                        .findFirst()
                        .orElse(system.getArch());
        report.condition("processor", processor + ", " + system.getAvailableProcessors() + " cores");
        report.condition("memory", Math.round(system.getTotalMemorySize() / (double) (1L << 30)) + " GiB");
        report.condition("system", system.getName() + " " + system.getVersion());
        report.condition("java", System.getProperty("java.vm.name") + " " + Runtime.version());
        report.condition("load_average_at_start", Text.number(system.getSystemLoadAverage()));
        String fileSystem = Files.getFileStore(directory).type();
        report.condition(
                "file_system",
                fileSystem.equals("tmpfs") ? "tmpfs, where a sync does nothing: give --dir on a disk" : fileSystem);
    }
}
