package io.fareswitch.gateway.inspect;

import io.fareswitch.replay.layout.Catalogue;
import io.fareswitch.replay.layout.Lines;
import io.fareswitch.replay.layout.MalformedFileException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** A kind of file, known by its name. */
public final class FileFormat {
    /** Every file that can be inspected, by the letters that end its name, or that begin it. */
    private static final List<FileFormat> ALL =
            Catalogue.all().stream().map(FileFormat::new).toList();

    private final String name;
    private final Pattern pattern;
    private final Reading reading;

    /** How one kind of file is read. It throws {@link UnreadableException} at the first bad record. */
    interface Reading {
        void read(InputStream in, Printer printer) throws IOException;
    }

    private FileFormat(Catalogue.Entry file) {
        String ending = file.name().replaceFirst(".*(YYMMDD[0-9N]{2})", "");
        boolean known =
                file.structure() == Catalogue.Structure.CITY || file.id().equals("ONF");
        name = known
                ? file.name().replaceFirst("YYMMDD.*", "")
                : file.structure() == Catalogue.Structure.DISPUTES ? "EIF" : ending;
        pattern = Pattern.compile(
                known
                        ? "(?s)(.*[^A-Z])?" + name + "[0-9]{8}.*"
                        : "(?s)(.*[0-9]{8}([AIT]SDALL)?)?" + name + "([^A-Z].*)?");
        reading = switch (file.structure()) {
            case LINES -> new DetailLines(file.layouts().get(0));
            case SEQUENTIAL -> new SequentialRecords();
            case CITY -> new CityRecords(Objects.requireNonNull(file.city()));
            case DISPUTES -> new DisputeLines();
            case TEXT ->
                name.equals("SUM")
                        ? new ReportLines()
                        : name.equals("SUMN") ? new SummaryLines() : FileFormat::plainLines;
        };
    }

    /** By the letters beside its date, so that a copy such as {@code IND26122101ACOM (1).txt} is known too. */
    public static Optional<FileFormat> of(String fileName) {
        String upper = fileName.toUpperCase(Locale.ROOT).replace("DALLTIF", "DALLC");
        return ALL.stream()
                .filter(format -> format.pattern.matcher(upper).matches())
                .findFirst();
    }

    public static List<String> names() {
        return ALL.stream().map(format -> format.name).distinct().toList();
    }

    private static void plainLines(InputStream in, Printer printer) throws IOException {
        for (Lines lines = new Lines(in); lines.next(); ) {
            printer.print(new Entry.Text(lines.number(), Shown.text(lines.bytes())));
        }
    }

    /**
     * Prints the records of a file.
     *
     * @throws UnreadableException at the first that is not of this format
     */
    public void read(InputStream in, Printer printer) throws IOException {
        try {
            reading.read(in, printer);
        } catch (MalformedFileException e) {
            throw new UnreadableException(String.valueOf(e.getMessage()), e);
        }
    }
}
