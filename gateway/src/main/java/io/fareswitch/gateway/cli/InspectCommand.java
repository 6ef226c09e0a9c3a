package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.inspect.Capture;
import io.fareswitch.gateway.inspect.CsvPrinter;
import io.fareswitch.gateway.inspect.FileFormat;
import io.fareswitch.gateway.inspect.Hex;
import io.fareswitch.gateway.inspect.Inspection;
import io.fareswitch.gateway.inspect.JsonPrinter;
import io.fareswitch.gateway.inspect.Masking;
import io.fareswitch.gateway.inspect.Printer;
import io.fareswitch.gateway.inspect.UnreadableException;
import io.fareswitch.replay.layout.Encodings;
import java.io.BufferedWriter;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", description = "Show any file or frame field by field, with cards masked.")
final class InspectCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "A file such as IND26122101ACOM, packed or not, or a capture of frames.")
    private @Nullable Path file;

    @Option(
            names = "--hex",
            arity = "1..*",
            paramLabel = "FRAME",
            description = "Frames of any link, with or without their lengths. With -, they are read from stdin.")
    private List<String> hex = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Option(names = "--csv", description = "Print CSV that is safe to open in a spreadsheet.")
    private boolean csv;

    @Option(names = "--show-cards", description = "Show card numbers whole. Tracks, PIN blocks and keys stay hidden.")
    private boolean showCards;

    @Option(names = "--as", paramLabel = "KIND", description = "Read the file as this kind, such as ICOMN.")
    private @Nullable String kind;

    @Option(names = "--zip-key-file", paramLabel = "FILE", description = "Holds the key of an encrypted ZIP, in hex.")
    private @Nullable Path zipKeyFile;

    private interface Input {
        void readTo(Printer printer) throws IOException;
    }

    /** Only stops the reading: {@link Main} says what was lost. */
    private static final class OutputClosed extends IOException {
        private static final long serialVersionUID = 1;
    }

    @Override
    public Integer call() throws IOException {
        if ((file == null) == hex.isEmpty()) {
            throw wrongUsage("give either a FILE or --hex FRAME");
        }
        if (json && csv) {
            throw wrongUsage("give either --json or --csv");
        }
        Masking masking = showCards ? Masking.CARDS_SHOWN : Masking.CARDS_MASKED;
        if (file == null) {
            byte[] bytes = pasted();
            print("", printer -> Capture.read(bytes, masking, printer));
        } else {
            inspect(file, masking);
        }
        return 0;
    }

    private byte[] pasted() throws IOException {
        String text = String.join(" ", hex);
        if (text.equals("-")) {
            byte[] piped = System.in.readNBytes(Inspection.MOST_CAPTURE_BYTES + 1);
            if (piped.length > Inspection.MOST_CAPTURE_BYTES) {
                throw wrongUsage("--hex: there is over 1 MB on standard input");
            }
            text = new String(piped, StandardCharsets.UTF_8);
        }
        try {
            return Hex.parse(text);
        } catch (IllegalArgumentException e) {
            throw wrongUsage("--hex: " + e.getMessage());
        }
    }

    private void inspect(Path path, Masking masking) throws IOException {
        FileFormat format = kind == null
                ? null
                : FileFormat.named(kind)
                        .orElseThrow(() -> wrongUsage("--as: wanted one of " + String.join(", ", FileFormat.names())));
        String zipKey = zipKeyFile == null ? null : zipKey(zipKeyFile);
        try (InputStream in = open(path)) {
            print(
                    path + ": ",
                    printer -> new Inspection(masking, printer, format, zipKey)
                            .read(String.valueOf(path.getFileName()), in));
        } catch (Inspection.UnknownFileException e) {
            throw wrongUsage(path + ": " + e.getMessage());
        }
    }

    private String zipKey(Path path) throws IOException {
        try (InputStream in = open(path)) {
            return HexFormat.of()
                    .withUpperCase()
                    .formatHex(Hex.parse(new String(Encodings.unmarked(in).readNBytes(1024), StandardCharsets.UTF_8)));
        } catch (IllegalArgumentException e) {
            throw wrongUsage(path + ": " + e.getMessage());
        }
    }

    private InputStream open(Path path) throws IOException {
        if (Files.notExists(path) || Files.isDirectory(path)) {
            throw wrongUsage(path + (Files.isDirectory(path) ? " is a directory, not a file" : ": no such file"));
        }
        return Files.newInputStream(path);
    }

    private void print(String source, Input input) throws IOException {
        Writer out = new BufferedWriter(checkedOut());
        Printer printer = json ? new JsonPrinter(out) : csv ? new CsvPrinter(out) : new TextPrinter(out);
        String problem = null;
        try {
            try {
                input.readTo(printer);
            } catch (UnreadableException e) {
                problem = source + e.getMessage();
            }
            printer.finish(problem);
            out.flush();
        } catch (OutputClosed e) {
            return;
        }
        if (problem != null) {
            throw new RefusedException(problem);
        }
    }

    /** A PrintWriter keeps its failures to itself, and a large file would be read on after a pager has quit. */
    private Writer checkedOut() {
        return new FilterWriter(out()) {
            @Override
            public void write(char[] characters, int offset, int length) throws IOException {
                super.write(characters, offset, length);
                if (out().checkError()) {
                    throw new OutputClosed();
                }
            }
        };
    }
}
