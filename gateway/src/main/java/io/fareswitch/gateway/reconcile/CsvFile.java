package io.fareswitch.gateway.reconcile;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.gateway.config.ConfigurationException;
import io.fareswitch.gateway.register.Cells;
import io.fareswitch.gateway.register.SavedText;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A member's records as a CSV of its own making: any separator, and any lines of title above the headings. */
final class CsvFile implements MemberFile {
    private static final int MAX_LINE = 64 * 1024;
    private static final int MOST_TITLES = 50;
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final Pattern TOTAL = Pattern.compile("(?i)(?:(?:grand |sub-?)?totals?\\b|sum\\b|[合总小共] *计):?(.*)");

    private final Path file;
    private final SavedText saved;
    private final Top top;
    private final Header header;
    private final Part key;
    private final Remarks remarks;
    private final CsvRows rows;
    private final @Nullable Unit unit;

    /** The headings, what parts them, and the lines above them. */
    private record Top(Header header, char separator, List<String> titles) {}

    CsvFile(Path file, Question question, Times times, Remarks remarks) throws IOException {
        this.file = file;
        this.remarks = remarks;
        try {
            saved = new SavedText(file);
        } catch (IOException e) {
            throw new ConfigurationException(String.valueOf(e.getMessage()));
        }
        top = top(file, saved, question.columns());
        header = top.header;
        key = checkedKey(file, header, question.columns());
        unit = unit(file, top, question.unit());
        rows = new CsvRows(header, key, unit, times, remarks);
    }

    /** The line, and the separator, that give the most known headings. */
    private static Top top(Path file, SavedText saved, Map<Heading, String> chosen) throws IOException {
        char[] start = new char[MAX_LINE];
        String head;
        try (Reader text = saved.open()) {
            head = new String(start, 0, Math.max(0, text.read(start)));
        }
        if (head.isBlank() || head.indexOf(0) >= 0) {
            throw new ConfigurationException(file + (head.isBlank() ? " is empty" : " is not a text file"));
        }
        Top best = new Top(new Header(List.of(), chosen), ',', List.of());
        for (char separator : SEPARATORS) {
            List<String> above = new ArrayList<>();
            try (CsvReader<CsvRecord> csv = csv(separator, new StringReader(head))) {
                for (CsvRecord line : csv.stream().limit(MOST_TITLES).toList()) {
                    Header header = new Header(line.getFields(), chosen);
                    if (header.known() > best.header.known()) {
                        best = new Top(header, separator, List.copyOf(above));
                    }
                    above.add(Cells.tidy(String.join(" ", line.getFields())));
                }
            } catch (CsvParseException e) {
                throw tooLong(file);
            }
        }
        return best;
    }

