package io.fareswitch.gateway.inspect;

import io.fareswitch.replay.layout.Com;
import io.fareswitch.replay.layout.Comn;
import io.fareswitch.replay.layout.Lod;
import io.fareswitch.replay.layout.Ltr;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A kind of file, known by its name. */
public final class FileFormat {
    /** Every file that can be inspected, by the letters that end its name. */
    private static final List<FileFormat> ALL = List.of(
            new FileFormat("ACOM", new DetailLines(Com.LAYOUT)),
            new FileFormat("ICOM", new DetailLines(Com.LAYOUT)),
            new FileFormat("ACOMN", new DetailLines(Comn.ACQUIRER)),
            new FileFormat("ICOMN", new DetailLines(Comn.ISSUER)),
            new FileFormat("ALOD", new DetailLines(Lod.LAYOUT)),
            new FileFormat("ILOD", new DetailLines(Lod.LAYOUT)),
            new FileFormat("ALTR", new DetailLines(Ltr.LAYOUT)),
            new FileFormat("OLTR", new DetailLines(Ltr.LAYOUT)),
            new FileFormat("ILTR", new DetailLines(Ltr.LAYOUT)),
            new FileFormat("C", new SequentialRecords()),
            new FileFormat("S", new SequentialRecords()),
            new FileFormat("SUM", new ReportLines()),
            new FileFormat("SUMN", new SummaryLines()));

    private final String name;
    private final Reading reading;

    /** How one kind of file is read. It throws {@link UnreadableException} at the first bad record. */
    interface Reading {
        void read(InputStream in, Printer printer) throws IOException;
    }

    private FileFormat(String name, Reading reading) {
        this.name = name;
        this.reading = reading;
    }

    /** By the letters after the batch number, so that a copy such as {@code IND26122101ACOM (1).txt} is known too. */
    public static Optional<FileFormat> of(String fileName) {
        String upper = fileName.toUpperCase(Locale.ROOT);
        return ALL.stream()
                .filter(format -> upper.matches("(?s)(.*[0-9]{8})?" + format.name + "([^A-Z].*)?"))
                .findFirst();
    }

    public static List<String> names() {
        return ALL.stream().map(format -> format.name).toList();
    }

    /**
     * Prints the records of a file.
     *
     * @throws UnreadableException at the first that is not of this format
     */
    public void read(InputStream in, Printer printer) throws IOException {
        reading.read(in, printer);
    }
}
