package io.fareswitch.gateway.reconcile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.gateway.config.ConfigurationException;
import io.fareswitch.replay.layout.Encodings;
import io.fareswitch.replay.layout.Lines;
import io.fareswitch.replay.layout.MalformedFileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** A member's records in the layout of COM, COMN, LOD or LTR. */
final class DetailFile implements MemberFile {
    private static final Pattern NAME = Pattern.compile("(?<![A-Z])([AI]COM|[AI]LOD|[AOI]LTR)N?(?![A-Z])");

    private final Path file;
    private final LineFormat format;
    private final @Nullable ClearingFile named;
    private final int nearDay;
    private final UnsafeBuffer recoded = new UnsafeBuffer(new byte[0]);

    private DetailFile(Path file, LineFormat format, @Nullable ClearingFile named, int nearDay) {
        this.file = file;
        this.format = format;
        this.named = named != null && format.files().contains(named) ? named : null;
        this.nearDay = nearDay;
    }

    /** Known by its first line, or else by its name. Null if it is neither. */
    static @Nullable DetailFile of(Path file, int nearDay) throws IOException {
        String name = String.valueOf(file.getFileName()).toUpperCase(Locale.ROOT);
        Matcher ending = NAME.matcher(name);
        ClearingFile named = ending.find() ? ClearingFile.valueOf(ending.group(1)) : null;
        for (LineFormat format : LineFormat.values()) {
            DetailFile detail = new DetailFile(file, format, named, nearDay);
            if (detail.beginsWell()) {
                return detail;
            }
        }
        return named == null || name.matches(".*\\.(CSV|TSV|XLSX?)")
                ? null
                : new DetailFile(file, LineFormat.of(named), named, nearDay);
    }

    private boolean beginsWell() throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            Lines lines = new Lines(in);
            return lines.next() && fault(lines) == null;
        } catch (MalformedFileException e) {
            return false;
        }
    }

    /** The centre's file that its name is that of, if any. */
    @Nullable
    ClearingFile named() {
        return named;
    }

    @Override
    public Part key() {
        return Part.TRACE;
    }

    @Override
    public Set<ClearingFile> counterparts() {
        return format.files();
    }

    @Override
    public String description() {
        return "lines of " + format + ", matched by trace number and time";
    }

    @Override
    public void read(Consumer<Listing> listings) throws IOException {
        Faults faults = new Faults(file);
        try (InputStream in = Files.newInputStream(file)) {
            for (Lines lines = new Lines(in); lines.next(); ) {
                String fault = fault(lines);
                if (fault == null) {
                    listings.accept(Listing.of(
                            key(), format.time(recoded, nearDay), null, 0, lines.number(), format.values(recoded)));
                } else {
                    faults.add(lines.number(), fault + (lines.isEnded() ? "" : "; the file may be cut short"));
                }
            }
        } catch (MalformedFileException e) {
            throw new ConfigurationException(file + ": " + e.getMessage());
        }
        faults.requireNone();
    }

    /** Leaves the line in {@link #recoded}. Saved as UTF-8, a Chinese character pushes the columns after it along. */
    private @Nullable String fault(Lines lines) {
        recoded.wrap(lines.buffer(), 0, lines.trimmedLength());
        String fault = format.fault(recoded, recoded.capacity());
        if (fault != null && Encodings.isChineseInUtf8(recoded, 0, recoded.capacity())) {
            recoded.wrap(new String(lines.bytes(), UTF_8).stripTrailing().getBytes(Encodings.GB18030));
            return format.fault(recoded, recoded.capacity());
        }
        return fault;
    }
}
