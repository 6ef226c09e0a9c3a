package io.fareswitch.gateway.console;

import io.fareswitch.engine.card.Masks;
import io.fareswitch.gateway.admin.Caller;
import io.fareswitch.gateway.admin.Denial;
import io.fareswitch.gateway.pipeline.Courtesy;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.entry.Particulars;
import io.fareswitch.replay.entry.Query;
import io.fareswitch.replay.trace.Story;
import io.fareswitch.replay.trace.Tracer;
import java.util.List;

/** Finds transactions' stories, one search at a time. */
final class Search {
    private static final int MOST_STORIES = 20;
    private static final int USUAL_DAYS = 7;
    private static final int MOST_DAYS = 31;

    private final DataDirectory data;

    /** As it was typed. What is empty asks nothing. The dates are YYYY-MM-DD. */
    record Asked(String reference, String card, String trace, String terminal, String from, String to) {
        /** It keeps the card out of logs. */
        @Override
        public String toString() {
            return new Query(reference, card, trace, terminal).toString();
        }
    }

    /** The card is masked. */
    record Told(
            String type,
            String card,
            String reference,
            String terminal,
            long amountFen,
            List<Story.Step> steps,
            boolean cut) {}

    record Found(String from, String to, List<Told> stories, boolean more) {}

    Search(DataDirectory data) {
        this.data = data;
    }

    synchronized Found find(Asked asked, Caller caller) {
        Query query = query(asked);
        Storage storage = new Courtesy().reading(data.storage());
        History history = new History(storage);
        int last = Math.min(
                history.lastDay(),
                day(asked.to, asked.from.isEmpty() ? Integer.MAX_VALUE : day(asked.from, 0) + MOST_DAYS - 1));
        int first = Math.max(history.firstDay(), day(asked.from, last - USUAL_DAYS + 1));
        if (last - first >= MOST_DAYS) {
            throw Denial.malformed("a search covers at most " + MOST_DAYS + " days");
        }
        if (first > last) {
            throw Denial.malformed("the journal has no settlement day in that range");
        }
        Tracer tracer = new Tracer(storage, data.traceIndex(), Progress.NONE);
        List<Story> stories = caller.member().isEmpty()
                ? tracer.find(query, first, last, MOST_STORIES + 1)
                : tracer.findFor(caller.member(), query, first, last, MOST_STORIES + 1);
        return new Found(
                DataDirectory.date(first),
                DataDirectory.date(last),
                stories.stream().limit(MOST_STORIES).map(Search::told).toList(),
                stories.size() > MOST_STORIES);
    }

    private static Query query(Asked asked) {
        try {
            Query query = Query.typed(asked.reference, asked.card, asked.trace, asked.terminal);
            if (query.terms().stream().allMatch(String::isEmpty)) {
                throw Denial.malformed("give a reference, a card, a trace number or a terminal");
            }
            return query;
        } catch (Query.MistypedException e) {
            throw Denial.malformed("the " + e.part() + " takes " + e.getMessage());
        }
    }

    private static int day(String date, int otherwise) {
        return date.isEmpty()
                ? otherwise
                : DataDirectory.day(date.replace("-", "")).orElseThrow(() -> Denial.malformed("a date is YYYY-MM-DD"));
    }

    private static Told told(Story story) {
        Particulars said = story.particulars();
        return new Told(
                story.name(),
                Masks.number(said.card()),
                said.reference(),
                said.terminal(),
                said.amountFen(),
                story.steps(),
                story.cut());
    }
}
