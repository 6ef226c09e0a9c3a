package io.fareswitch.gateway.inspect;

import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.dispute.SystemReference;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.layout.Catalogue;
import io.fareswitch.replay.layout.CityFormat;
import io.fareswitch.replay.layout.CityReader;
import io.fareswitch.replay.layout.Encodings;
import io.fareswitch.replay.layout.Layout;
import io.fareswitch.replay.layout.Lines;
import io.fareswitch.replay.layout.MalformedFileException;
import io.fareswitch.replay.layout.Mismatch;
import io.fareswitch.replay.layout.SequentialReader;
import io.fareswitch.replay.layout.SequentialRecord;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Works out the system reference of each transaction in a published file, as its member could by hand. */
public final class References {
    private static final Pattern NAME = Pattern.compile("(?:IN[DFC]|DF|DT|SA)([0-9]{6})");

    private final Consumer<String> out;
    private final int day;

    private References(int day, Consumer<String> out) {
        this.day = day;
        this.out = out;
    }

    /**
     * Gives a title, then for each transaction its two references, its card masked and its amount, parted by bars.
     *
     * @throws MalformedFileException if the file has none, or cannot be read
     */
    public static void read(String fileName, InputStream in, Consumer<String> out) throws IOException {
        String upper = fileName.toUpperCase(Locale.ROOT);
        Matcher name = NAME.matcher(upper);
        OptionalInt day = name.lookingAt() ? DataDirectory.day("20" + name.group(1)) : OptionalInt.empty();
        Optional<Catalogue.Entry> kind = day.isEmpty()
                ? Optional.empty()
                : Catalogue.all().stream()
                        .filter(file -> file.id().matches(".(COMN?|LOD|LTR)|[FC][0-9]{2}[BC]|DF|DT|SA"))
                        .filter(file -> upper.matches(
                                file.city() == null
                                        ? file.name().replace("YYMMDD", name.group(1)) + "([^A-Z].*)?"
                                        : file.id() + ".*"))
                        .findFirst();
        if (kind.isEmpty()) {
            throw new MalformedFileException(
                    "wanted a COM, LOD, LTR, B, C, DF, DT or SA file, under the name that it was published by");
        }
        out.accept("retrieval reference|system reference|card|yuan");
        References references = new References(day.getAsInt(), out);
        switch (kind.get().structure()) {
            case SEQUENTIAL -> references.ofRecords(in, kind.get().id().startsWith("F51"));
            case CITY ->
                references.ofRides(in, Objects.requireNonNull(kind.get().city()));
            default -> references.ofLines(in, kind.get().layouts().get(0));
        }
    }

    private void ofRecords(InputStream in, boolean filed) throws IOException {
        for (SequentialReader file = new SequentialReader(Encodings.unmarked(in), null, false); file.next(); ) {
            SequentialRecord record = file.record();
            Layout layout = record.layoutOf(0);
            if (record.fault() != null) {
                throw new MalformedFileException("record " + file.number() + ": " + record.fault());
            }
            if (layout == Basic.JTT || layout == Basic.CUP) {
                Cells cells = new Cells(layout, record.buffer(), record.offset());
                tell(
                        cells,
                        cells.text("retrieval reference"),
                        filed ? SystemReference.ofRide(day, cells.number("centre's serial number")) : ofMessage(cells));
            }
        }
    }

    private void ofRides(InputStream in, CityFormat format) throws IOException {
        for (CityReader file = new CityReader(in, format); file.next(); ) {
            Cells cells = new Cells(format.line(), file.lines().buffer(), 0);
            OptionalInt firstDay = DataDirectory.day(cells.text("settlement date"));
            if (file.fault() != null || firstDay.isEmpty()) {
                throw new MalformedFileException("line " + file.lines().number() + " is not a record of " + format);
            }
            long serial = cells.number("centre's serial number");
            tell(
                    cells,
                    String.format(Locale.ROOT, "%012d", serial),
                    SystemReference.ofRide(firstDay.getAsInt(), serial));
        }
    }

    /** A reversal has no reference of its own. */
    private void ofLines(InputStream in, Layout layout) throws IOException {
        for (Lines lines = new Lines(in); lines.next(); ) {
            Cells cells = new Cells(layout, new UnsafeBuffer(Arrays.copyOf(lines.bytes(), layout.width())), 0);
            if (cells.number("message type") != MessageType.REVERSAL) {
                tell(cells, cells.text("retrieval reference"), ofMessage(cells));
            }
        }
    }

    private SystemReference ofMessage(Cells cells) throws MalformedFileException {
        return SystemReference.ofMessage(
                day, cells.number("transmission time"), cells.number("trace"), cells.number("forwarder"));
    }

    private void tell(Cells cells, String retrievalReference, SystemReference reference) {
        String yuan = cells.has("amount")
                ? Shown.yuan(cells.text("amount").replaceAll("[^0-9]", "")).toPlainString()
                : "";
        out.accept(String.join(
                "|",
                retrievalReference.replaceAll("[^0-9A-Za-z]", ""),
                reference.toString(),
                Shown.card(cells.text("card").replaceAll("[^0-9]", "")),
                yuan));
    }

    /** A record's columns by name. */
    private record Cells(Layout layout, DirectBuffer buffer, int offset) {
        boolean has(String name) {
            return layout.columns().stream().anyMatch(column -> column.name().equals(name));
        }

        String text(String name) {
            return layout.columns().stream()
                    .filter(column -> column.name().equals(name))
                    .findFirst()
                    .orElseThrow()
                    .textIn(buffer, offset);
        }

        long number(String name) throws MalformedFileException {
            if (!text(name).matches("[0-9]+")) {
                throw new MalformedFileException(Mismatch.of(name, text(name), "digits"));
            }
            return Long.parseLong(text(name));
        }
    }
}
