package io.fareswitch.engine.settings;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The purse terminals of JT/T §7, their operators and their parameters.
 *
 * @param kiosks by id
 * @param operators by id
 * @param types by type; none if every card has the usual limits
 * @param parameters those that differ from the usual
 */
public record PurseSettings(
        Map<String, Kiosk> kiosks,
        Map<String, Operator> operators,
        Map<Integer, CardType> types,
        Map<KioskParameter, String> parameters,
        Rules rules) {
    public static final PurseSettings NONE =
            new PurseSettings(Map.of(), Map.of(), Map.of(), Map.of(), new Rules(false, 0, 0));

    /**
     * One terminal: fields 41 and 42, and whose it is.
     *
     * @param ask the digit that a header is to ask of it once; zero for none
     */
    public record Kiosk(String id, String merchant, String member, int ask, String name) {}

    /** Whoever may sign a terminal on. */
    public record Operator(String id, boolean administrator) {
        /** On the wire an id is padded with zeros or spaces, so 1 and 01 are one operator. */
        public static String unpadded(String id) {
            return id.strip().replaceFirst("^0+(?=.)", "");
        }
    }

    /**
     * What the standard leaves to the centre.
     *
     * @param macOnAll whether the messages that the tables give no field 64 must have one too
     * @param deadCardWaitDays before a card that cannot be read is paid out or replaced
     */
    public record Rules(boolean macOnAll, long returnFeeFen, int deadCardWaitDays) {}

    public @Nullable Kiosk kiosk(String id) {
        return kiosks.get(id);
    }

    public @Nullable Operator operator(String id) {
        return operators.get(id);
    }

    /** In the order of their types. */
    public List<CardType> cardTypes() {
        return types.isEmpty() ? List.of(CardType.USUAL) : List.copyOf(new TreeMap<>(types).values());
    }

    /** Null if cards of this type are not served. */
    public @Nullable CardType cardType(int type) {
        return types.isEmpty() ? CardType.USUAL : types.get(types.containsKey(type) ? type : CardType.ANY);
    }

    public String get(KioskParameter parameter) {
        return parameters.getOrDefault(parameter, parameter.usual());
    }

    public long number(KioskParameter parameter) {
        return Long.parseLong(get(parameter));
    }

    static PurseSettings of(Map<String, String> values) {
        Map<String, Kiosk> kiosks = new HashMap<>();
        TerminalSettings.under("terminal.", values).forEach((id, text) -> {
            String[] words = text.split(" ", 4);
            kiosks.put(id, new Kiosk(id, words[0], words[1], Integer.parseInt(words[2]), words[3]));
        });
        Map<String, Operator> operators = new HashMap<>();
        TerminalSettings.under("operator.", values)
                .forEach((id, text) -> operators.put(id, new Operator(id, Boolean.parseBoolean(text))));
        Map<Integer, CardType> types = new HashMap<>();
        TerminalSettings.under("card_name.", values)
                .forEach((type, name) -> types.put(Integer.valueOf(type), cardType(type, name, values)));
        Map<KioskParameter, String> parameters = new EnumMap<>(KioskParameter.class);
        TerminalSettings.under("parameter.", values)
                .forEach((name, text) -> parameters.put(KioskParameter.valueOf(name), text));
        return new PurseSettings(
                kiosks,
                operators,
                types,
                parameters,
                new Rules(
                        Boolean.parseBoolean(values.get("mac_on_all")),
                        Long.parseLong(values.getOrDefault("return_fee", "0")),
                        Integer.parseInt(values.getOrDefault("dead_card_wait_days", "0"))));
    }

    Map<String, String> values() {
        Map<String, String> values = new HashMap<>();
        kiosks.forEach((id, kiosk) ->
                values.put("terminal." + id, kiosk.merchant + " " + kiosk.member + " " + kiosk.ask + " " + kiosk.name));
        operators.forEach((id, operator) -> values.put("operator." + id, String.valueOf(operator.administrator)));
        types.forEach((type, row) -> {
            values.put("card_name." + type, row.name());
            row.limits()
                    .forEach((limit, value) -> values.put("card_limit." + type + "." + limit.name(), value.toString()));
            row.operations().forEach(code -> values.put("card_operation." + type + "." + code, ""));
        });
        parameters.forEach((parameter, text) -> values.put("parameter." + parameter.name(), text));
        values.put("mac_on_all", String.valueOf(rules.macOnAll));
        values.put("return_fee", String.valueOf(rules.returnFeeFen));
        values.put("dead_card_wait_days", String.valueOf(rules.deadCardWaitDays));
        return values;
    }

    private static CardType cardType(String type, String name, Map<String, String> values) {
        Map<CardLimit, Long> limits = new EnumMap<>(CardLimit.class);
        TerminalSettings.under("card_limit." + type + ".", values)
                .forEach((limit, text) -> limits.put(CardLimit.valueOf(limit), Long.valueOf(text)));
        Set<String> operations =
                TerminalSettings.under("card_operation." + type + ".", values).keySet();
        return new CardType(
                Integer.parseInt(type),
                name,
                limits,
                operations.stream().map(Integer::valueOf).collect(Collectors.toSet()));
    }
}
