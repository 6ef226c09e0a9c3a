package io.fareswitch.gateway.metrics;

import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.tls.TlsIdentity;
import java.lang.management.ManagementFactory;
import java.util.OptionalLong;

/** What can be known of the process and its disk without asking the loop. */
record Vitals(
        long startedMs,
        long diskFreeBytes,
        long diskMinFreeBytes,
        long heapUsedBytes,
        long heapMaxBytes,
        long collectingMs,
        OptionalLong certificateExpiryMs) {
    static Vitals read(Configuration configuration) {
        TlsIdentity identity = configuration.tls().identity();
        Runtime runtime = Runtime.getRuntime();
        return new Vitals(
                ManagementFactory.getRuntimeMXBean().getStartTime(),
                configuration.data().journal().toFile().getUsableSpace(),
                configuration.minFreeBytes(),
                runtime.totalMemory() - runtime.freeMemory(),
                runtime.maxMemory(),
                ManagementFactory.getGarbageCollectorMXBeans().stream()
                        .mapToLong(collector -> Math.max(0, collector.getCollectionTime()))
                        .sum(),
                identity == null ? OptionalLong.empty() : OptionalLong.of(identity.expiryMs()));
    }
}
