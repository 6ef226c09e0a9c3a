package io.fareswitch.replay.layout;

import io.fareswitch.replay.dispute.DisputeFile;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The {@link Catalogue} as a page of Markdown. */
public final class CataloguePage {
    private static final String INTRODUCTION = """
            # Files and layouts

            `fareswitch files layouts` writes this page from the layouts that the reader, the writer and `inspect` use.
            [Clearing](clearing.md), [offline rides](offline.md) and [disputes](disputes.md) say what goes in them.

            In a name, `YYMMDD` is the date, `CCCCCCCC` the member's city and four zeros, and `N` any digit.

            | Id | Name | Direction | Structure | Holds | Layouts |
            |---|---|---|---|---|---|
            """;

    private static final String STRUCTURES = """

            | Structure | Form |
            |---|---|
            | lines | One record on each line, with a space between columns, and CR LF |
            | sequential | A [header](#header), records of segments without line ends, \
            and a [DES](#des-trailer) or [SM4](#sm4-trailer) trailer |
            | city | A line with `01` and the file's type, a head, then one record on each line, with CR LF |
            | disputes | Lines of four fields, parted by a vertical bar: %s |
            | text | Lines to be read as they are |

            Offsets count bytes of GB18030 from 0. Text, hex and cards are padded with spaces on the right, and numbers
            with zeros on the left. A signed number begins with C for credit, D for debit, or a space if it is zero.
            """;

    private CataloguePage() {}

    public static String text() {
        StringBuilder page = new StringBuilder(INTRODUCTION);
        Set<Layout> layouts = new LinkedHashSet<>(Catalogue.ENDS);
        for (Catalogue.Entry file : Catalogue.all()) {
            layouts.addAll(file.layouts());
            String type =
                    file.city() == null ? "" : ", type " + file.city().title().substring(2);
            page.append(row(
                    file.id(),
                    "`" + file.name() + "`",
                    file.upload() ? "To the centre" : "To a member",
                    lower(file.structure()) + type,
                    file.holds(),
                    file.layouts().stream().map(CataloguePage::link).collect(Collectors.joining(", "))));
        }
        page.append(STRUCTURES.formatted(String.join(", ", DisputeFile.FIELDS)));
        for (Layout layout : layouts) {
            page.append(
                    "\n## " + layout.name() + "\n\n" + (layout.number() == 0 ? "" : "Segment " + layout.number() + ", ")
                            + layout.width() + " bytes.\n\n");
            page.append("| Offset | Width | Type | Column |\n|--:|--:|---|---|\n");
            layout.columns()
                    .forEach(column ->
                            page.append(row(column.offset(), column.width(), lower(column.type()), column.name())));
        }
        page.append("\n## Tags\n\nThey follow the [transit](#transit) segment. Each is its number, a length "
                + "of four digits, and a value.\n\n");
        page.append("| Tag | Type | Holds |\n|---|---|---|\n");
        IntStream.rangeClosed(Tags.FIRST, Tags.LAST)
                .forEach(tag -> page.append(row(tag, Tags.isNumber(tag) ? "number" : "text", Tags.name(tag))));
        return page.toString();
    }

    private static String link(Layout layout) {
        return "[" + layout.name() + "](#"
                + layout.name().toLowerCase(Locale.ROOT).replace(' ', '-') + ")";
    }

    private static String row(Object... cells) {
        return Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
