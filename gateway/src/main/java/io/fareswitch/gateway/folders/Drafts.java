package io.fareswitch.gateway.folders;

import io.fareswitch.gateway.exchange.Code;
import io.fareswitch.gateway.exchange.Inbox;
import io.fareswitch.gateway.exchange.TransferException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Which of one member's uploads are being written or examined, over all its connections. No file is both. */
final class Drafts {
    /** Fewer than the inbox keeps, so that it sweeps away idle ones. */
    private static final int MAX_BUSY = Inbox.MAX_UNFINISHED - 16;

    private final Inbox inbox;
    private final Map<Path, Draft> written = new HashMap<>();
    private final Set<Path> examined = new HashSet<>();

    Drafts(Inbox inbox) {
        this.inbox = inbox;
    }

    /** The newest writer wins, since the one before may be on a connection that died unnoticed. */
    synchronized Draft open(Path file) throws IOException {
        dropWriter(file);
        requireRoom();
        Draft draft = new Draft(file, inbox);
        written.put(file, draft);
        return draft;
    }

    synchronized void delete(Path file) throws IOException {
        dropWriter(file);
        Files.deleteIfExists(file);
    }

    /** Keeps writers off a file until {@link #release}. */
    synchronized void hold(Path file) throws TransferException {
        requireUnexamined(file);
        requireRoom();
        if (written.containsKey(file)) {
            throw new TransferException(Code.LOCKED, "the upload is still open for writing; close it first");
        }
        examined.add(file);
    }

    synchronized void release(Path file) {
        examined.remove(file);
    }

    private void dropWriter(Path file) throws IOException {
        requireUnexamined(file);
        Draft earlier = written.remove(file);
        if (earlier != null) {
            earlier.close();
        }
    }

    private void requireUnexamined(Path file) throws TransferException {
        if (examined.contains(file)) {
            throw new TransferException(Code.LOCKED, "an upload of this name is being examined");
        }
    }

    private void requireRoom() throws TransferException {
        written.values().removeIf(draft -> !draft.isOpen());
        if (written.size() + examined.size() >= MAX_BUSY) {
            throw new TransferException(Code.NO_ROOM, "a member may have " + MAX_BUSY + " uploads under way at once");
        }
    }
}
