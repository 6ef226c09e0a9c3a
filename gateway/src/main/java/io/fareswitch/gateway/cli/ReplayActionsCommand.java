package io.fareswitch.gateway.cli;

import io.fareswitch.engine.order.Action;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.gateway.admin.Json;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.History;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.Stretch;
import io.fareswitch.replay.entry.Entry;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "actions", description = "List who asked for what, by command or at the console.")
final class ReplayActionsCommand extends Subcommand {
    @Mixin
    private ReplayCommand.DataOption data;

    @Mixin
    private DayRange range;

    @Option(names = "--json", description = "Print one JSON object on each line.")
    private boolean json;

    private record Line(
            long record, OffsetDateTime time, String who, String role, String from, String what, String refusal) {}

    @Override
    public Integer call() {
        Storage storage = data.directory().storage();
        DayRange.Days days = range.in(storage);
        History history = new History(storage);
        Stretch records = Stretch.all(storage)
                .from(history.startOf(days.first()))
                .through(history.has(days.last() + 1) ? history.startOf(days.last() + 1) - 1 : Long.MAX_VALUE);
        RecordReader reader = new RecordReader();
        records.read("reading", Progress.NONE, (sequence, buffer, offset, length) -> {
            Event event = reader.event(buffer, offset);
            if (event.type() == EventType.ACTED) {
                Action action = Action.of(event.bytes());
                print(new Line(
                        sequence,
                        Entry.timeOf(event),
                        action.who(),
                        action.role(),
                        action.from(),
                        action.what(),
                        action.refusal()));
            }
            return true;
        });
        return 0;
    }

    private void print(Line line) {
        if (json) {
            out().println(Json.writeLine(line));
        } else {
            out().printf(
                            "%s  #%d  %s (%s) from %s: %s%s%n",
                            line.time.withNano(0).format(DateTimeFormatter.ISO_OFFSET_DATE_TIME),
                            line.record,
                            line.who,
                            line.role,
                            line.from,
                            line.what,
                            line.refusal.isEmpty() ? "" : ". Refused: " + line.refusal);
        }
    }
}
