package io.fareswitch.replay.clearing;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.replay.layout.FileCipher;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The seals that a day was published with. */
final class JournalledSeals implements Seals {
    private final Map<String, String> byPath = new HashMap<>();
    private final Set<String> sm4Members = new HashSet<>();

    JournalledSeals(Publication publication) {
        for (Publication.Entry file : publication.files()) {
            byPath.put(file.path(), file.seal());
            if (file.seal().length() == FileCipher.SM4.sealLength()) {
                sm4Members.add(file.path().substring(0, file.path().indexOf('/')));
            }
        }
    }

    @Override
    public FileCipher cipherOf(String member) {
        return sm4Members.contains(member) ? FileCipher.SM4 : FileCipher.DES;
    }

    @Override
    public String seal(String member, String path, byte[] fold) {
        return byPath.getOrDefault(path, "");
    }
}
