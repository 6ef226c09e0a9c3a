package io.fareswitch.gateway.config;

import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.engine.settings.Limits;
import io.fareswitch.engine.settings.OfflineRules;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.settings.Timing;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.journal.Durability;
import io.fareswitch.replay.DataDirectory;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Reads {@code fareswitch.toml}. */
public final class ConfigurationFile {
    static final Function<String, String> INSTITUTION = Values.digits(8, Institution.MAX_DIGITS);

    private ConfigurationFile() {}

    /**
     * Reads and checks a file.
     *
     * @throws ConfigurationException at the first thing wrong
     */
    public static Configuration read(Path file) {
        Section root = root(file);
        Section centre = root.table("centre").allowing("id", "environment", "zone", "data", "admin");
        Section journal = root.table("journal").allowing("durability", "min_free", "snapshot_every");
        Section timing = root.table("timing")
                .allowing(
                        "cutoff",
                        "cutoff_window",
                        "issuer_timeout",
                        "resend",
                        "idle_probe",
                        "idle_drop",
                        "stop_wait",
                        "sessions",
                        "pre_authorisation_days");
        String id = centre.required("id", INSTITUTION);
        boolean production = isProduction(centre);
        Duration idleProbe = timing.optional("idle_probe", "2m", Values::duration);
        Duration idleDrop = timing.optional("idle_drop", "3m", Values::duration);
        if (idleDrop.compareTo(idleProbe) <= 0) {
            throw timing.has("idle_drop")
                    ? timing.error("idle_drop", "must be longer than \"idle_probe\"")
                    : timing.error("idle_probe", "must be shorter than \"idle_drop\", which is 3m unless set");
        }
        InetSocketAddress admin = centre.optional("admin", "127.0.0.1:0", Values::address);
        MemberSections members = new MemberSections(root, id, admin);
        String durability = journal.optional("durability", "disk", Values.oneOf(List.of("disk", "process")));
        Settings settings = new Settings(
                id, production, timing(timing), limits(root), members.settings(), fees(root), offline(root));
        TerminalSections terminals =
                new TerminalSections(root, settings, () -> KeySettings.read(file, root, production));
        TerminalAccess access = terminals.access(idleDrop);
        return new Configuration(
                settings.withTerminals(terminals.settings(access)),
                data(file, centre),
                centre.optional("zone", "Asia/Shanghai", Values::zone),
                admin,
                Durability.valueOf(durability.toUpperCase(Locale.ROOT)),
                journal.optional("min_free", "256MB", Values::bytes),
                journal.count("snapshot_every", 4_000_000, Integer.MAX_VALUE),
                Tuning.read(root.table("performance")),
                idleProbe,
                idleDrop,
                members.configurations(),
                members.fileAccess(),
                FolderSettings.read(root, production),
                terminals.keys(),
                access,
                timing.optional("stop_wait", "10s", Values::duration),
                ConsoleSection.read(root, settings),
                TlsSection.read(file, root),
                root.outline());
    }

    /** Only the fee table, of a whole configuration or of a file that has nothing else. */
    public static Map<String, FeeRule> feeTable(Path file) {
        Map<String, FeeRule> fees = fees(root(file));
        if (fees.isEmpty()) {
            throw new ConfigurationException(
                    file + " has no [[fee]] table; for no fees at all, give one with only its \"transaction\"");
        }
        return fees;
    }

    private static Section root(Path file) {
        return ConfigurationText.parse(file)
                .allowing(
                        "centre",
                        "journal",
                        "timing",
                        "limits",
                        "performance",
                        "offline",
                        "disputes",
                        "files",
                        "keys",
                        "member",
                        "fee",
                        "terminals",
                        "purse",
                        "agents",
                        "console",
                        "tls");
    }

    /** Only the data directory, for commands that talk to a running switch and have no use for its keys. */
    public static DataDirectory dataDirectory(Path file) {
        return data(file, ConfigurationText.parse(file).table("centre"));
    }

    static boolean isProduction(Section centre) {
        return centre.optional("environment", "production", Values.oneOf(List.of("production", "test")))
                .equals("production");
    }

