package io.fareswitch.gateway.inspect;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.fareswitch.replay.layout.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** An agent's daily statement, whose first line names its columns. */
final class StatementLines implements FileFormat.Reading {
    private static final List<String> FIRST_COLUMNS = List.of("entry", "time", "record");

    @Override
    public void read(InputStream in, Masking masking, Printer printer) throws IOException {
        List<String> names = List.of();
        try (CsvReader<CsvRecord> csv =
                CsvReader.builder().ofCsvRecord(new InputStreamReader(Encodings.unmarked(in), Shown.GB18030))) {
            for (CsvRecord line : csv) {
                if (names.isEmpty()) {
                    names = line.getFields();
                    if (Collections.indexOfSubList(names, FIRST_COLUMNS) != 0) {
                        throw new UnreadableException("line 1 does not begin " + String.join(",", FIRST_COLUMNS));
                    }
                    continue;
                }
                List<Item> items = new ArrayList<>();
                for (int i = 0; i < names.size(); i++) {
                    items.add(new Item(
                            String.valueOf(i + 1), shown(names.get(i), masking), shown(line.getField(i), masking), ""));
                }
                printer.print(new Entry.Row(line.getStartingLineNumber(), items));
            }
        } catch (CsvParseException e) {
            throw new UnreadableException("a line is not CSV of " + names.size() + " columns", e);
        }
    }

    private static String shown(String cell, Masking masking) {
        return masking.freeForm(Shown.text(cell.getBytes(Shown.GB18030)));
    }
}
