package io.fareswitch.gateway.admin;

import io.fareswitch.engine.order.Action;
import io.fareswitch.gateway.text.Printable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** Journals who asked for what, and remembers the latest for the console. */
public final class Actions {
    private static final int REMEMBERED = 200;
    private static final int MAX_CHARACTERS = 4000;

    private final Consumer<Action> journal;
    private final Deque<Noted> latest = new ArrayDeque<>();

    /** An action, and when it was asked for. */
    public record Noted(long timeMs, Action action) {}

    /** The journal returns once the action is durable. */
    public Actions(Consumer<Action> journal) {
        this.journal = journal;
    }

    public void note(Caller caller, Request request, String what, String refusal) {
        Action action = new Action(
                caller.name(),
                caller.role() + (caller.member().isEmpty() ? "" : " " + caller.member()),
                request.peer().getHostAddress(),
                Printable.forRecord(what, MAX_CHARACTERS),
                Printable.forRecord(refusal.replace('\n', ' '), MAX_CHARACTERS));
        journal.accept(action);
        synchronized (latest) {
            latest.addFirst(new Noted(System.currentTimeMillis(), action));
            if (latest.size() > REMEMBERED) {
                latest.removeLast();
            }
        }
    }

    /** Since the start, the newest first. */
    public List<Noted> latest() {
        synchronized (latest) {
            return List.copyOf(latest);
        }
    }
}
