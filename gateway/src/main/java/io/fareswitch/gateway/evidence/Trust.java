package io.fareswitch.gateway.evidence;

import io.fareswitch.gateway.signing.Certificate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What an auditor knows from outside the data directory. Whoever can rewrite the directory cannot change this.
 *
 * @param certificates if there are any, every day must be signed by the key of one
 * @param since an earlier day need not be signed, nor have a manifest
 * @param through the journal must have published this day
 * @param head the digest, or its first digits, of a manifest that must be in the chain
 */
public record Trust(List<Certificate> certificates, OptionalInt since, OptionalInt through, Optional<String> head) {
    /** The directory is checked only against itself. */
    public static final Trust NONE = of(List.of());

    public static Trust of(List<Certificate> certificates) {
        return new Trust(certificates, OptionalInt.empty(), OptionalInt.empty(), Optional.empty());
    }

    boolean excuses(int day) {
        return since.isPresent() && day < since.getAsInt();
    }

    boolean requiresSignature(int day) {
        return !excuses(day) && (since.isPresent() || !certificates.isEmpty());
    }

    boolean names(Certificate signer) {
        return certificates.stream().anyMatch(signer::hasKeyOf);
    }
}
