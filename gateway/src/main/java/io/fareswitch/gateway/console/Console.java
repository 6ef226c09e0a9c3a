package io.fareswitch.gateway.console;

import static io.fareswitch.gateway.admin.Routes.EVERYONE;
import static io.fareswitch.gateway.admin.Routes.STAFF;

import io.fareswitch.engine.settings.Settings;
import io.fareswitch.gateway.admin.Actions;
import io.fareswitch.gateway.admin.Caller;
import io.fareswitch.gateway.admin.CardOperations;
import io.fareswitch.gateway.admin.Denial;
import io.fareswitch.gateway.admin.Doorkeeper;
import io.fareswitch.gateway.admin.Operations;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.admin.Reply;
import io.fareswitch.gateway.admin.Request;
import io.fareswitch.gateway.admin.Routes;
import io.fareswitch.gateway.admin.Routes.Deed;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConsoleAccess.Role;
import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.exchange.Inbox;
import io.fareswitch.gateway.exchange.Outbox;
import io.fareswitch.gateway.exchange.TransferException;
import io.fareswitch.gateway.metrics.Monitor;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.dispute.DisputeFile;
import io.fareswitch.replay.examination.Waiting;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.io.function.IOSupplier;

/** The console's routes. Each that a member may use gives it only its own data. */
public final class Console implements AutoCloseable {
    /** The rest of the port's threads stay free for health checks and orders. */
    private static final int MAX_SLOW = 6;

    private final Supplier<Configuration> configuration;
    private final Operations operations;
    private final Monitor monitor;
    private final Actions actions;
    private final Inbox inbox;
    private final Outbox outbox;
    private final SignIns signIns;
    private final Pulse pulse;
    private final Semaphore slow = new Semaphore(MAX_SLOW);

    private record Name(String id, String name) {}

    private record Me(
            String user, String role, String member, String proof, String centre, String zone, List<Name> members) {}

    private record PublishedFile(String name, long bytes) {}

    private record Folder(List<String> dates, String date, List<PublishedFile> files) {}

    private record Pending(List<CardOperations.GreyView> grey, List<Waiting> suspects, List<Waiting> disputes) {}

    public Console(
            Supplier<Configuration> configuration,
            Operations operations,
            Monitor monitor,
            Actions actions,
            Inbox inbox,
            Outbox outbox) {
        this.configuration = configuration;
        this.operations = operations;
        this.monitor = monitor;
        this.actions = actions;
        this.inbox = inbox;
        this.outbox = outbox;
        signIns = new SignIns(() -> configuration.get().console(), actions);
        pulse = new Pulse(monitor, () -> !configuration.get().console().users().isEmpty());
    }

    public Doorkeeper doorkeeper() {
        return signIns;
    }

