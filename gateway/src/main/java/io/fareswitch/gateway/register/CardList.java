package io.fareswitch.gateway.register;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.fareswitch.engine.order.CardChange;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A CSV file of cards under a line of headings: in UTF-8, GB18030 or UTF-16, with commas, semicolons or tabs. */
public final class CardList {
    private static final int MAX_LINE = 64 * 1024;
    /** What may stand above the headings: an export's title, date and the like. */
    private static final int MAX_TITLE_LINES = 20;

    private static final int MAX_TITLE_CHARACTERS = 8192;
    private static final Pattern LIKE_A_CARD = Pattern.compile("\\d{16}");
    private static final char UNDECODED = SavedText.UNDECODED;

    private final Path file;
    private final SavedText saved;
    private final Map<Heading, Integer> columns = new EnumMap<>(Heading.class);
    private final List<Integer> ignored = new ArrayList<>();
    private int width;

    /** Hears the lines in order. No message repeats a cell, since it may be a holder's. */
    public interface Listener {
        void onCard(long line, CardChange card);

        void onFault(long line, String why);
    }

    /** Throws {@link IOException} if it is no text at all. */
    public CardList(Path file) throws IOException {
        this.file = file;
        saved = new SavedText(file);
    }

    /** The places, from 1, of the columns whose headings are not known. Good once it has been read. */
    public List<Integer> ignored() {
        return List.copyOf(ignored);
    }

    /**
     * Reads it from its start.
     *
     * @param issuer for the lines that name none; may be empty
     */
    public void read(String issuer, Listener listener) throws IOException {
        columns.clear();
        ignored.clear();
        int titles = 0;
        try (BufferedReader text = saved.open();
                CsvReader<CsvRecord> csv = CsvReader.builder()
                        .fieldSeparator(separator(text))
                        .maxBufferSize(MAX_LINE)
                        .ofCsvRecord(text)) {
            for (CsvRecord record : csv) {
                List<String> cells = record.getFields();
                if (cells.stream().allMatch(cell -> Cells.tidy(cell).isEmpty())) {
                    continue;
                }
                if (!columns.isEmpty()) {
                    readCard(record, issuer, listener);
                } else if (areHeadings(cells)) {
                    readHeadings(cells);
                } else if (++titles > MAX_TITLE_LINES || cells.stream().anyMatch(LIKE_A_CARD.asPredicate())) {
                    throw noHeadings();
                }
            }
        } catch (CsvParseException e) {
            throw new IOException(file + ": a line is over 64 kB, or a quotation mark is never closed", e);
        }
        if (columns.isEmpty()) {
            throw titles > 0 ? noHeadings() : new IOException(file + ": it is empty");
        }
    }

    private void readHeadings(List<String> cells) throws IOException {
        width = cells.size();
        for (int column = 0; column < width; column++) {
            Heading heading = Heading.named(cells.get(column));
            if (heading == null && !cells.get(column).isBlank()) {
                ignored.add(column + 1);
            } else if (heading != null && columns.put(heading, column) != null) {
                throw new IOException(file + ": two columns are headed \"" + heading + "\"");
            }
        }
    }

    private void readCard(CsvRecord record, String issuer, Listener listener) {
        List<String> cells = record.getFields();
        CardChange card;
        try {
            if (cells.stream().skip(width).anyMatch(cell -> !cell.isBlank())) {
                throw new IllegalArgumentException(
                        "it has more cells than there are headings; quote a value that has a comma");
            }
            if (cells.stream().anyMatch(cell -> cell.strip().lines().count() > 1) && cells.size() < width) {
                throw new IllegalArgumentException("a quotation mark is never closed");
            }
            if (columns.keySet().stream()
                    .anyMatch(heading -> text(cells, heading).indexOf(UNDECODED) >= 0)) {
                throw new IllegalArgumentException(
                        "it has a byte that is not " + saved.encoding() + " text; mend it, and save the file as UTF-8");
            }
            String number = value(cells, Heading.NUMBER, Cells::number);
            if (number == null) {
                throw new IllegalArgumentException("it has no card number");
            }
            card = new CardChange(
                    number,
                    text(cells, Heading.ISSUER).isEmpty() ? issuer : text(cells, Heading.ISSUER),
                    value(cells, Heading.STATUS, Cells::status),
                    value(cells, Heading.TYPE, Cells::type),
                    value(cells, Heading.DEPOSIT, Cells::fen),
                    value(cells, Heading.EXPIRY, Cells::date),
                    value(cells, Heading.BALANCE, Cells::fen),
                    value(cells, Heading.SEQUENCE, Cells::sequence),
                    text(cells, Heading.HOLDER),
                    text(cells, Heading.IDENTITY));
        } catch (IllegalArgumentException e) {
            listener.onFault(record.getStartingLineNumber(), String.valueOf(e.getMessage()));
            return;
        }
        listener.onCard(record.getStartingLineNumber(), card);
    }

    private <T> @Nullable T value(List<String> cells, Heading heading, Function<String, T> parser) {
        try {
            return text(cells, heading).isEmpty() ? null : parser.apply(text(cells, heading));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("\"" + heading + "\" " + e.getMessage(), e);
        }
    }

    private String text(List<String> cells, Heading heading) {
        int column = columns.getOrDefault(heading, cells.size());
        return column < cells.size() ? Cells.tidy(cells.get(column)) : "";
    }

    /** The first of the three in the line of headings. */
    private static char separator(BufferedReader text) throws IOException {
        char[] start = new char[MAX_TITLE_CHARACTERS];
        text.mark(start.length);
        String head = new String(start, 0, Math.max(0, text.read(start)))
                .lines()
                .filter(line -> areHeadings(List.of(line.split("[,;\t]", -1))))
                .findFirst()
                .orElse("");
        text.reset();
        return (char) head.chars()
                .filter(each -> each == ',' || each == ';' || each == '\t')
                .findFirst()
                .orElse(',');
    }

    private static boolean areHeadings(List<String> cells) {
        return cells.stream().anyMatch(cell -> Heading.named(cell) == Heading.NUMBER);
    }

    private IOException noHeadings() {
        return new IOException(file + ": its cards must come under a line of headings, with one called \"card\"; the"
                + " rest may be "
                + Stream.of(Heading.values()).skip(1).map(Heading::toString).collect(Collectors.joining(", ")));
    }
}
