package io.fareswitch.gateway.reconcile;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.wire.Digits;
import io.fareswitch.gateway.register.Cells;
import io.fareswitch.gateway.text.Printable;
import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Com;
import io.fareswitch.replay.layout.Comn;
import io.fareswitch.replay.layout.Layout;
import io.fareswitch.replay.layout.Lod;
import io.fareswitch.replay.layout.Ltr;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Where the lines of COM, LOD and LTR have what is compared. It reads the member's lines and the centre's alike. */
@SuppressWarnings("ImmutableEnumChecker") // Neither its collections nor a column can be changed.
enum LineFormat {
    COM(Com.LAYOUT, Math.max(Comn.ACQUIRER.width(), Comn.ISSUER.width()), ClearingFile.ACOM, ClearingFile.ICOM),
    LOD(Lod.LAYOUT, Lod.LAYOUT.width(), ClearingFile.ALOD, ClearingFile.ILOD),
    LTR(Ltr.LAYOUT, Ltr.LAYOUT.width(), ClearingFile.ALTR, ClearingFile.OLTR, ClearingFile.ILTR);

    private final List<Column> columns;
    private final int longest;
    private final Set<ClearingFile> files;
    private final Column trace;
    private final Column time;
    private final Column card;
    private final Column amount;
    private final Column type;
    private final Column processingCode;
    private final List<Column> codes;
    private final List<Column> numbers;
    private final Column serviceFee;

    LineFormat(Layout layout, int longest, ClearingFile... files) {
        columns = layout.columns();
        this.longest = longest;
        this.files = Set.of(files);
        trace = like(Com.TRACE);
        time = like(Com.TIME);
        card = like(Com.CARD);
        amount = like(Com.AMOUNT);
        type = like(Com.TYPE);
        processingCode = like(Com.PROCESSING_CODE);
        serviceFee = like(Com.SERVICE_FEE);
        codes = Stream.of(Com.RETRIEVAL_REFERENCE, Com.TERMINAL, Com.MERCHANT, Com.AUTHORISATION, Com.ACQUIRER)
                .map(this::like)
                .toList();
        numbers = columns.stream()
                .filter(column -> List.of(trace, time, amount, type, processingCode, serviceFee)
                                .contains(column)
                        || column.name().startsWith("interchange"))
                .toList();
    }

    /** What an issuer has in a sequential file is described as COM would. */
    static LineFormat of(ClearingFile file) {
        return LOD.files.contains(file) ? LOD : LTR.files.contains(file) ? LTR : COM;
    }

    Set<ClearingFile> files() {
        return files;
    }

    private Column like(Column other) {
        return columns.stream()
                .filter(column -> column.name().equals(other.name()))
                .findFirst()
                .orElseThrow();
    }

    /** Why a line, less the spaces at its end, is not of this format; null if it is. */
    @Nullable
    String fault(DirectBuffer line, int length) {
        if (length > longest || length < serviceFee.offset() + serviceFee.width()) {
            Column last = columns.get(columns.size() - 1);
            return "it has " + length + " bytes, and a line of " + this + " has " + (last.offset() + last.width());
        }
        for (Column column : columns) {
            if (column.offset() > 0 && column.offset() <= length && line.getByte(column.offset() - 1) != ' ') {
                return "its " + column.name() + ", at offset " + column.offset() + ", has no space before it";
            }
        }
        for (Column column : numbers) {
            String first = column.type() == Column.Type.SIGNED ? "CD 0" : "0123456789";
            if (first.indexOf(line.getByte(column.offset())) < 0 || sizeIn(line, column) == Digits.NOT_DIGITS) {
                return "its " + column.name() + ", at offset " + column.offset() + ", is not a number";
            }
        }
        return null;
    }

    Moment time(DirectBuffer line, int nearDay) {
        return Moment.ofTransmission(time.numberIn(line, 0), nearDay);
    }

    /** As {@link Listing#values}. */
    String values(DirectBuffer line) {
        StringBuilder values = new StringBuilder(160);
        append(values, line, trace);
        append(values, line, card);
        values.append(amount.numberIn(line, 0)).append(Listing.END);
        values.append(Natures.of(type.numberIn(line, 0), processingCode.numberIn(line, 0)))
                .append(Listing.END);
        for (Column code : codes) {
            append(values, line, code);
        }
        values.append(Part.APPROVED).append(Listing.END);
        if (this == COM) {
            append(values, line, Com.RESPONSE);
            values.append(Com.INTERCHANGE_RECEIVABLE.numberIn(line, 0) - Com.INTERCHANGE_PAYABLE.numberIn(line, 0));
        } else {
            values.append(Listing.END).append(signedIn(line, this == LOD ? Lod.INTERCHANGE : Ltr.INTERCHANGE));
        }
        return values.append(Listing.END)
                .append(signedIn(line, serviceFee))
                .append(Listing.END)
                .toString();
    }

    private static void append(StringBuilder values, DirectBuffer line, Column column) {
        int start = values.length();
        int end = column.offset() + column.lengthIn(line, 0);
        for (int at = column.offset(); at < end; at++) {
            byte next = line.getByte(at);
            if (next <= ' ' || next > '~') {
                values.setLength(start);
                values.append(Printable.of(Cells.tidy(column.textIn(line, 0))));
                break;
            }
            values.append((char) next);
        }
        values.append(Listing.END);
    }

    private static long signedIn(DirectBuffer line, Column column) {
        return line.getByte(column.offset()) == 'D' ? -sizeIn(line, column) : sizeIn(line, column);
    }

    private static long sizeIn(DirectBuffer line, Column column) {
        return Digits.parse(line, column.offset() + 1, column.width() - 1);
    }
}
