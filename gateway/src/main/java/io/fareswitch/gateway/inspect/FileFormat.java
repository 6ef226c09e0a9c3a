package io.fareswitch.gateway.inspect;

import io.fareswitch.replay.layout.Catalogue;
import io.fareswitch.replay.layout.MalformedFileException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A kind of file, known by its name or its content. */
public final class FileFormat {
    /** Every file that can be inspected, by the letters that end its name, or that begin it. */
    private static final List<FileFormat> ALL = Stream.concat(
                    Stream.of(
                            new FileFormat("MANIFEST", "(?s).*\\.(MANIFEST|REPLACED-).*", new ManifestLines()),
                            new FileFormat("PISA", "(?s).*_[0-9]{4,8}_.*\\.XML", new PisaElements())),
                    Stream.concat(
                            Catalogue.all().stream().map(FileFormat::new),
                            Stream.of(new FileFormat("AGT", "(?s).*AGT[0-9]{6}_.*", new StatementLines()))))
            .toList();

    private final String name;
    private final Pattern pattern;
    private final Reading reading;

    /** How one kind of file is read. It throws {@link UnreadableException} at the first bad record. */
    interface Reading {
        void read(InputStream in, Masking masking, Printer printer) throws IOException;
    }

    private FileFormat(String name, String pattern, Reading reading) {
        this.name = name;
        this.pattern = Pattern.compile(pattern);
        this.reading = reading;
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
                name.equals("SUM") ? new ReportLines() : name.equals("SUMN") ? new SummaryLines() : new PlainLines();
        };
    }

    /** By the letters beside its date, so that a copy such as {@code IND26122101ACOM (1).txt} is known too. */
    public static Optional<FileFormat> of(String fileName) {
        String upper = fileName.toUpperCase(Locale.ROOT).replace("DALLTIF", "DALLC");
        return ALL.stream()
                .filter(format -> format.pattern.matcher(upper).matches())
                .findFirst();
    }

    /** By one of {@link #names}. */
    public static Optional<FileFormat> named(String name) {
        return ALL.stream().filter(format -> format.name.equalsIgnoreCase(name)).findFirst();
    }

    /** By its first record. Kinds whose records look alike show them under the same names, or nearly. */
    static Optional<FileFormat> fitting(byte[] start) {
        return ALL.stream()
                .filter(format -> format.fits(start))
                .max(Comparator.comparing(
                        format -> format.reading instanceof DetailLines lines && lines.isWhole(start)));
    }

    private boolean fits(byte[] start) {
        List<Entry> first = new ArrayList<>();
        try {
            read(new ByteArrayInputStream(start), Masking.CARDS_MASKED, entry -> {
                first.add(entry);
                throw new UnreadableException("enough");
            });
            // Of a file with no records, only a head can tell.
            return start.length > 0 && (reading instanceof SequentialRecords || reading instanceof CityRecords);
        } catch (UnreadableException | IOException e) {
            return !first.isEmpty() && !(reading instanceof PlainLines);
        }
    }

    public static List<String> names() {
        return ALL.stream().map(format -> format.name).distinct().toList();
    }

    /**
     * Prints the records of a file.
     *
     * @throws UnreadableException at the first that is not of this format
     */
    public void read(InputStream in, Masking masking, Printer printer) throws IOException {
        try {
            reading.read(in, masking, printer);
        } catch (MalformedFileException e) {
            throw new UnreadableException(String.valueOf(e.getMessage()), e);
        }
    }
}
