package io.fareswitch.gateway.exchange;

import io.fareswitch.engine.settings.Dialect;
import io.fareswitch.engine.settings.FileSettings;
import io.fareswitch.engine.settings.Limits;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.OfflineRules;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.settings.Timing;
import io.fareswitch.engine.state.Blacklist;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.gateway.crypto.KeySource;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.archive.MappedBlocks;
import io.fareswitch.replay.dispute.DisputeFile;
import io.fareswitch.replay.examination.Cryptograms;
import io.fareswitch.replay.examination.Desk;
import io.fareswitch.replay.examination.Examiner;
import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.examination.Sight;
import io.fareswitch.replay.examination.Upload;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.layout.Encodings;
import io.fareswitch.replay.layout.Ends;
import io.fareswitch.replay.layout.MalformedFileException;
import io.fareswitch.replay.layout.SequentialReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;

/** Examines a file as the centre would, with no switch and no history. */
public final class Precheck {
    private static final String NO_ID = "00000000";

    private Precheck() {}

    /** Settings of a network of one: the file's own sender, as far as the file says who that is. */
    public static Settings settingsFor(UploadName name, Upload upload) throws IOException {
        String id = name.institution().isEmpty() ? NO_ID : name.institution();
        Dialect dialect = Dialect.JTT;
        try (InputStream in = upload.content().open()) {
            if (upload.type().isSequential()) {
                SequentialReader file = new SequentialReader(Encodings.unmarked(in), null, true);
                id = file.next()
                        ? Ends.MEMBER.textIn(
                                file.record().buffer(), file.record().offset())
                        : id;
                dialect = file.next() && file.record().has(Basic.CUP) ? Dialect.CUP : dialect;
            } else if (upload.type() == Upload.Type.DISPUTES) {
                id = DisputeFile.read(in).stream()
                        .flatMap(line -> line instanceof DisputeFile.Dispute dispute
                                ? Stream.of(dispute.institution())
                                : Stream.empty())
                        .findFirst()
                        .orElse(id);
            }
        } catch (MalformedFileException e) {
            // The examination says what is wrong.
            dialect = Dialect.JTT;
        }
        id = id.matches("[0-9]{4,11}") ? id : NO_ID;
        String city = id.endsWith("0000") ? id.substring(0, 4) : id.substring(id.length() - 4);
        MemberSettings sender =
                new MemberSettings(id, id, List.of(), true, false, new FileSettings(city, dialect, List.of()));
        return new Settings(
                NO_ID,
                false,
                new Timing(Timing.MANUAL, 1, 1, 1, List.of(), 1),
                Limits.DEFAULT,
                List.of(sender),
                Map.of(),
                OfflineRules.DEFAULT);
    }

    /** The scratch folder holds what finding duplicates within the file needs. */
    public static Receipt of(Upload upload, Settings settings, KeySource keys, Sight sight, ZoneId zone, Path scratch)
            throws IOException {
        long localMs = LocalDateTime.now(zone).toInstant(ZoneOffset.UTC).toEpochMilli();
        int today = Dates.day(localMs);
        Blacklist empty = new State(Memory.HEAP).blacklist();
        Desk nowhere = new Desk() {
            @Override
            public Outlook outlook() {
                return new Outlook(settings, today, 1, today - 1, today - 1, localMs, 0, 0, 0);
            }

            @Override
            public Blacklist blacklist() {
                return empty;
            }

            @Override
            public long submit(DirectBuffer findings, int length) {
                return 1;
            }
        };
        DataDirectory data = new DataDirectory(scratch);
        try (SecurityModule module = keys.open(settings)) {
            Cryptograms cryptograms = new ModuleCryptograms(module);
            Examiner examiner =
                    new Examiner(data.storage(), new MappedBlocks(data.index()), nowhere, cryptograms, sight);
            try {
                return examiner.examine(upload);
            } finally {
                examiner.close();
            }
        }
    }
}