    private static CsvReader<CsvRecord> csv(char separator, Reader text) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .maxBufferSize(2 * MAX_LINE)
                .ofCsvRecord(text);
    }

    private static ConfigurationException tooLong(Path file) {
        return new ConfigurationException(file + ": a line is over 128 kB, or a quotation mark is never closed");
    }

    private static Part checkedKey(Path file, Header header, Map<Heading, String> chosen) {
        String others = header.unread().isEmpty()
                ? ""
                : "; its other headings are "
                        + header.unread().stream().limit(20).map(Faults::quoted).collect(Collectors.joining(", "));
        chosen.forEach((heading, name) -> {
            if (!name.isEmpty() && !header.has(heading)) {
                throw new ConfigurationException(file + " has no column headed " + Faults.quoted(name) + others);
            }
        });
        Part key = header.key();
        if (header.known() == 0) {
            throw new ConfigurationException(file + " is no COM file, and none of its first " + MOST_TITLES
                    + " lines has headings such as \"trace\", \"time\", \"card\" and \"amount\", parted by commas,"
                    + " semicolons, tabs or bars; name its own with --column trace=HEADING");
        } else if (!header.has(Heading.AMOUNT)) {
            throw new ConfigurationException(
                    file + " has no column of amounts: name it with --column amount=HEADING" + others);
        } else if (key == null) {
            throw new ConfigurationException(file + " needs a trace number, a retrieval reference, or a card and a"
                    + " time: name one with --column trace=HEADING" + others);
        } else if (!header.namedTwice().isEmpty()) {
            throw new ConfigurationException(file + " has two columns for the "
                    + header.namedTwice().get(0) + "; remove one, or choose with --column");
        }
        return key;
    }

    private static @Nullable Unit unit(Path file, Top top, @Nullable Unit given) {
        String heading = top.header.name(Heading.AMOUNT);
        Unit stated = Unit.statedIn(heading);
        if (stated != null && given != null && stated != given) {
            throw new ConfigurationException(file + ": its heading says " + stated + ", and --unit says " + given);
        }
        if (stated != null || given != null) {
            return stated == null ? given : stated;
        }
        try {
            return Unit.declaredIn(heading + "\n" + String.join("\n", top.titles));
        } catch (IllegalArgumentException e) {
            throw new ConfigurationException(
                    file + " " + e.getMessage() + "; if its amounts are yuan or fen, say which with --unit");
        }
    }

    @Override
    public Part key() {
        return key;
    }

    @Override
    public Set<ClearingFile> counterparts() {
        Set<ClearingFile> all = EnumSet.of(ClearingFile.F99C, ClearingFile.C99C);
        Stream.of(LineFormat.values()).forEach(format -> all.addAll(format.files()));
        return all;
    }

    @Override
    public String description() {
        String read = Stream.of(Heading.values())
                .filter(header::has)
                .map(Heading::toString)
                .collect(Collectors.joining(", "));
        String unread = header.unread().stream().map(Faults::quoted).collect(Collectors.joining(", "));
        return "CSV in " + (unit == null ? Unit.YUAN : unit) + ", matched by " + key + "; it has " + read
                + (unread.isEmpty() ? "" : "; not read: " + unread);
    }

    @Override
    public boolean hasOnlyRoundedCards() {
        return rows.hasOnlyRoundedCards();
    }

    @Override
    public void read(Consumer<Listing> listings) throws IOException {
        Faults faults = new Faults(file);
        long skipped = 0;
        try (CsvReader<CsvRecord> csv = csv(top.separator, saved.open())) {
            for (CsvRecord record : csv) {
                List<String> cells = record.getFields();
                long line = record.getStartingLineNumber();
                if (skipped++ > top.titles.size() && isRecord(cells, line)) {
                    try {
                        listings.accept(rows.listing(cells, line));
                    } catch (IllegalArgumentException e) {
                        faults.add(line, String.valueOf(e.getMessage()));
                    }
                }
            }
        } catch (CsvParseException e) {
            throw tooLong(file);
        }
        faults.requireNone();
        if (key == Part.CARD && hasOnlyRoundedCards()) {
            throw new ConfigurationException(file + ": a spreadsheet has ruined its card numbers, and it has nothing"
                    + " else to match by; export it again, with that column as text");
        }
    }

    private boolean isRecord(List<String> cells, long line) {
        for (String cell : cells) {
            String first = Cells.tidy(cell);
            if (!first.isEmpty() && !first.equals("\u001A")) {
                if (!Character.isDigit(first.charAt(0)) && isTotal(first, cells)) {
                    remarks.add(Remarks.Remark.TOTAL, line);
                    return false;
                }
                return !header.isRepeatedIn(cells);
            }
        }
        return false;
    }

    /** A merchant's name may begin with the same word, but then the line has something to be matched by. */
    private boolean isTotal(String first, List<String> cells) {
        Matcher total = TOTAL.matcher(first);
        String keyed = header.cell(cells, Heading.valueOf(key.name()));
        return total.matches()
                && (keyed.isEmpty()
                        || keyed.equals(first)
                        || (total.group(1).isEmpty()
                                && header.cell(cells, Heading.CARD).isEmpty()));
    }
}
