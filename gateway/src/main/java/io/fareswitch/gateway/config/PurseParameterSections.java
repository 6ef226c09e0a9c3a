package io.fareswitch.gateway.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.settings.CardLimit;
import io.fareswitch.engine.settings.CardType;
import io.fareswitch.engine.settings.KioskParameter;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The tables {@code [purse.parameters]} and {@code [[purse.card_type]]}: JT/T tables 41 and 47. */
final class PurseParameterSections {
    private static final int MOST_NAME_BYTES = 20;
    private static final int FEN_IN_YUAN = 100;

    private PurseParameterSections() {}

    static Map<KioskParameter, String> parameters(Section section) {
        section.allowing(
                Stream.of(KioskParameter.values()).map(KioskParameter::key).toArray(String[]::new));
        Map<KioskParameter, String> parameters = new EnumMap<>(KioskParameter.class);
        for (KioskParameter parameter : KioskParameter.values()) {
            if (section.has(parameter.key())) {
                parameters.put(parameter, section.required(parameter.key(), form(parameter)));
            }
        }
        return parameters;
    }

    static Map<Integer, CardType> cardTypes(Section purse) {
        List<String> codes = Stream.of(Operation.values())
                .map(each -> String.valueOf(each.code()))
                .distinct()
                .toList();
        Map<Integer, CardType> types = new HashMap<>();
        for (Section section : purse.tables("card_type")) {
            section.allowing(Stream.concat(
                            Stream.of("type", "name", "operations"),
                            Stream.of(CardLimit.values()).map(CardLimit::key))
                    .toArray(String[]::new));
            // Type 7C would read as the bar between the entries of a download.
            int type = HexFormat.fromHexDigits(
                    section.required("type", Values.matching("(?!7[Cc])\\p{XDigit}{2}", "2 hex digits, and not 7C")));
            Map<CardLimit, Long> limits = new EnumMap<>(CardLimit.class);
            for (CardLimit limit : CardLimit.values()) {
                if (section.has(limit.key())) {
                    limits.put(limit, limit(section, limit));
                }
            }
            Set<Integer> operations =
                    Set.copyOf(section.list("operations", Values.oneOf(codes).andThen(Integer::valueOf)));
            if (section.has("operations") && operations.isEmpty()) {
                throw section.error("operations", "must name at least one; leave it out to allow all");
            }
            CardType row = new CardType(
                    type,
                    section.optional("name", CardType.USUAL.name(), PurseParameterSections::name),
                    limits,
                    operations);
            if (types.put(type, row) != null) {
                throw section.error("type", "is given twice");
            }
        }
        return types;
    }

    static String name(String text) {
        byte[] wire = text.getBytes(Charset.forName("GB18030"));
        Values.require(
                wire.length > 0 && wire.length <= MOST_NAME_BYTES && new String(wire, ISO_8859_1).indexOf('|') < 0,
                "1 to " + MOST_NAME_BYTES + " bytes in GB18030, none of which is that of \"|\"");
        return text;
    }

    private static long limit(Section section, CardLimit limit) {
        if (limit.unit() == CardLimit.Unit.COUNT) {
            return section.count(limit.key(), 1, (int) limit.most());
        }
        return section.required(limit.key(), text -> {
            long fen = upTo(limit.most(), text);
            Values.require(
                    limit.unit() == CardLimit.Unit.FEN || fen % FEN_IN_YUAN == 0,
                    "whole yuan, since JT/T table 47 has no place for fen here");
            return fen;
        });
    }

    private static Function<String, String> form(KioskParameter parameter) {
        return switch (parameter) {
            case HOST, BACKUP_HOST, VERSION_HOST ->
                Values.matching("[\\w.:-]{1,45}", "an address or a name of up to 45 characters");
            case PORT, BACKUP_PORT, VERSION_PORT -> Values.digits(1, 5);
            case SETTLE_BY ->
                Values.matching("([01]\\d|2[0-3]):[0-5]\\d", "a time such as \"22:30\"")
                        .andThen(time -> time.replace(":", "") + "00");
            case BATCH_COUNT_LIMIT -> Values.digits(1, 6);
            case SINGLE_LIMIT, BATCH_AMOUNT_LIMIT -> text -> String.valueOf(Values.fen(text));
            case ONLINE_THRESHOLD -> text -> String.valueOf(upTo(999_999, text));
            case RECEIPT_COPIES -> Values.digits(1, 1);
            case UPGRADE -> numbered("none", "required", "optional");
            case CERTIFICATE_VERSION -> Values.digits(1, parameter.width());
            case USE_BACKUP, SELL_LOCKED_CARDS, CUSTOMER_RECEIPT_FIRST, CARD_UPGRADE, ONLINE_ONLY ->
                numbered("no", "yes");
        };
    }

    private static long upTo(long mostFen, String yuan) {
        long fen = Values.fen(yuan);
        Values.require(fen <= mostFen, "at most " + BigDecimal.valueOf(mostFen, 2));
        return fen;
    }

    private static Function<String, String> numbered(String... choices) {
        return Values.oneOf(List.of(choices))
                .andThen(choice -> String.valueOf(List.of(choices).indexOf(choice)));
    }
}
