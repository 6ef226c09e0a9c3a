package io.fareswitch.replay.examination;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.engine.schema.Refusal;
import io.fareswitch.replay.layout.Encodings;
import io.fareswitch.replay.layout.Ends;
import io.fareswitch.replay.layout.MalformedFileException;
import io.fareswitch.replay.layout.Mismatch;
import io.fareswitch.replay.layout.RecordCode;
import io.fareswitch.replay.layout.SequentialReader;
import io.fareswitch.replay.layout.SequentialRecord;
import io.fareswitch.replay.layout.Trailer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.agrona.DirectBuffer;

/** ONF and ONI: the MAC, then the header, then each record. */
final class SequentialUploads {
    /** Without the header and the trailer. */
    static final int MAX_RECORDS = 2_000_000;

    private final Dossier dossier;
    private final Cryptograms keys;
    private final RideRules rules;
    private final Sight sight;

    SequentialUploads(Dossier dossier, Cryptograms keys, RideRules rules, Sight sight) {
        this.dossier = dossier;
        this.keys = keys;
        this.rules = rules;
        this.sight = sight;
    }

    void take(Upload upload) throws IOException {
        boolean risk = upload.type() == Upload.Type.RISKS;
        try (InputStream in = authentic(upload.content()).open()) {
            SequentialReader file =
                    new SequentialReader(in, dossier.sender().files().dialect(), risk);
            while (file.next()) {
                if (file.number() == 1) {
                    checkHeader(file.record());
                } else if (file.number() > MAX_RECORDS + 2) {
                    throw overLimit();
                } else if (file.record().fault() != null
                        || !RecordCode.isTrailer(file.record().code())) {
                    rules.judge(file, risk);
                }
            }
        }
    }

    /** The reading of the file that its MAC proves. An editor may have marked it, or saved it as UTF-8. */
    private Upload.Content authentic(Upload.Content content) throws IOException {
        Upload.Content unmarked = () -> afterMark(content);
        Upload.Content converted = () -> Encodings.converted(afterMark(content), UTF_8);
        Upload.Content marked = () -> Encodings.unmarked(content.open());
        Trailer trailer = trailerOf(marked);
        if (trailer.records() > MAX_RECORDS + 2) {
            throw overLimit();
        }
        Cryptograms.Mac mac = keys.check(dossier.member, trailer);
        if (mac == Cryptograms.Mac.GOOD) {
            return marked;
        }
        if (mac == Cryptograms.Mac.NO_KEY
                && sight == Sight.FILE
                && !trailer.mac().isEmpty()) {
            return !isWellFormed(marked) && isWellFormed(converted) ? converted : marked;
        }
        if (mac == Cryptograms.Mac.BAD && !trailer.mac().isEmpty()) {
            if (isProven(converted)) {
                return converted;
            }
            if (isProven(unmarked) || isProven(content)) {
                return unmarked;
            }
        }
        throw new MalformedFileException(Refusal.MAC, "the trailer: " + why(mac, trailer));
    }

    private String why(Cryptograms.Mac mac, Trailer trailer) {
        if (trailer.mac().isEmpty()) {
            return Mismatch.of("MAC", "", "the MAK and the MAC in hex");
        }
        return switch (mac) {
            case NO_KEY ->
                "its MAC cannot be checked, since the centre has no mmk for member "
                        + dossier.sender().id();
            case OTHER_CIPHER ->
                "it is sealed with " + trailer.cipher() + ", which is not the cipher of the member's mmk";
            default ->
                Mismatch.of("MAC", trailer.mac(), "that of the file's bytes")
                        + "; the file has changed since it was sealed, or its MAK is under another master key";
        };
    }

    private boolean isProven(Upload.Content reading) throws IOException {
        try {
            return keys.check(dossier.member, trailerOf(reading)) == Cryptograms.Mac.GOOD;
        } catch (MalformedFileException e) {
            return false;
        }
    }

    /** With no key to prove a reading, its shape must do. */
    private boolean isWellFormed(Upload.Content reading) throws IOException {
        try (InputStream in = reading.open()) {
            SequentialReader file =
                    new SequentialReader(in, dossier.sender().files().dialect(), true);
            while (file.next()) {
                if (file.record().fault() != null) {
                    return false;
                }
            }
            return true;
        } catch (MalformedFileException e) {
            return false;
        }
    }

    private static Trailer trailerOf(Upload.Content content) throws IOException {
        try (InputStream in = content.open()) {
            return Trailer.of(in);
        }
    }

    private static InputStream afterMark(Upload.Content content) throws IOException {
        InputStream in = new BufferedInputStream(content.open());
        Encodings.skipByteOrderMark(in);
        return in;
    }

    private void checkHeader(SequentialRecord header) throws MalformedFileException {
        DirectBuffer buffer = header.buffer();
        int at = header.offset();
        String environment = Ends.ENVIRONMENT.textIn(buffer, at).toUpperCase(Locale.ROOT);
        String fault = header.fault();
        if (fault == null
                && !Ends.MEMBER.textIn(buffer, at).equals(dossier.sender().id())) {
            fault = Mismatch.of(Ends.MEMBER, buffer, at, dossier.sender().id());
        } else if (fault == null
                && !environment.equals("PROD")
                && (dossier.settings.production() || !environment.equals("TEST"))) {
            fault = Mismatch.of(Ends.ENVIRONMENT, buffer, at, dossier.settings.production() ? "PROD" : "TEST or PROD");
        }
        if (fault != null) {
            throw new MalformedFileException("the header: " + fault);
        }
    }

    private static MalformedFileException overLimit() {
        return new MalformedFileException("it is over the limit of " + MAX_RECORDS + " records for one file");
    }
}
