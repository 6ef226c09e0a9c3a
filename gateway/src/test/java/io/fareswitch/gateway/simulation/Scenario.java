package io.fareswitch.gateway.simulation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The network, settings and fault rates that a seed picks. */
final class Scenario {
    static final String CENTRE = "00010000";
    static final int UTC_OFFSET_MINUTES = 480;
    static final long DAY_MS = World.DAY / World.MS;
    static final int MANUAL = -1;
    static final String MASTER_KEY = "0123456789ABCDEFFEDCBA9876543210";

    private static final List<String> FIRST_DAYS = List.of("2026-12-21", "2026-12-30", "2028-02-27");
    private static final List<String> PRICED = List.of(
            "purchase",
            "completion",
            "refund",
            "offline-purchase",
            "offline-refund",
            "load",
            "cash-load",
            "transfer-load");

    final long startMs;
    final long issuerTimeoutNs;
    final long windowNs;
    final long resendNs;
    final int cutoffMinute;
    final int holdDays;
    final boolean survivesPowerLoss;
    final int steps;
    final int days;
    final long meanGapNs;

    /** How likely a step is to bring a file of rides. */
    final double offlineShare;

    final List<Party> parties = new ArrayList<>();

    private final double[] rates = new double[Fault.values().length];
    private final Map<String, Tariff> tariffs = new LinkedHashMap<>();
    private final StringBuilder limits = new StringBuilder();
    private final boolean sessions;

    /** A member, as the configuration has it. */
    record Party(
            int number,
            String id,
            String bin,
            boolean dualMessage,
            boolean sm4,
            String macKey,
            String tacKey,
            boolean givesTacKey) {
        String city() {
            return "30" + number + "0";
        }

        String centreCode() {
            return city() + "0000";
        }

        String card(int account) {
            return bin + Frame.digits(account, account % 2 == 0 ? 13 : 10);
        }
    }

    /** In percent. */
    record Tariff(BigDecimal interchange, BigDecimal acquirerService, BigDecimal issuerService) {
        static final Tariff FREE = new Tariff(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);

        static long fee(long amountFen, BigDecimal percent) {
            return percent.multiply(BigDecimal.valueOf(amountFen, 2))
                    .setScale(0, RoundingMode.HALF_UP)
                    .longValueExact();
        }
    }

    Scenario(Dice dice) {
        startMs = LocalDate.parse(dice.pick(FIRST_DAYS)).toEpochDay() * DAY_MS + dice.upTo(DAY_MS);
        issuerTimeoutNs = dice.oneOf(2, 10, 30) * World.SECOND;
        windowNs = issuerTimeoutNs * dice.oneOf(1, 4, 12) / 2;
        resendNs = issuerTimeoutNs * dice.oneOf(1, 2, 6) / 4;
        cutoffMinute = dice.oneOf(MANUAL, 0, 23 * 60, dice.below(24 * 60));
        holdDays = dice.oneOf(1, 2, 30);
        survivesPowerLoss = dice.chance(0.7);
        sessions = dice.chance(0.3);
        steps = dice.between(30, 120);
        days = dice.between(1, 3);
        meanGapNs = issuerTimeoutNs / dice.oneOf(2, 8, 30);
        offlineShare = dice.oneOf(0, 3, 6, 12) / 100.0;
        double share = dice.oneOf(2, 5, 8, 10) / 10.0;
        for (Fault fault : Fault.values()) {
            rates[fault.ordinal()] = dice.chance(share) ? fault.highestRate / dice.oneOf(1, 1, 2, 5) : 0;
        }
        for (int number = 0, count = dice.between(2, 4); number < count; number++) {
            boolean sm4 = dice.chance(0.3);
            String key = HexFormat.of().formatHex(dice.bytes(sm4 || dice.chance(0.5) ? 16 : 8));
            String id = (1100 + number) + (dice.chance(0.8) ? "2900" : "2900123");
            parties.add(new Party(
                    number,
                    id,
                    "31047" + number,
                    dice.chance(0.25),
                    sm4,
                    key,
                    HexFormat.of().formatHex(dice.bytes(16)),
                    dice.chance(0.8)));
        }
        for (String name : PRICED) {
            if (dice.chance(0.8)) {
                // Q/CUP 006.3 annex C: a refund has no service fee, and a load none for its acquirer.
                BigDecimal issuer = name.endsWith("refund") ? BigDecimal.ZERO : percent(dice);
                BigDecimal acquirer =
                        name.endsWith("refund") || name.endsWith("load") ? BigDecimal.ZERO : percent(dice);
                tariffs.put(name, new Tariff(percent(dice), acquirer, issuer));
            }
        }
        limit(dice, "transactions_per_day", 20, 60);
        limit(dice, "in_flight", 1, 4);
        limit(dice, "stored_advices", 1, 6);
        limit(dice, "pre_authorisations", 2, 8);
    }

