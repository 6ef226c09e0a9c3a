package io.fareswitch.gateway.sftp;

import io.fareswitch.gateway.exchange.Code;
import io.fareswitch.gateway.exchange.TransferException;
import io.fareswitch.gateway.folders.Draft;
import io.fareswitch.gateway.folders.Entry;
import io.fareswitch.gateway.folders.Folders;
import io.fareswitch.gateway.folders.Place;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.agrona.CloseHelper;
import org.apache.sshd.common.AttributeRepository;
import org.apache.sshd.common.io.IoOutputStream;
import org.apache.sshd.common.io.WritePendingException;
import org.apache.sshd.common.util.buffer.Buffer;
import org.apache.sshd.common.util.buffer.ByteArrayBuffer;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.server.channel.ChannelSession;
import org.apache.sshd.server.session.ServerSession;
import org.apache.sshd.sftp.common.SftpConstants;
import org.apache.sshd.sftp.server.SftpSubsystem;
import org.apache.sshd.sftp.server.SftpSubsystemConfigurator;
import org.jspecify.annotations.Nullable;

/**
 * Answers one channel's requests, in version 3 of the protocol. The library frames and queues them. Its own handlers
 * work on paths of the disk, so none of them is used: a request that is not answered here is unsupported.
 */
final class SftpRequests extends SftpSubsystem {
    private static final AttributeRepository.AttributeKey<Object> RENAMING = new AttributeRepository.AttributeKey<>();
    private static final int MAX_HANDLES = 16;
    private static final int MAX_READ_BYTES = 64 * 1024;
    private static final int NAMES_IN_REPLY = 100;
    private static final String POSIX_RENAME = "posix-rename@openssh.com";

    private final Folders folders;
    private final Map<String, Opened> opened = new ConcurrentHashMap<>();
    private long lastHandle;
    private @Nullable IoOutputStream errors;

    private sealed interface Opened {
        Place place();
    }

    private record Reading(Place place, FileChannel file) implements Opened {}

    private record Writing(Place place, Draft draft, boolean appends) implements Opened {}

    private record Listing(Place place, Deque<Entry> rest) implements Opened {}

    SftpRequests(ChannelSession channel, SftpSubsystemConfigurator configurator, Folders folders) {
        super(channel, configurator);
        this.folders = folders;
    }

    @Override
    public void setFileSystem(FileSystem unused) {
        // The folders stand in for it.
    }

    @Override
    public void setIoErrorStream(IoOutputStream stream) {
        errors = stream;
    }

    @Override
    protected void doProcess(Buffer request, int length, int type, int id) throws IOException {
        Buffer reply;
        try {
            reply = answer(request, type, id);
        } catch (IOException | RuntimeException e) {
            reply = refusal(id, e);
        }
        send(reply);
    }

    private Buffer answer(Buffer request, int type, int id) throws IOException {
        return switch (type) {
            case SftpConstants.SSH_FXP_INIT -> greeting();
            case SftpConstants.SSH_FXP_REALPATH -> realPath(id, place(request));
            case SftpConstants.SSH_FXP_STAT, SftpConstants.SSH_FXP_LSTAT -> attributes(id, place(request));
            case SftpConstants.SSH_FXP_FSTAT ->
                attributes(id, handle(request, Opened.class).place());
            case SftpConstants.SSH_FXP_OPEN -> open(id, place(request), request.getInt());
            case SftpConstants.SSH_FXP_OPENDIR -> openFolder(id, place(request));
            case SftpConstants.SSH_FXP_READDIR ->
                names(id, handle(request, Listing.class).rest());
            case SftpConstants.SSH_FXP_READ ->
                read(id, handle(request, Reading.class).file(), request.getLong(), request.getUInt());
            case SftpConstants.SSH_FXP_EXTENDED ->
                request.getString().equals(POSIX_RENAME)
                        ? act(request, SftpConstants.SSH_FXP_RENAME, id)
                        : unsupported(id);
            default -> act(request, type, id);
        };
    }

    /** The requests whose answer is only a status. */
    private Buffer act(Buffer request, int type, int id) throws IOException {
        switch (type) {
            case SftpConstants.SSH_FXP_WRITE -> {
                Writing file = handle(request, Writing.class);
                long position = request.getLong();
                file.draft()
                        .write(file.appends() ? file.draft().size() : position, ByteBuffer.wrap(request.getBytes()));
            }
            case SftpConstants.SSH_FXP_CLOSE -> release(opened.remove(request.getString()));
            case SftpConstants.SSH_FXP_RENAME -> rename(place(request), place(request));
            case SftpConstants.SSH_FXP_REMOVE -> folders.delete(place(request));
            case SftpConstants.SSH_FXP_MKDIR -> folders.makeFolder(place(request));
            case SftpConstants.SSH_FXP_SETSTAT, SftpConstants.SSH_FXP_FSETSTAT -> {
                // Q/CUP 006.3 §2.3.3: they succeed, and do nothing.
            }
            default -> {
                return unsupported(id);
            }
        }
        return status(id, SftpConstants.SSH_FX_OK, "");
    }

    private Buffer greeting() {
        Buffer reply = reply(SftpConstants.SSH_FXP_VERSION, SftpConstants.SFTP_V3);
        reply.putString(POSIX_RENAME);
        reply.putString("1");
        return reply;
    }

    private Buffer realPath(int id, Place place) {
        Buffer reply = reply(SftpConstants.SSH_FXP_NAME, id);
        reply.putInt(1);
        reply.putString(place.toString());
        reply.putString(place.toString());
        reply.putInt(0);
        return reply;
    }