    private static DataDirectory data(Path file, Section centre) {
        return new DataDirectory(centre.required("data", text -> {
            Values.require(!text.isEmpty(), "the path of a directory");
            return file.toAbsolutePath().resolveSibling(text).normalize();
        }));
    }

    private static Timing timing(Section timing) {
        return new Timing(
                timing.optional("cutoff", "23:00", Values::cutoffMinute),
                timing.optional("cutoff_window", "3m", Values::duration).toNanos(),
                timing.optional("issuer_timeout", "30s", Values::duration).toNanos(),
                timing.optional("resend", "10s", Values::duration).toNanos(),
                sessionMinutes(timing),
                timing.count("pre_authorisation_days", 30, Timing.MAX_HOLD_DAYS));
    }

    private static List<Integer> sessionMinutes(Section timing) {
        List<Integer> minutes = timing.list("sessions", Values::cutoffMinute);
        if (minutes.contains(Timing.MANUAL) || minutes.size() >= Timing.MAX_SESSIONS) {
            throw timing.error(
                    "sessions", "must list fewer than " + Timing.MAX_SESSIONS + " times, such as [\"12:00\"]");
        }
        return minutes;
    }

    private static Limits limits(Section root) {
        Section limits = root.table("limits")
                .allowing("transactions_per_day", "in_flight", "stored_advices", "pre_authorisations");
        return new Limits(
                limits.count("transactions_per_day", Limits.DEFAULT.transactionsPerDay(), 500_000_000),
                limits.count("in_flight", Limits.DEFAULT.inFlight(), 1_000_000),
                limits.count("stored_advices", Limits.DEFAULT.storedAdvices(), 10_000_000),
                limits.count("pre_authorisations", Limits.DEFAULT.holds(), 100_000_000));
    }

    private static OfflineRules offline(Section root) {
        Section offline = root.table("offline").allowing("duplicate_days", "blacklisted_cards");
        Section disputes = root.table("disputes")
                .allowing("query_days", "reply_days", "credit_days", "chargeback_days", "exception_days");
        OfflineRules usual = OfflineRules.DEFAULT;
        return new OfflineRules(
                offline.count("duplicate_days", usual.duplicateDays(), OfflineRules.MAX_DAYS),
                offline.count("blacklisted_cards", usual.blacklistedCards(), 100_000_000),
                disputes.count("query_days", usual.queryDays(), OfflineRules.MAX_DAYS),
                disputes.count("reply_days", usual.replyDays(), OfflineRules.MAX_DAYS),
                disputes.count("credit_days", usual.creditDays(), OfflineRules.MAX_DAYS),
                disputes.count("chargeback_days", usual.chargebackDays(), OfflineRules.MAX_DAYS),
                disputes.count("exception_days", usual.exceptionDays(), OfflineRules.MAX_DAYS));
    }

    private static Map<String, FeeRule> fees(Section root) {
        Map<String, FeeRule> fees = new HashMap<>();
        for (Section fee : root.tables("fee")) {
            fee.allowing("transaction", "interchange", "acquirer_service", "issuer_service");
            String transaction = fee.required("transaction", Values.oneOf(FeeRule.TRANSACTIONS));
            if (fee.has("acquirer_service") && !FeeRule.chargesAcquirer(transaction)) {
                throw fee.error(
                        "acquirer_service",
                        "has no meaning for " + transaction + ": its acquirer pays the centre nothing");
            }
            if (fee.has("issuer_service") && !FeeRule.chargesIssuer(transaction)) {
                throw fee.error(
                        "issuer_service", "has no meaning for " + transaction + ": its issuer pays the centre nothing");
            }
            FeeRule rule = new FeeRule(
                    fee.optional("interchange", "0%", Values::partsPerMillion),
                    fee.optional("acquirer_service", "0%", Values::partsPerMillion),
                    fee.optional("issuer_service", "0%", Values::partsPerMillion));
            if (fees.put(transaction, rule) != null) {
                throw fee.error("transaction", "has a fee rule already");
            }
        }
        return fees;
    }
}