    private static BigDecimal percent(Dice dice) {
        return BigDecimal.valueOf(dice.oneOf(0, 500, 5000, 7500, dice.below(30_000)), 4);
    }

    private void limit(Dice dice, String key, int least, int most) {
        if (dice.chance(0.15)) {
            limits.append(key + " = " + dice.between(least, most) + "\n");
        }
    }

    double rate(Fault fault) {
        return rates[fault.ordinal()];
    }

    Tariff tariff(String name) {
        return tariffs.getOrDefault(name, Tariff.FREE);
    }

    /** Null if the card is nobody's. */
    Party issuerOf(String card) {
        return parties.stream()
                .filter(party -> card.startsWith(party.bin()))
                .findFirst()
                .orElse(null);
    }

    /** When the schedule ends a day, in milliseconds since 1970. */
    long cutoffMs(int day) {
        return cutoffMinute == MANUAL ? Long.MAX_VALUE : day * DAY_MS + (cutoffMinute - UTC_OFFSET_MINUTES) * 60_000L;
    }

    /** So many days after the run began, as YYYYMMDD. */
    String date(int daysOn) {
        return DateTimeFormatter.BASIC_ISO_DATE.format(LocalDate.ofEpochDay(startMs / DAY_MS + daysOn));
    }

    String toml() {
        StringBuilder toml = new StringBuilder("""
                [centre]
                id = "%s"
                environment = "test"
                data = "data"
                [journal]
                durability = "%s"
                [timing]
                cutoff = "%s"
                cutoff_window = "%sms"
                issuer_timeout = "%sms"
                resend = "%sms"
                pre_authorisation_days = %s
                sessions = [%s]
                [offline]
                duplicate_days = 730
                [disputes]
                chargeback_days = 730
                exception_days = 730
                [limits]
                %s
                """.formatted(
                CENTRE,
                survivesPowerLoss ? "disk" : "process",
                cutoffMinute == MANUAL ? "manual" : cutoffMinute / 60 + ":" + Frame.digits(cutoffMinute % 60, 2),
                windowNs / World.MS,
                issuerTimeoutNs / World.MS,
                resendNs / World.MS,
                holdDays,
                sessions ? "\"06:00\", \"22:59\"" : "",
                limits));
        parties.forEach(party -> toml.append("""
                [[member]]
                id = "%s"
                online = "127.0.0.1:0"
                bins = ["%s"]
                messages = "%s"
                dialect = "cup"
                cipher = "%s"
                mak = "%s"
                mmk = "%s"
                city = "%s"
                %s
                """.formatted(
                        party.id,
                        party.bin,
                        party.dualMessage ? "dual" : "single",
                        party.sm4 ? "sm4" : "des",
                        party.macKey,
                        MASTER_KEY,
                        party.city(),
                        party.givesTacKey ? "card_tac_key = \"" + party.tacKey + "\"" : "")));
        tariffs.forEach((name, tariff) -> toml.append("[[fee]]\ntransaction = \"" + name + "\"\n")
                .append(rateLine("interchange", tariff.interchange))
                .append(rateLine("acquirer_service", tariff.acquirerService))
                .append(rateLine("issuer_service", tariff.issuerService)));
        return toml.toString();
    }

    private static String rateLine(String key, BigDecimal percent) {
        return percent.signum() == 0 ? "" : key + " = \"" + percent + "%\"\n";
    }
}
