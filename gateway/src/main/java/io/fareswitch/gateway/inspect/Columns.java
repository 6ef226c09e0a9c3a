package io.fareswitch.gateway.inspect;

import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Layout;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The columns of a record of fixed width. A column's name and width say whether it is a secret or money. */
final class Columns {
    private static final Pattern SECRET = Pattern.compile("(?i)\\b(track|pin|key|mak|holder's (name|document))\\b");
    private static final Pattern MONEY = Pattern.compile("(?i)\\b(amount|interchange|fees?|balance)\\b");

    /** A narrower column only describes a key or a fee, as "key index" does. */
    private static final int NARROWEST = 8;

    private final List<Column> columns;
    private final List<Content> contents;

    private enum Content {
        SECRET,
        CARD,
        MONEY,
        PLAIN
    }

    Columns(Layout layout) {
        columns = layout.columns();
        contents = columns.stream().map(Columns::contentOf).toList();
    }

    int width() {
        Column last = columns.get(columns.size() - 1);
        return last.offset() + last.width();
    }

    /** What shows that a record of the right width is not of this layout. */
    Optional<String> fault(byte[] record) {
        int at = 0;
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            String wrong = null;
            if (!isAll(record, at, column.offset(), ' ', ' ')) {
                wrong = "has no space before it";
            } else if (contents.get(i) == Content.MONEY && !isMoney(record, column)) {
                wrong = "is not an amount";
            }
            if (wrong != null) {
                return Optional.of(
                        "column " + (i + 1) + " (" + column.name() + ") at offset " + column.offset() + " " + wrong);
            }
            at = column.offset() + column.width();
        }
        return Optional.empty();
    }

    /** Only for a record without a {@link #fault}. */
    List<Item> items(byte[] record, Masking masking) {
        List<Item> items = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            String field = String.valueOf(i + 1);
            String text = Shown.text(Arrays.copyOfRange(record, column.offset(), column.offset() + column.width()))
                    .stripLeading();
            Item item = switch (contents.get(i)) {
                case SECRET -> new Item(field, column.name(), text.isEmpty() ? "" : Shown.HIDDEN, "");
                case CARD -> new Item(field, column.name(), masking.card(text), "");
                case MONEY -> {
                    BigDecimal yuan = Shown.yuan(text);
                    yield new Item(field, column.name(), text, yuan + " yuan", yuan, column.offset());
                }
                case PLAIN -> new Item(field, column.name(), masking.freeForm(text), "");
            };
            items.add(item.at(column.offset()));
        }
        return items;
    }

    private static Content contentOf(Column column) {
        String name = column.name();
        if (column.width() >= NARROWEST && SECRET.matcher(name).find()) {
            return Content.SECRET;
        }
        if (column.type() == Column.Type.CARD) {
            return Content.CARD;
        }
        boolean amount = column.type() == Column.Type.NUMBER
                && column.width() >= NARROWEST
                && MONEY.matcher(name).find();
        return amount || column.type() == Column.Type.SIGNED ? Content.MONEY : Content.PLAIN;
    }

    private static boolean isMoney(byte[] record, Column column) {
        int end = column.offset() + column.width();
        String first = column.type() == Column.Type.SIGNED ? "CD 0" : "0123456789";
        return isAll(record, column.offset(), end, ' ', ' ')
                || (first.indexOf(record[column.offset()]) >= 0 && isAll(record, column.offset() + 1, end, '0', '9'));
    }

    private static boolean isAll(byte[] record, int start, int end, char lowest, char highest) {
        for (int at = start; at < end; at++) {
            if (record[at] < lowest || record[at] > highest) {
                return false;
            }
        }
        return true;
    }
}
