package io.fareswitch.engine.record;

import io.fareswitch.engine.schema.ConfiguredDecoder;
import io.fareswitch.engine.schema.ConfiguredDecoder.EntriesDecoder;
import io.fareswitch.engine.schema.ConfiguredEncoder;
import io.fareswitch.engine.schema.ConfiguredEncoder.EntriesEncoder;
import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.Dialect;
import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.engine.settings.FileSettings;
import io.fareswitch.engine.settings.Limits;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.OfflineRules;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.settings.TerminalSettings;
import io.fareswitch.engine.settings.Timing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Settings as named values. A setting added later needs a default here, for the journals written without it. */
public final class SettingsCodec {
    private SettingsCodec() {}

    static void encode(Settings settings, ConfiguredEncoder encoder) {
        Map<String, Object> values = new TreeMap<>();
        values.put("centre", settings.centre());
        values.put("production", settings.production());
        values.put("cutoff_minute", settings.timing().cutoffMinute());
        values.put("cutoff_window_ns", settings.timing().cutoffWindowNs());
        values.put("issuer_timeout_ns", settings.timing().issuerTimeoutNs());
        values.put("resend_ns", settings.timing().resendNs());
        values.put(
                "session_minutes",
                settings.timing().sessionMinutes().stream().map(String::valueOf).collect(Collectors.joining(" ")));
        values.put("hold_days", settings.timing().holdDays());
        values.put("holds", settings.limits().holds());
        values.put("transactions_per_day", settings.limits().transactionsPerDay());
        values.put("in_flight", settings.limits().inFlight());
        values.put("stored_advices", settings.limits().storedAdvices());
        values.put("duplicate_days", settings.offline().duplicateDays());
        values.put("blacklisted_cards", settings.offline().blacklistedCards());
        values.put("query_days", settings.offline().queryDays());
        values.put("reply_days", settings.offline().replyDays());
        values.put("credit_days", settings.offline().creditDays());
        values.put("chargeback_days", settings.offline().chargebackDays());
        values.put("exception_days", settings.offline().exceptionDays());
        values.put("members", settings.members().size());
        for (int number = 0; number < settings.members().size(); number++) {
            MemberSettings member = settings.members().get(number);
            String prefix = "member." + number;
            values.put(prefix + ".id", member.id());
            values.put(prefix + ".name", member.name());
            values.put(prefix + ".bins", String.join(" ", member.bins()));
            values.put(prefix + ".active", member.active());
            values.put(prefix + ".dual_message", member.dualMessage());
            values.put(prefix + ".city", member.files().city());
            values.put(prefix + ".dialect", member.files().dialect());
            values.put(
                    prefix + ".subscriptions",
                    member.files().subscriptions().stream()
                            .map(ClearingFile::name)
                            .collect(Collectors.joining(" ")));
        }
        values.put("fees", String.join(" ", new TreeSet<>(settings.fees().keySet())));
        settings.fees().forEach((name, fee) -> {
            values.put("fee." + name + ".interchange_ppm", fee.interchangePpm());
            values.put("fee." + name + ".acquirer_service_ppm", fee.acquirerServicePpm());
            values.put("fee." + name + ".issuer_service_ppm", fee.issuerServicePpm());
        });
        values.putAll(settings.terminals().values());
        EntriesEncoder entries = encoder.entriesCount(values.size());
        values.forEach((name, value) -> entries.next().name(name).text(value.toString()));
    }

    public static Settings decode(ConfiguredDecoder decoder) {
        Values values = new Values(new HashMap<>());
        for (EntriesDecoder entry : decoder.sbeRewind().entries()) {
            values.byName.put(entry.name(), entry.text());
        }
        List<MemberSettings> members = new ArrayList<>();
        for (int number = 0; number < values.integer("members"); number++) {
            String prefix = "member." + number;
            members.add(new MemberSettings(
                    values.text(prefix + ".id"),
                    values.text(prefix + ".name"),
                    values.words(prefix + ".bins"),
                    values.flag(prefix + ".active"),
                    values.flag(prefix + ".dual_message"),
                    new FileSettings(
                            values.text(prefix + ".city"),
                            Dialect.valueOf(values.text(prefix + ".dialect")),
                            values.words(prefix + ".subscriptions").stream()
                                    .map(ClearingFile::valueOf)
                                    .toList())));
        }
        Map<String, FeeRule> fees = new HashMap<>();
        for (String name : values.words("fees")) {
            fees.put(
                    name,
                    new FeeRule(
                            values.integer("fee." + name + ".interchange_ppm"),
                            values.integer("fee." + name + ".acquirer_service_ppm"),
                            values.integer("fee." + name + ".issuer_service_ppm")));
        }
        return new Settings(
                values.text("centre"),
                values.flag("production"),
                new Timing(
                        values.integer("cutoff_minute"),
                        values.number("cutoff_window_ns"),
                        values.number("issuer_timeout_ns"),
                        values.number("resend_ns"),
                        values.words("session_minutes").stream()
                                .map(Integer::valueOf)
                                .toList(),
                        values.integer("hold_days")),
                new Limits(
                        values.integer("transactions_per_day"),
                        values.integer("in_flight"),
                        values.integer("stored_advices"),
                        values.integer("holds")),
                members,
                fees,
                offline(values),
                TerminalSettings.of(values.byName));
    }

    private static OfflineRules offline(Values values) {
        return new OfflineRules(
                values.integer("duplicate_days"),
                values.integer("blacklisted_cards"),
                values.integer("query_days"),
                values.integer("reply_days"),
                values.integer("credit_days"),
                values.integer("chargeback_days"),
                values.integer("exception_days"));
    }

    private record Values(Map<String, String> byName) {
        String text(String name) {
            return Objects.requireNonNull(byName.get(name), () -> "the journalled settings lack " + name);
        }

        long number(String name) {
            return Long.parseLong(text(name));
        }

        int integer(String name) {
            return Integer.parseInt(text(name));
        }

        boolean flag(String name) {
            return Boolean.parseBoolean(text(name));
        }

        List<String> words(String name) {
            return text(name).isEmpty() ? List.of() : List.of(text(name).split(" "));
        }
    }
}
