package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.inspect.CsvPrinter;
import io.fareswitch.gateway.inspect.FileFormat;
import io.fareswitch.gateway.inspect.Frames;
import io.fareswitch.gateway.inspect.Hex;
import io.fareswitch.gateway.inspect.JsonPrinter;
import io.fareswitch.gateway.inspect.Printer;
import io.fareswitch.gateway.inspect.UnreadableException;
import java.io.BufferedWriter;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", description = "Show a clearing file or a frame field by field, with cards masked.")
final class InspectCommand extends Subcommand {
    private static final int MOST_HEX_BYTES = 1 << 20;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A clearing file, such as IND26122101ACOM.")
    private @Nullable Path file;

    @Option(
            names = "--hex",
            arity = "1..*",
            paramLabel = "FRAME",
            description = "A member's or a terminal's frame, with or without its length. With -, from stdin.")
    private List<String> hex = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Option(names = "--csv", description = "Print CSV that is safe to open in a spreadsheet.")
    private boolean csv;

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
        if (file == null) {
            byte[] bytes = pasted();
            print("", printer -> Frames.read(bytes, printer));
        } else {
            FileFormat format = formatOf(file);
            try (InputStream in = Files.newInputStream(file)) {
                print(file + ": ", printer -> format.read(in, printer));
            }
        }
        return 0;
    }

    private byte[] pasted() throws IOException {
        String text = String.join(" ", hex);
        if (text.equals("-")) {
            byte[] piped = System.in.readNBytes(MOST_HEX_BYTES + 1);
            if (piped.length > MOST_HEX_BYTES) {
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

    private FileFormat formatOf(Path path) {
        if (Files.notExists(path) || Files.isDirectory(path)) {
            throw wrongUsage(path + (Files.isDirectory(path) ? " is a directory, not a file" : ": no such file"));
        }
        return FileFormat.of(String.valueOf(path.getFileName()))
                .orElseThrow(() -> wrongUsage(path + ": a file is known by its name, such as IND26122101ACOM, and this"
                        + " one has none of " + String.join(", ", FileFormat.names())));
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
