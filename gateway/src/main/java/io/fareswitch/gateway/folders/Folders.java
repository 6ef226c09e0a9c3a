package io.fareswitch.gateway.folders;

import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.exchange.Code;
import io.fareswitch.gateway.exchange.Inbox;
import io.fareswitch.gateway.exchange.Outbox;
import io.fareswitch.gateway.exchange.TransferException;
import io.fareswitch.gateway.exchange.UploadName;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.layout.Mismatch;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All that one member can reach: {@code /<member>/<YYYYMMDD>/<name>}. Every date has a folder, listed or not. */
public final class Folders {
    private static final Logger LOG = LoggerFactory.getLogger(Folders.class);
    private static final String TEMP = "_temp";
    private static final Pattern TEMPORARY = Pattern.compile("(?i)([A-Z0-9][A-Z0-9_.]{0,63})" + TEMP);
    private static final int DATE_DEPTH = 2;
    private static final int DATE_LENGTH = 8;

    private final FileAccess member;
    private final Inbox inbox;
    private final Outbox outbox;
    private final Drafts drafts;

    Folders(FileAccess member, Inbox inbox, Outbox outbox) {
        this.member = member;
        this.inbox = inbox;
        this.outbox = outbox;
        drafts = new Drafts(inbox);
    }

    public FileAccess member() {
        return member;
    }

    public Place home() {
        return Place.ROOT.resolve(member.id());
    }

    public boolean isFolder(Place place) {
        List<String> names = place.names();
        return names.isEmpty()
                || place.equals(home())
                || (names.size() == DATE_DEPTH
                        && names.get(0).equals(member.id())
                        && DataDirectory.day(place.name()).isPresent());
    }

    public Entry find(Place place) throws IOException {
        return isFolder(place)
                ? Entry.ofFolder(place, place.names().size() == DATE_DEPTH)
                : Entry.ofFile(place, isTemporary(place), existing(place));
    }

    public List<Entry> list(Place place) throws IOException {
        if (!isFolder(place)) {
            throw missing(place);
        }
        if (place.equals(Place.ROOT)) {
            return List.of(Entry.ofFolder(home(), false));
        }
        List<Path> unfinished;
        try (Stream<Path> paths = Files.list(draftFolder())) {
            unfinished = paths.sorted().toList();
        }
        if (place.equals(home())) {
            Set<String> dates = new TreeSet<>(outbox.dates(member));
            dates.add(inbox.today());
            unfinished.forEach(file -> dates.add(nameOf(file).substring(0, DATE_LENGTH)));
            return dates.stream()
                    .map(date -> Entry.ofFolder(place.resolve(date), true))
                    .toList();
        }
        return Stream.concat(
                        outbox.files(member, place.name()).stream()
                                .map(file -> Entry.ofFile(place.resolve(nameOf(file)), false, file)),
                        unfinished.stream()
                                .filter(file -> nameOf(file).startsWith(place.name()))
                                .map(file -> Entry.ofFile(
                                        place.resolve(nameOf(file).substring(DATE_LENGTH + 1)), true, file)))
                .toList();
    }

    public FileChannel read(Place place) throws IOException {
        return FileChannel.open(existing(place));
    }

    /** Opens an upload, with whatever of it has arrived before. */
    public Draft write(Place place) throws IOException {
        requireInDateFolder(place);
        Matcher temporary = TEMPORARY.matcher(place.name());
        if (!temporary.matches()) {
            throw new TransferException(
                    Code.NAME,
                    Mismatch.quoted(place.name()) + " cannot be written: upload a file as NAME" + TEMP
                            + ", then rename it to NAME");
        }
        inbox.admit(member, temporary.group(1), 0);
        return drafts.open(draftOf(place));
    }

    /** Hands an upload in, and returns once it is in the journal. That goes on even if the connection ends. */
    public Receipt rename(Place from, Place to) throws IOException {
        Path file = unfinished(from);
        requireInDateFolder(to);
        if (isTemporary(to)) {
            throw new TransferException(Code.NAME, "an upload is renamed only to its final name, without " + TEMP);
        }
        drafts.hold(file);
        try {
            UploadName name = inbox.admit(member, to.name(), Files.size(existing(from)));
            // Admitting sweeps old uploads away.
            Path whole = existing(from);
            return uninterrupted(() -> inbox.deliver(member, name, whole, name.compressed()));
        } finally {
            drafts.release(file);
        }
    }

    public void delete(Place place) throws IOException {
        drafts.delete(unfinished(place));
    }

    /** Clients make a folder before they use it, so that succeeds for one that is there. */
    public void makeFolder(Place place) throws TransferException {
        if (!isFolder(place)) {
            throw outside();
        }
    }

    /** What a member may be told of a failure. Only a refusal's own words are sure to hold no path of the server's. */
    public String explain(Exception failure) {
        if (failure instanceof TransferException refusal) {
            String why = String.valueOf(refusal.getMessage()).replaceAll("\\p{Cntrl}", " ");
            if (refusal.code() != Code.NO_FILE) {
                LOG.info("member {}: refused: {}", member.id(), why);
            }
            return why;
        }
        LOG.warn("member {}: a file transfer failed: {}", member.id(), failure.toString());
        return "the transfer failed; try again";
    }

    /** An interrupted delivery would delete the file under the examiner. */
    private Receipt uninterrupted(Callable<Receipt> delivery) throws IOException {
        CompletableFuture<Receipt> receipt = new CompletableFuture<>();
        Thread thread = new Thread(
                () -> {
                    try {
                        receipt.complete(delivery.call());
                    } catch (Throwable e) {
                        receipt.completeExceptionally(e);
                    }
                },
                "fareswitch-delivery-" + member.id());
        thread.setDaemon(true);
        thread.start();
        try {
            return receipt.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
    }

    private Path unfinished(Place place) throws IOException {
        Path file = existing(place);
        if (!isTemporary(place)) {
            throw new TransferException(Code.UNSUPPORTED, "a published file can only be read");
        }
        return file;
    }

    private Path existing(Place place) throws IOException {
        if (!isInDateFolder(place)) {
            throw missing(place);
        }
        if (isTemporary(place)) {
            Path draft = draftOf(place);
            if (!Files.isRegularFile(draft)) {
                throw missing(place);
            }
            return draft;
        }
        try {
            return outbox.find(member, place.names().get(1), place.name());
        } catch (TransferException e) {
            throw e.code() == Code.TYPE ? missing(place) : e;
        }
    }

    private boolean isInDateFolder(Place place) {
        return place.names().size() == DATE_DEPTH + 1 && isFolder(place.resolve(".."));
    }

    private void requireInDateFolder(Place place) throws TransferException {
        if (!isInDateFolder(place)) {
            throw outside();
        }
    }

    private TransferException outside() {
        return new TransferException(
                Code.UNSUPPORTED, "files go in " + home() + "/YYYYMMDD, such as " + home().resolve(inbox.today()));
    }

    private Path draftOf(Place place) throws IOException {
        return draftFolder().resolve(place.names().get(1) + "-" + place.name());
    }

    private Path draftFolder() throws IOException {
        return Files.createDirectories(inbox.folderOf(member).resolve("temporary"));
    }

    private static boolean isTemporary(Place place) {
        return TEMPORARY.matcher(place.name()).matches();
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static TransferException missing(Place place) {
        return new TransferException(Code.NO_FILE, "there is no such file: " + Mismatch.quoted(place.toString()));
    }
}
