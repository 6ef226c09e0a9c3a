package io.fareswitch.gateway.config;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code [files]} table, and members' logins. */
final class FolderSettings {
    static final List<String> MEMBER_KEYS = List.of("ssh_keys", "password_hash", "password");

    private static final Pattern PUBLIC_KEY =
            Pattern.compile("(ssh-(?:ed25519|rsa|dss)|ecdsa-sha2-nistp(?:256|384|521))"
                    + " +((?:[A-Za-z0-9+/]{4})*+(?:[A-Za-z0-9+/]{2}[A-Za-z0-9+/=]=)?)(?: .*)?");
    private static final Pattern RANGE = Pattern.compile("([0-9]{4,5}) ?- ?([0-9]{4,5})");

    private FolderSettings() {}

    static FolderAccess read(Section root, boolean production) {
        Section files = root.table("files").allowing("sftp", "ftp", "ftp_passive_ports", "sftp_old_algorithms", "idle");
        InetSocketAddress sftp = files.has("sftp") ? files.required("sftp", Values::address) : null;
        InetSocketAddress ftp = files.has("ftp") ? files.required("ftp", Values::address) : null;
        if (ftp != null && ftp.getPort() != 0 && ftp.equals(sftp)) {
            throw files.error("ftp", "is taken by \"sftp\"");
        }
        boolean old = files.optional("sftp_old_algorithms", "no", Values.oneOf(List.of("no", "yes")))
                .equals("yes");
        Map<String, FolderAccess.Login> logins = new HashMap<>();
        for (Section member : root.tables("member")) {
            List<String> keys = member.list("ssh_keys", FolderSettings::publicKey);
            if (!old && keys.stream().anyMatch(key -> key.startsWith("ssh-dss"))) {
                throw member.error("ssh_keys", "has a DSA key, which needs sftp_old_algorithms = \"yes\" in [files]");
            }
            PasswordHash password = password(member, production, "files");
            if (password != null || !keys.isEmpty()) {
                logins.put(
                        member.required("id", ConfigurationFile.INSTITUTION), new FolderAccess.Login(keys, password));
            }
        }
        return new FolderAccess(
                sftp,
                ftp,
                files.has("ftp_passive_ports") ? files.required("ftp_passive_ports", FolderSettings::range) : "0",
                old,
                files.optional("idle", "5m", FolderSettings::idle),
                Map.copyOf(logins));
    }

    /** Null if the table gives none. The command is the one that makes its hash. */
    static @Nullable PasswordHash password(Section member, boolean production, String command) {
        if (!member.has("password")) {
            return member.has("password_hash") ? member.required("password_hash", PasswordHash::parse) : null;
        }
        if (production) {
            throw member.error(
                    "password",
                    "is a clear password, which only environment = \"test\" allows; give \"password_hash\","
                            + " from \"fareswitch " + command + " password\"");
        }
        if (member.has("password_hash")) {
            throw member.error("password", "and \"password_hash\" are both given; keep only one");
        }
        return PasswordHash.of(member.required("password", Values.matching(".{1,128}", "1 to 128 characters")), 1);
    }

    private static String publicKey(String text) {
        Matcher key = PUBLIC_KEY.matcher(text);
        Values.require(
                key.matches() && isWhole(key.group(1), Base64.getDecoder().decode(key.group(2))),
                "the whole line of a .pub file, such as \"ssh-ed25519 AAAA...\"");
        return key.group(1) + " " + key.group(2);
    }

    /** A key is its type and then its numbers, each after its length (RFC 4253 §6.6). */
    private static boolean isWhole(String type, byte[] key) {
        ByteBuffer rest = ByteBuffer.wrap(key);
        int parts = 0;
        for (; rest.remaining() >= Integer.BYTES; parts++) {
            int length = rest.getInt();
            if (length < 0 || length > rest.remaining()) {
                return false;
            }
            rest.position(rest.position() + length);
        }
        int wanted = switch (type) {
            case "ssh-ed25519" -> 2;
            case "ssh-dss" -> 5;
            default -> 3;
        };
        return parts == wanted
                && !rest.hasRemaining()
                && new String(key, StandardCharsets.ISO_8859_1).startsWith(type, Integer.BYTES);
    }

    private static String range(String text) {
        Matcher range = RANGE.matcher(text);
        boolean matches = range.matches();
        int first = matches ? Integer.parseInt(range.group(1)) : 0;
        int last = matches ? Integer.parseInt(range.group(2)) : 0;
        Values.require(
                first >= 1024 && first <= last && last <= 65_535,
                "a range of ports from 1024 to 65535, such as \"50000-50099\"");
        return first + "-" + last;
    }

    private static Duration idle(String text) {
        Duration idle = Values.duration(text);
        Values.require(idle.toSeconds() >= 1 && idle.toHours() < 24, "at least 1s, and under 24h");
        return idle;
    }
}
