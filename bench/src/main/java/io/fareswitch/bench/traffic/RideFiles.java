package io.fareswitch.bench.traffic;

import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.MemberKeys;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.crypto.SoftwareSecurityModule;
import io.fareswitch.gateway.demo.RideFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A day's ONF files. Each member sends some, of the other members' cards, and one ride in a thousand comes twice. */
public final class RideFiles {
    private static final int RIDES_IN_A_FILE = 125_000;
    private static final int REPEAT_EVERY = 1000;
    private static final int CARDS = 2_000_000;
    private static final long CARD_BASE = 10_000_000_000_000L;

    /** One file, and its sender. */
    public record Sent(Member member, Path file, int rides) {}

    private RideFiles() {}

    /** Writes so many distinct rides. The date is YYYYMMDD. */
    public static List<Sent> write(Path folder, int rides, String date) throws IOException {
        SecurityModule keys =
                new SoftwareSecurityModule(Member.ALL.stream().collect(Collectors.toMap(Member::number, member -> {
                    ClearKey key =
                            ClearKey.parse(Cipher.valueOf(member.cipher().toUpperCase(Locale.ROOT)), member.fileKey());
                    return new MemberKeys(Map.of(KeyName.MMK, key, KeyName.CARD_TAC_KEY, key));
                })));
        List<Sent> files = new ArrayList<>();
        for (int first = 0; first < rides; first += RIDES_IN_A_FILE) {
            Member member = Member.ALL.get(files.size() % Member.COUNT);
            String name = String.format(Locale.ROOT, "ONF%s%02d", date.substring(2), files.size() / Member.COUNT);
            Sent sent = new Sent(
                    member,
                    Files.createDirectories(folder.resolve(member.id())).resolve(name),
                    Math.min(RIDES_IN_A_FILE, rides - first));
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(sent.file), 1 << 20)) {
                RideFile file = new RideFile(out, keys, member.number(), member.id(), date);
                for (int ride = first; ride < first + sent.rides; ride++) {
                    add(file, member, ride);
                    if (ride % REPEAT_EVERY == 0) {
                        add(file, member, ride);
                    }
                }
                file.seal();
            }
            files.add(sent);
        }
        return files;
    }

    private static void add(RideFile file, Member acquirer, int ride) throws IOException {
        Member issuer = Member.ALL.get((acquirer.number() + 1 + ride % (Member.COUNT - 1)) % Member.COUNT);
        String card = issuer.bin() + String.valueOf(CARD_BASE + ride % CARDS).substring(1);
        file.add(issuer.number(), card, ride / CARDS + 1, 200, ride);
    }
}
