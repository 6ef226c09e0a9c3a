package io.fareswitch.gateway.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Checks that the centre told each acquirer one thing about each of its messages. */
final class Outcomes {
    /** These refuse one copy of a message, and say nothing of another. */
    static final Set<String> OF_ONE_COPY = Set.of("94", "C1", "96", "20000");

    private Outcomes() {}

    static void check(Sale sale, Wiretap wiretap) {
        Story story = wiretap.story(sale.reference());
        List<Frame> sent = new ArrayList<>();
        for (Story.Step step : story.steps) {
            if (step.isWhole() && !step.frame.isAnswer() && sent.stream().noneMatch(step.frame::isCopyOf)) {
                sent.add(step.frame);
                Check.ONE_OUTCOME.require(holds(step.frame, story), () -> sale + ": " + step.frame + story);
            }
        }
        if (!sale.request.isAdvice()
                && story.wholeArrivalsOf(sale.request).stream().anyMatch(step -> step.sure)) {
            // A crash may swallow the answer, and a reversal that overtakes it takes its place (figure 11).
            boolean excused = wiretap.crashedAfter(story.steps.get(0))
                    || story.steps.stream().anyMatch(step -> step.arrived && step.frame.type == Frame.REVERSAL);
            Check.ONE_OUTCOME.require(
                    excused || !story.answersTo(sale.request).isEmpty(), () -> sale + " was never answered" + story);
        }
    }

    private static boolean holds(Frame sent, Story story) {
        List<Story.Step> answers = story.answersTo(sent);
        int copies = story.arrivalsOf(sent).size();
        long damaged = story.arrivalsOf(sent).stream()
                .filter(copy -> !copy.isWhole() || copy.keyInDoubt)
                .count();
        String outcome = null;
        for (Story.Step answer : answers) {
            String code = answer.frame.code();
            if (OF_ONE_COPY.contains(code) || answer.frame.rejectCode != null || (code.equals("A0") && damaged-- > 0)) {
                continue;
            }
            if (outcome != null
                    && !(story.isBeyondMemory(answer) && sent.type != 220)
                    && !(sent.isAdvice() && code.equals(outcome))) {
                return false;
            }
            // A refused advice is judged afresh.
            outcome = sent.isAdvice() && !code.equals("00") ? null : code;
        }
        return answers.size() <= copies;
    }
}
