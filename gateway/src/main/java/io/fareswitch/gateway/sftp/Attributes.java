package io.fareswitch.gateway.sftp;

import io.fareswitch.gateway.folders.Entry;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.apache.sshd.common.util.buffer.Buffer;
import org.apache.sshd.sftp.common.SftpConstants;

/** An entry as version 3 of the protocol writes it. */
final class Attributes {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("MMM ppd HH:mm", Locale.ENGLISH).withZone(ZoneOffset.UTC);

    private Attributes() {}

    static void put(Buffer reply, Entry entry) {
        int writable = entry.writable() ? SftpConstants.S_IWUSR : 0;
        long changed = TimeUnit.MILLISECONDS.toSeconds(entry.changedMs());
        reply.putInt(SftpConstants.SSH_FILEXFER_ATTR_SIZE
                | SftpConstants.SSH_FILEXFER_ATTR_PERMISSIONS
                | SftpConstants.SSH_FILEXFER_ATTR_ACMODTIME);
        reply.putLong(entry.bytes());
        reply.putInt(SftpConstants.S_IRUSR
                | writable
                | (entry.folder() ? SftpConstants.S_IFDIR | SftpConstants.S_IXUSR : SftpConstants.S_IFREG));
        reply.putUInt(changed);
        reply.putUInt(changed);
    }

    /** The name, a line as of {@code ls -l}, and the attributes. */
    static void putListed(Buffer reply, Entry entry, String owner) {
        reply.putString(entry.place().name());
        reply.putString(String.format(
                Locale.ROOT,
                "%sr%s%s------   1 %s %s %10d %s %s",
                entry.folder() ? "d" : "-",
                entry.writable() ? "w" : "-",
                entry.folder() ? "x" : "-",
                owner,
                owner,
                entry.bytes(),
                TIME.format(Instant.ofEpochMilli(entry.changedMs())),
                entry.place().name()));
        put(reply, entry);
    }
}