    public void addTo(Routes routes) {
        RunningNets nets = new RunningNets(configuration.get().data());
        Search search = new Search(configuration.get().data());
        DisputeUploads uploads = new DisputeUploads(inbox);

        routes.tell("GET /(sign-in)?", EVERYONE, (request, caller) -> Pages.file("console.html"));
        routes.tell(
                "GET /(" + Pages.FILES + ")",
                EVERYONE,
                (request, caller) -> Pages.file(request.route().substring("GET /".length())));
        routes.tell("GET /console/me", EVERYONE, this::me);
        routes.tell(
                "GET /console/overview",
                EVERYONE,
                (request, caller) -> Overview.of(
                        monitor.read().orElseThrow(() -> new RefusedException("the switch is not answering")),
                        pulse,
                        caller));
        routes.tell("GET /console/nets", EVERYONE, (request, caller) -> slowly(() -> nets.seenBy(caller)));
        routes.tell("GET /console/files", EVERYONE, this::folder);
        routes.tell("GET /console/pending", EVERYONE, (request, caller) -> slowly(() -> pending(caller)));
        routes.tell("GET /console/actions", STAFF, (request, caller) -> actions.latest());

        routes.act(
                "POST /sign-out", EVERYONE, (request, caller) -> new Deed("sign out", () -> signIns.signOut(request)));
        routes.act("POST /console/search", EVERYONE, (request, caller) -> {
            Search.Asked asked = request.json(Search.Asked.class);
            return new Deed(
                    "search for " + asked.toString().strip().replaceAll(" +", " "),
                    () -> slowly(() -> {
                        requireRoom();
                        return search.find(asked, caller);
                    }));
        });
        routes.act("GET /console/file", EVERYONE, (request, caller) -> {
            FileAccess member = member(request, caller);
            Path file = files(member, request.parameter("date")).stream()
                    .filter(each -> String.valueOf(each.getFileName()).equals(request.parameter("name")))
                    .findAny()
                    .orElseThrow(() -> new Denial(HttpURLConnection.HTTP_NOT_FOUND, "there is no such file"));
            return new Deed(
                    "download " + configuration.get().data().out().relativize(file), () -> Reply.download(file));
        });
        routes.act("POST /console/disputes", Set.of(Role.OPERATOR, Role.MEMBER), (request, caller) -> {
            FileAccess member = member(request, caller);
            String name = request.parameter("name");
            byte[] content = request.body(DisputeFile.MAX_BYTES);
            return new Deed(
                    "upload disputes for member " + member.id() + " from " + name,
                    () -> slowly(() -> uploads.take(member, name, content)));
        });
    }

    private Me me(Request request, Caller caller) {
        Settings settings = configuration.get().settings();
        return new Me(
                caller.name(),
                caller.role().toString(),
                caller.member(),
                signIns.proofOf(request),
                settings.centre(),
                configuration.get().zone().getRules().getOffset(Instant.now()).getId(),
                settings.members().stream()
                        .filter(member -> caller.sees(member.id()))
                        .map(member -> new Name(member.id(), member.name()))
                        .toList());
    }

    private Folder folder(Request request, Caller caller) throws IOException {
        FileAccess member = member(request, caller);
        List<String> dates = outbox.dates(member);
        if (dates.isEmpty()) {
            return new Folder(dates, "", List.of());
        }
        String date =
                dates.contains(request.parameter("date")) ? request.parameter("date") : dates.get(dates.size() - 1);
        return new Folder(
                dates,
                date,
                files(member, date).stream()
                        .map(file -> new PublishedFile(
                                String.valueOf(file.getFileName()),
                                file.toFile().length()))
                        .toList());
    }

    private List<Path> files(FileAccess member, String date) throws IOException {
        return DataDirectory.day(date).isEmpty() ? List.of() : outbox.files(member, date);
    }

    private Pending pending(Caller caller) {
        Predicate<Waiting> seen = waiting -> caller.sees(waiting.from()) || caller.sees(waiting.to());
        return new Pending(
                operations.cards().grey().records().stream()
                        .filter(grey -> caller.sees(grey.member()))
                        .toList(),
                operations.waiting(true).stream().filter(seen).toList(),
                operations.waiting(false).stream().filter(seen).toList());
    }

    private FileAccess member(Request request, Caller caller) {
        String id = request.memberFor(caller);
        return configuration.get().fileAccess().stream()
                .filter(member -> member.id().equals(id))
                .findAny()
                .orElseThrow(() -> Denial.malformed("there is no such member"));
    }

    /** A search writes its index beside the journal. */
    private void requireRoom() {
        try {
            inbox.requireRoom(0);
        } catch (TransferException e) {
            throw new RefusedException(String.valueOf(e.getMessage()), e);
        }
    }

    private Object slowly(IOSupplier<Object> work) throws IOException {
        if (!slow.tryAcquire()) {
            throw new Denial(Denial.TOO_MANY_REQUESTS, "the console is busy; try again shortly");
        }
        try {
            return work.get();
        } finally {
            slow.release();
        }
    }

    @Override
    public void close() {
        pulse.close();
    }
}
