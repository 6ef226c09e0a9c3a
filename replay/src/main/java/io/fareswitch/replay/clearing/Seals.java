package io.fareswitch.replay.clearing;

import io.fareswitch.replay.layout.FileCipher;

/** The part of a sequential file that only the holder of the members' master keys can make. */
public interface Seals {
    /** Leaves every MAK and MAC blank. */
    Seals NONE = new Seals() {
        @Override
        public FileCipher cipherOf(String member) {
            return FileCipher.DES;
        }

        @Override
        public String seal(String member, String path, byte[] fold) {
            return "";
        }
    };

    /** It must be DES for a member whose files get no seal. */
    FileCipher cipherOf(String member);

    /** A new MAK under the member's master key, then the MAC of a file's fold, in hex. Empty if there is no key. */
    String seal(String member, String path, byte[] fold);
}
