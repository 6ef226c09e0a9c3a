package io.fareswitch.gateway.evidence;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.gateway.signing.Certificate;
import io.fareswitch.gateway.signing.SigningKey;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.evidence.Manifest;
import io.fareswitch.replay.evidence.Manifests;
import io.fareswitch.replay.evidence.RecordRun;
import io.fareswitch.replay.evidence.SignedManifest;
import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes each day's manifest, and signs it if the centre has a key. Nothing that is amiss holds up a cutoff. */
public final class Notary {
    private static final Logger LOG = LoggerFactory.getLogger(Notary.class);

    private final Manifests manifests;
    private final String centre;
    private final Optional<SigningKey> key;
    private final InstantSource clock;

    public Notary(DataDirectory data, String centre, Optional<SigningKey> key, InstantSource clock) {
        manifests = new Manifests(data);
        this.centre = centre;
        this.key = key;
        this.clock = clock;
    }

    /** Before the publication is journalled, and after the day before has been released. */
    public void stage(Storage storage, Publication publication) throws IOException {
        int day = publication.day();
        Optional<String> previous = manifests.digestOf(day - 1);
        if (previous.isEmpty() && new History(storage).has(day - 1)) {
            LOG.warn("{} is missing, so a new chain of manifests begins", manifests.fileOf(day - 1));
        }
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        Optional<Certificate> certificate = key.map(SigningKey::certificate);
        certificate
                .flatMap(held -> held.lapseAt(now))
                .ifPresent(lapse -> LOG.warn("the signing certificate {}; see \"fareswitch keys signing\"", lapse));
        Manifest manifest = new Manifest(
                centre,
                day,
                now,
                previous.orElse(Manifest.NONE),
                RecordRun.ofDay(storage, day),
                Manifest.File.of(publication),
                certificate.map(Certificate::base64).orElse(null));
        manifests.stage(new SignedManifest(
                manifest,
                key.map(held -> Base64.getEncoder().encodeToString(held.sign(manifest.text())))
                        .orElse(null)));
    }

    /** Once the day's publication is in the journal. It does nothing the second time. */
    public void release(int day) throws IOException {
        if (manifests.release(day)) {
            LOG.info(
                    "the manifest of {} has the digest {}",
                    DataDirectory.date(day),
                    manifests.digestOf(day).orElse(Manifest.NONE));
        }
    }
}