    private Buffer attributes(int id, Place place) throws IOException {
        Buffer reply = reply(SftpConstants.SSH_FXP_ATTRS, id);
        Attributes.put(reply, folders.find(place));
        return reply;
    }

    private Buffer open(int id, Place place, int flags) throws IOException {
        requireHandle();
        if ((flags & (SftpConstants.SSH_FXF_WRITE | SftpConstants.SSH_FXF_APPEND)) == 0) {
            return keep(id, new Reading(place, folders.read(place)));
        }
        Draft draft = folders.write(place);
        Buffer reply = keep(id, new Writing(place, draft, (flags & SftpConstants.SSH_FXF_APPEND) != 0));
        if ((flags & (SftpConstants.SSH_FXF_TRUNC | SftpConstants.SSH_FXF_EXCL)) != 0) {
            draft.resumeAt(0);
        }
        return reply;
    }

    private Buffer openFolder(int id, Place place) throws IOException {
        requireHandle();
        return keep(id, new Listing(place, new ArrayDeque<>(folders.list(place))));
    }

    private Buffer names(int id, Deque<Entry> rest) {
        if (rest.isEmpty()) {
            return status(id, SftpConstants.SSH_FX_EOF, "");
        }
        Buffer reply = reply(SftpConstants.SSH_FXP_NAME, id);
        int count = Math.min(rest.size(), NAMES_IN_REPLY);
        reply.putInt(count);
        for (int i = 0; i < count; i++) {
            Attributes.putListed(reply, rest.remove(), folders.member().id());
        }
        return reply;
    }

    private Buffer read(int id, FileChannel file, long position, long wanted) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(wanted, MAX_READ_BYTES));
        if (position < 0 || file.read(bytes, position) < 0) {
            return status(id, SftpConstants.SSH_FX_EOF, "");
        }
        Buffer reply = reply(SftpConstants.SSH_FXP_DATA, id);
        reply.putBytes(bytes.array(), 0, bytes.position());
        return reply;
    }

    /** A client that waits for the examiner is not idle. */
    private void rename(Place from, Place to) throws IOException {
        ServerSession session = getServerSession();
        // The other channel of a connection must not put the timeout back meanwhile.
        synchronized (session.computeAttributeIfAbsent(RENAMING, key -> new Object())) {
            Duration idle = CoreModuleProperties.IDLE_TIMEOUT.getRequired(session);
            CoreModuleProperties.IDLE_TIMEOUT.set(session, Duration.ZERO);
            try {
                folders.rename(from, to);
            } finally {
                session.resetIdleTimeout();
                CoreModuleProperties.IDLE_TIMEOUT.set(session, idle);
            }
        }
    }

    private Buffer refusal(int id, Exception failure) {
        String why = folders.explain(failure);
        Code code = failure instanceof TransferException refusal ? refusal.code() : Code.FAILED;
        if (code == Code.NO_FILE) {
            return status(id, SftpConstants.SSH_FX_NO_SUCH_FILE, why);
        }
        tellOpenSsh(why);
        return status(
                id,
                code == Code.UNSUPPORTED ? SftpConstants.SSH_FX_PERMISSION_DENIED : SftpConstants.SSH_FX_FAILURE,
                why);
    }

    /** OpenSSH's client drops the text of a status, but shows the channel's standard error. */
    private void tellOpenSsh(String why) {
        if (errors != null && getServerSession().getClientVersion().contains("OpenSSH")) {
            try {
                errors.writeBuffer(new ByteArrayBuffer(("fareswitch: " + why + "\n").getBytes(StandardCharsets.UTF_8)));
            } catch (IOException | WritePendingException e) {
                log.debug("the status alone says why", e);
            }
        }
    }

    private Buffer unsupported(int id) {
        return status(id, SftpConstants.SSH_FX_OP_UNSUPPORTED, "this server does not do that");
    }

    private Buffer status(int id, int status, String message) {
        Buffer reply = reply(SftpConstants.SSH_FXP_STATUS, id);
        reply.putInt(status);
        reply.putString(message);
        reply.putString("en");
        return reply;
    }

    private Buffer reply(int type, int id) {
        Buffer reply = prepareReply(new ByteArrayBuffer());
        reply.putByte((byte) type);
        reply.putInt(id);
        return reply;
    }

    private Place place(Buffer request) {
        return folders.home().resolve(request.getString());
    }

    private void requireHandle() throws TransferException {
        if (opened.size() >= MAX_HANDLES) {
            throw new TransferException(Code.NO_ROOM, MAX_HANDLES + " files and folders are open already");
        }
    }

    private Buffer keep(int id, Opened file) {
        String handle = Long.toString(++lastHandle);
        opened.put(handle, file);
        Buffer reply = reply(SftpConstants.SSH_FXP_HANDLE, id);
        reply.putString(handle);
        return reply;
    }

    private <T extends Opened> T handle(Buffer request, Class<T> kind) throws TransferException {
        Opened file = opened.get(request.getString());
        if (!kind.isInstance(file)) {
            throw new TransferException(Code.FAILED, "that handle is not open for this");
        }
        return kind.cast(Objects.requireNonNull(file));
    }

    private static void release(@Nullable Opened file) {
        if (file instanceof Reading reading) {
            CloseHelper.quietClose(reading.file());
        } else if (file instanceof Writing writing) {
            CloseHelper.quietClose(writing.draft());
        }
    }

    @Override
    protected void closeAllHandles() {
        opened.values().forEach(SftpRequests::release);
        opened.clear();
    }
}
