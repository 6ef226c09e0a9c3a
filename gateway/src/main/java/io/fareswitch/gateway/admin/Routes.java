package io.fareswitch.gateway.admin;

import io.fareswitch.gateway.config.ConsoleAccess.Role;
import io.fareswitch.replay.ReplayException;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOSupplier;

/**
 * What can be asked, and by whom. A route either only tells, or is an action, which is journalled before it is done.
 */
public final class Routes {
    public static final Set<Role> OPERATORS = Set.of(Role.OPERATOR);
    public static final Set<Role> STAFF = Set.of(Role.OPERATOR, Role.AUDITOR);
    public static final Set<Role> EVERYONE = Set.of(Role.values());

    private final Actions actions;
    private final List<Route> routes = new ArrayList<>();

    /** Its result is a {@link Reply}, or goes as JSON. */
    @FunctionalInterface
    public interface Handler<T> {
        T on(Request request, Caller caller) throws IOException;
    }

    /** An action that has yet to be done, and how the journal is to put it. */
    public record Deed(String what, IOSupplier<Object> work) {}

    private record Route(Pattern pattern, Set<Role> roles, Handler<Object> handler) {}

    public Routes(Actions actions) {
        this.actions = actions;
    }

    /** The route is a regular expression for {@link Request#route}. */
    public void tell(String route, Set<Role> roles, Handler<Object> handler) {
        routes.add(new Route(Pattern.compile(route), roles, handler));
    }

    public void act(String route, Set<Role> roles, Handler<Deed> handler) {
        tell(route, roles, (request, caller) -> {
            Deed deed = handler.on(request, caller);
            actions.note(caller, request, deed.what, "");
            try {
                return deed.work.get();
            } catch (RefusedException | ReplayException | Denial | IOException e) {
                actions.note(caller, request, deed.what, String.valueOf(e.getMessage()));
                throw e;
            }
        });
    }

    Reply serve(Request request, Caller caller) throws IOException {
        for (Route route : routes) {
            if (route.pattern.matcher(request.route()).matches()) {
                if (!route.roles.contains(caller.role())) {
                    throw Denial.forbidden("the role of " + caller.role() + " does not allow this");
                }
                return Reply.ofResult(route.handler.on(request, caller));
            }
        }
        return Reply.text(HttpURLConnection.HTTP_NOT_FOUND, "no such route");
    }
}
