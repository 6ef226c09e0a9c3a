package io.fareswitch.gateway.config;

import io.fareswitch.engine.settings.Settings;
import io.fareswitch.gateway.crypto.KeySource;
import io.fareswitch.journal.Durability;
import io.fareswitch.replay.DataDirectory;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;

/**
 * A configuration file, checked.
 *
 * @param settings the part that can change an outcome, which the engine journals
 * @param minFreeBytes below this much room on the journal's disk, new requests get 96
 * @param stopWait how long requests in flight get to finish at a stop
 * @param snapshotEvery the fewest journal records between two snapshots
 */
public record Configuration(
        Settings settings,
        DataDirectory data,
        ZoneId zone,
        InetSocketAddress admin,
        Durability durability,
        long minFreeBytes,
        int snapshotEvery,
        Tuning tuning,
        Duration idleProbe,
        Duration idleDrop,
        List<MemberConfiguration> members,
        List<FileAccess> fileAccess,
        FolderAccess folders,
        KeySource keys,
        TerminalAccess terminals,
        Duration stopWait,
        ConsoleAccess console,
        TlsAccess tls,
        Outline outline) {}
