package io.fareswitch.engine.purse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.settings.CardLimit;
import io.fareswitch.engine.settings.CardType;
import io.fareswitch.engine.settings.KioskParameter;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.zip.CRC32C;

/** The four sets of parameters of JT/T table 46, as one terminal is to have them. */
final class ParameterSets {
    static final int MANAGEMENT = 36_001;
    static final int CARDS = 36_002;
    static final int SYSTEM = 36_003;
    static final int RIGHTS = 36_004;

    private static final Charset TEXT = Charset.forName("GB18030");
    private static final int VERSIONS = 99_999;
    /** What field 62 holds behind the code, the version and the length. */
    private static final int ROOM = 512 - 13;

    private final Visit visit;
    private final Map<Integer, Integer> versions = new HashMap<>();

    ParameterSets(Visit visit) {
        this.visit = visit;
    }

    /** A digest of the set, so that it changes with the settings and nobody has to remember to raise it. */
    int version(int code) {
        if (!versions.containsKey(code)) {
            CRC32C digest = new CRC32C();
            digest.update(String.join("|", entries(code)).getBytes(ISO_8859_1));
            versions.put(code, (int) (digest.getValue() % VERSIONS) + 1);
        }
        return versions.getOrDefault(code, 0);
    }

    /** Field 62: as many whole entries as fit, after those that the terminal has already. */
    String block(int code, int skipped) {
        StringJoiner value = new StringJoiner(code == SYSTEM ? "," : "|");
        List<String> entries = entries(code);
        for (int i = skipped;
                i < entries.size() && value.length() + entries.get(i).length() < ROOM;
                i++) {
            value.add(entries.get(i));
        }
        return code + Columns.digits(version(code), 5) + Columns.digits(value.length(), 3) + value;
    }

    List<String> entries(int code) {
        return switch (code) {
            case MANAGEMENT -> management();
            case CARDS ->
                visit.settings.cardTypes().stream().map(ParameterSets::card).toList();
            case SYSTEM -> List.of(visit.kiosk.member(), visit.kiosk.merchant(), visit.kiosk.id());
            case RIGHTS ->
                Arrays.stream(Operation.values())
                        .filter(each -> each != Operation.TRANSFER)
                        .map(this::rights)
                        .toList();
            default -> throw new Refusal(Refusal.UNSUPPORTED);
        };
    }

    /** Table 41. */
    private List<String> management() {
        List<String> items = new ArrayList<>(List.of(Columns.counted(wire(visit.kiosk.name()))));
        for (KioskParameter parameter : KioskParameter.values()) {
            // The items that the centre works out come before these.
            switch (parameter) {
                case USE_BACKUP -> items.addAll(List.of("0", Columns.counted(0)));
                case RECEIPT_COPIES ->
                    items.addAll(List.of(Columns.digits(version(RIGHTS), 5), Columns.digits(version(CARDS), 5)));
                case UPGRADE -> items.add(Columns.digits(version(SYSTEM) % 10, 1));
                default -> {}
            }
            String value = visit.settings.get(parameter);
            boolean address = parameter.compareTo(KioskParameter.VERSION_PORT) <= 0;
            items.add(
                    parameter.width() > 0
                            ? Columns.zeroPadded(value, parameter.width())
                            : Columns.counted(address ? value + '\0' : value));
        }
        return items;
    }

    /** Table 47. */
    private static String card(CardType type) {
        return (char) type.type()
                + Columns.counted(wire(type.name()))
                + counted(type, CardLimit.LOW_BALANCE)
                + counted(type, CardLimit.TOP_UP_LIMIT)
                + counted(type, CardLimit.BALANCE_LIMIT)
                + counted(type, CardLimit.OFFLINE_LIMIT)
                + counted(type, CardLimit.PURCHASE_LIMIT)
                + counted(type, CardLimit.VALIDITY_DAYS)
                + Columns.counted(0)
                + counted(type, CardLimit.DEPOSIT)
                + fixed(type, CardLimit.LEAST_RIDES, 4)
                + fixed(type, CardLimit.RIDE_PRICE, 6)
                + fixed(type, CardLimit.RIDE_PERCENT, 4)
                + fixed(type, CardLimit.MOST_RIDES, 6)
                + (type.allows(Operation.PASS_TOP_UP.code()) ? '1' : '0')
                + counted(type, CardLimit.DORMANT_DAYS)
                + Columns.counted("")
                + fixed(type, CardLimit.LEAST_TOP_UP, 6)
                + fixed(type, CardLimit.TOP_UP_STEP, 4)
                + fixed(type, CardLimit.BALANCE_LIMIT, 6);
    }

    private String rights(Operation operation) {
        StringBuilder entry = new StringBuilder()
                .append((char) (Arrays.asList(Operation.values()).indexOf(operation) + 1));
        visit.settings.cardTypes().stream()
                .filter(type -> type.allows(operation.code()))
                .forEach(type -> entry.append((char) type.type()));
        return entry.toString();
    }

    private static String counted(CardType type, CardLimit limit) {
        return Columns.counted(
                limit.unit() == CardLimit.Unit.FEN
                        ? BigDecimal.valueOf(type.get(limit), 2).toPlainString()
                        : inUnits(type, limit));
    }

    private static String fixed(CardType type, CardLimit limit, int width) {
        return Columns.digits(inUnits(type, limit), width);
    }

    private static long inUnits(CardType type, CardLimit limit) {
        return type.get(limit) / (limit.unit() == CardLimit.Unit.YUAN ? 100 : 1);
    }

    private static String wire(String text) {
        return new String(text.getBytes(TEXT), ISO_8859_1);
    }
}
