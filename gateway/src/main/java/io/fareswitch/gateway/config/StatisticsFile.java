package io.fareswitch.gateway.config;

import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.replay.statistics.Classification;
import io.fareswitch.replay.statistics.Scheme;
import io.fareswitch.replay.statistics.ValueFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the settings of {@code replay statistics}. Codes go into file names, so they are letters and digits. */
public final class StatisticsFile {
    private static final Function<String, String> INSTITUTION =
            Values.matching("[A-Z0-9]{1,14}", "1 to 14 capital letters or digits");
    private static final Function<String, String> INDICATOR =
            Values.matching("[A-Za-z0-9]{10}", "10 letters or digits");
    private static final Function<String, String> DIMENSION = Values.matching("[A-Za-z0-9]{2}", "2 letters or digits");
    private static final Function<String, String> INDUSTRY =
            Values.matching(Classification.INDUSTRY, "a capital letter from A to U");
    private static final Function<String, String> AREA = Values.matching(
            Classification.AREA + "|" + Classification.ABROAD,
            "a city's 6 digits in GB/T 2260, such as \"320100\", or \"999999\" for abroad");
    private static final String TRANSPORT = "G";

    private StatisticsFile() {}

    /**
     * Reads and checks a file.
     *
     * @throws ConfigurationException at the first thing wrong
     */
    public static Scheme read(Path file) {
        Section root = ConfigurationText.parse(file);
        if (root.has("centre")) {
            throw new ConfigurationException(
                    file + " is a switch's configuration; the settings of the statistics are a file of their own");
        }
        root.allowing("reporter", "member", "industry", "indicator", "flow");
        Section reporter = root.table("reporter").allowing("code", "role");
        String code = reporter.required("code", INSTITUTION);
        Scheme scheme = new Scheme(
                code,
                reporter.optional("role", "ordinary", lowerCase(Scheme.Role.values())),
                branches(root, code),
                industries(root),
                indicators(root),
                flows(root));
        if (scheme.indicators().isEmpty() && scheme.flows().isEmpty()) {
            throw new ConfigurationException(file + " has no [[indicator]] and no [[flow]], so nothing to report");
        }
        return scheme;
    }

    private static Map<String, Scheme.Branch> branches(Section root, String reporter) {
        Map<String, Scheme.Branch> branches = new HashMap<>();
        for (Section member : root.tables("member")) {
            member.allowing("id", "code", "area", "industry", "acquires", "issues");
            Scheme.Branch branch = new Scheme.Branch(
                    member.required("id", ConfigurationFile.INSTITUTION),
                    member.required("code", INSTITUTION),
                    member.required("area", AREA),
                    member.optional("industry", TRANSPORT, INDUSTRY),
                    transactionsOrAll(member, "acquires"),
                    transactionsOrAll(member, "issues"));
            if (branch.code().equals(reporter)) {
                throw member.error("code", "is the reporter's own");
            }
            if (branches.put(branch.id(), branch) != null) {
                throw member.error("id", "is that of an earlier member");
            }
        }
        return branches;
    }

    private static Map<Integer, String> industries(Section root) {
        Map<Integer, String> industries = new HashMap<>();
        for (Section industry : root.tables("industry")) {
            String code = industry.allowing("code", "merchant_types").required("code", INDUSTRY);
            List<String> types = industry.list("merchant_types", Values.digits(4, 4));
            if (types.isEmpty()) {
                throw industry.error("merchant_types", "must name at least one, such as [\"5411\"]");
            }
            for (String type : types) {
                if (industries.put(Integer.valueOf(type), code) != null) {
                    throw industry.error("merchant_types", "has " + type + ", which is listed already");
                }
            }
        }
        return industries;
    }

    private static List<Scheme.Indicator> indicators(Section root) {
        List<Scheme.Indicator> indicators = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Section table : root.tables("indicator")) {
            table.allowing("code", "dimension", "format", "transactions", "of", "side");
            Scheme.Indicator indicator = new Scheme.Indicator(
                    table.required("code", INDICATOR),
                    table.required("dimension", DIMENSION),
                    format(table),
                    transactions(table),
                    transactionsOrAll(table, "of"),
                    table.optional("side", "acquirer", lowerCase(Scheme.Side.values())));
            if (table.has("of") && !indicator.format().isShare()) {
                throw table.error("of", "is only for a percentage: TP08, TP09 or TP10");
            }
            if (!indicator.whole().containsAll(indicator.transactions())) {
                throw table.error("of", "must include all of \"transactions\"");
            }
            if (!seen.add(indicator.code() + indicator.dimension())) {
                throw table.error("code", "and \"dimension\" are those of an earlier one");
            }
            indicators.add(indicator);
        }
        return indicators;
    }

    private static List<Scheme.Flow> flows(Section root) {
        List<Scheme.Flow> flows = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Section table : root.tables("flow")) {
            table.allowing("code", "dimension", "format", "transactions", "between");
            Scheme.Flow flow = new Scheme.Flow(
                    table.required("code", INDICATOR),
                    table.required("dimension", DIMENSION),
                    format(table),
                    transactions(table),
                    table.required("between", lowerCase(Scheme.Between.values())));
            // Some file systems do not tell names apart by case.
            if (!seen.add((flow.code() + flow.dimension()).toUpperCase(Locale.ROOT) + flow.between())) {
                throw table.error("code", "is that of an earlier one with the same \"dimension\" and \"between\"");
            }
            flows.add(flow);
        }
        return flows;
    }

    private static ValueFormat format(Section table) {
        List<String> names = Stream.of(ValueFormat.values()).map(Enum::name).toList();
        return table.optional("format", "TP03", Values.oneOf(names).andThen(ValueFormat::valueOf));
    }

    private static Set<String> transactions(Section table) {
        Set<String> named = Set.copyOf(table.list("transactions", Values.oneOf(FeeRule.TRANSACTIONS)));
        if (named.isEmpty()) {
            throw table.error("transactions", "must name at least one, such as [\"purchase\"]");
        }
        return named;
    }

    private static Set<String> transactionsOrAll(Section table, String key) {
        return Set.copyOf(table.has(key) ? table.list(key, Values.oneOf(FeeRule.TRANSACTIONS)) : FeeRule.TRANSACTIONS);
    }

    private static <T extends Enum<T>> Function<String, T> lowerCase(T[] constants) {
        List<String> names = Stream.of(constants)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        return Values.oneOf(names).andThen(name -> constants[names.indexOf(name)]);
    }
}
