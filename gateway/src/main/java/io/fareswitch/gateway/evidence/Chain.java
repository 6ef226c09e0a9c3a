package io.fareswitch.gateway.evidence;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.gateway.signing.Certificate;
import io.fareswitch.gateway.signing.SigningException;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.evidence.Manifest;
import io.fareswitch.replay.evidence.Manifests;
import io.fareswitch.replay.evidence.RecordRun;
import io.fareswitch.replay.evidence.SignedManifest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Checks the manifests of published days, which it is given in order. Each day stands on its own signature: the switch
 * chains to whatever file it finds, so a later signature says only that the earlier manifest has not changed since.
 */
final class Chain {
    private final Manifests manifests;
    private final Trust trust;
    private @Nullable SignedManifest previous;
    private boolean begun;
    private boolean headSeen;
    private boolean anySigned;
    private boolean anyConfirmed;
    private long lastCovered;

    Chain(Manifests manifests, Trust trust) {
        this.manifests = manifests;
        this.trust = trust;
    }

    /**
     * Returns what to tell the auditor.
     *
     * @throws ReplayException if the day is not as its manifest says, or lacks what the auditor expects
     */
    List<String> check(Publication publication, Storage storage) throws IOException {
        int day = publication.day();
        SignedManifest signed = manifests.read(day).orElse(null);
        if (signed == null) {
            if (trust.requiresSignature(day) || (begun && !trust.excuses(day))) {
                throw new ReplayException("settlement day " + DataDirectory.date(day) + " is published, but "
                        + manifests.fileOf(day) + " is missing" + (begun ? "" : sinceAdvice()));
            }
            previous = null;
            return List.of("NOT SIGNED: it has no manifest.");
        }
        Manifest manifest = signed.manifest();
        Optional<Certificate> signer = signerOf(signed, day);
        if (manifest.day() != day) {
            throw new ReplayException(
                    manifests.fileOf(day) + " is the manifest of another day, " + DataDirectory.date(manifest.day()));
        }
        checkLink(manifest);
        checkRecords(manifest, storage);
        if (!manifest.files().equals(Manifest.File.of(publication))) {
            throw new ReplayException("the journal lists other files for settlement day " + DataDirectory.date(day)
                    + " than " + manifests.fileOf(day) + " does");
        }
        List<String> said = describe(manifest, signer);
        previous = signed;
        begun = true;
        anySigned |= signer.isPresent();
        anyConfirmed |= signer.filter(trust::names).isPresent();
        headSeen |= trust.head().filter(signed.sha256()::startsWith).isPresent();
        lastCovered = manifest.lastRecord();
        return said;
    }

    /**
     * Returns what to tell the auditor of the whole chain, and of what lies beyond it.
     *
     * @throws ReplayException if it lacks the manifest or the signer that the auditor knows
     */
    List<String> finish(long records) {
        if (trust.head().isPresent() && !headSeen) {
            throw new ReplayException("no manifest has the digest "
                    + trust.head().get() + ": its day has been removed or rewritten, or this copy is older than it");
        }
        if (!trust.certificates().isEmpty() && !anyConfirmed) {
            throw new ReplayException(
                    "no published day is signed by the key of a certificate that was given," + " so nothing is proved");
        }
        List<String> said = new ArrayList<>();
        if (records > lastCovered) {
            said.add("Records " + (lastCovered + 1) + " to " + records + " are under no manifest yet.");
        }
        if (previous != null) {
            said.add("The chain ends at "
                    + DataDirectory.date(previous.manifest().day()) + ", with the digest " + previous.sha256() + ".");
        }
        if (anySigned && trust.certificates().isEmpty()) {
            said.add("The signer is NOT CONFIRMED: give --certificate your own copy of the centre's certificate.");
        }
        return said;
    }

    private Optional<Certificate> signerOf(SignedManifest signed, int day) {
        String certificate = signed.manifest().certificate();
        if (certificate == null) {
            if (trust.requiresSignature(day)) {
                throw new ReplayException(manifests.fileOf(day) + " is not signed" + (anySigned ? "" : sinceAdvice()));
            }
            return Optional.empty();
        }
        Certificate signer;
        try {
            signer = Certificate.parse(certificate);
            byte[] signature = Base64.getDecoder().decode(Objects.requireNonNull(signed.signature()));
            if (!signer.verifies(signed.manifest().text(), signature)) {
                throw new ReplayException(manifests.fileOf(day) + " has been changed: its signature does not match");
            }
        } catch (SigningException | IllegalArgumentException e) {
            throw new ReplayException(
                    manifests.fileOf(day) + " has been changed: its certificate or signature is damaged", e);
        }
        if (!trust.certificates().isEmpty() && !trust.names(signer) && !trust.excuses(day)) {
            throw new ReplayException(manifests.fileOf(day) + " is signed by " + signer
                    + ", whose key is in no certificate that was given. If the centre has changed its key, give"
                    + " --certificate once for each");
        }
        return Optional.of(signer);
    }

    private void checkLink(Manifest manifest) {
        int day = manifest.day();
        if (manifest.previous().equals(Manifest.NONE) || (previous == null && trust.excuses(day - 1))) {
            return;
        }
        if (previous == null || !previous.sha256().equals(manifest.previous())) {
            throw new ReplayException(manifests.fileOf(day) + " follows a manifest with the digest "
                    + manifest.previous() + ", but that of settlement day " + DataDirectory.date(day - 1)
                    + (previous == null ? " has been removed" : " has been replaced"));
        }
    }

    private static void checkRecords(Manifest manifest, Storage storage) {
        List<RecordRun> found = RecordRun.ofDay(storage, manifest.day());
        if (!found.equals(manifest.records())) {
            int at = 0;
            while (at < found.size() - 1
                    && at < manifest.records().size() - 1
                    && found.get(at).equals(manifest.records().get(at))) {
                at++;
            }
            RecordRun bad = manifest.records().get(at);
            throw new ReplayException("journal records " + bad.first() + " to " + bad.last()
                    + " are not those in the manifest of settlement day " + DataDirectory.date(manifest.day())
                    + ": at least one has been changed since its cutoff");
        }
    }

    private List<String> describe(Manifest manifest, Optional<Certificate> signer) {
        List<String> said = new ArrayList<>();
        String covered = "ecords " + manifest.firstRecord() + " to " + manifest.lastRecord() + " and its files";
        if (signer.isEmpty()) {
            said.add("NOT SIGNED: r" + covered + " match a manifest that anyone could have written.");
        } else {
            said.add("R" + covered + " are signed by " + signer.get() + ".");
            if (!trust.certificates().isEmpty() && !trust.names(signer.get())) {
                said.add("That signer is NOT CONFIRMED by any certificate that was given.");
            }
            signer.get()
                    .lapseAt(manifest.written())
                    .ifPresent(lapse -> said.add(
                            "It was signed at " + manifest.written() + ", but the certificate " + lapse + "."));
        }
        if (begun && manifest.previous().equals(Manifest.NONE)) {
            said.add("A NEW CHAIN begins here: the manifest of the day before was missing at this day's cutoff.");
        }
        return said;
    }

    private static String sinceAdvice() {
        return ". If the centre began to sign later, name its first signed day with --signed-since";
    }
}
