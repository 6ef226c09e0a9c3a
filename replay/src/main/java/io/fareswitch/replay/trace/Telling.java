package io.fareswitch.replay.trace;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.entry.Entry;
import io.fareswitch.replay.entry.Money;
import io.fareswitch.replay.entry.Particulars;
import io.fareswitch.replay.entry.Place;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes a story, from its records in order. */
final class Telling implements Ear {
    private final Set<Strand> strands;
    private final Index index;
    private final List<Story.Step> steps = new ArrayList<>();
    private final Map<Strand, String> names = new HashMap<>();
    private final List<String> sentences = new ArrayList<>();
    private final SortedSet<Integer> days = new TreeSet<>();
    private final Set<Strand> filed = new HashSet<>();
    private final List<Part> parts = new ArrayList<>();
    private String name = "";
    private @Nullable Particulars particulars;

    /** Of the record in hand: what was said of a ride, before another of the story's came. */
    private record Part(List<String> sentences, Set<Strand> filed) {}

    Telling(Set<Strand> strands, Index index) {
        this.strands = strands;
        this.index = index;
    }

    @Override
    public void says(Strand strand, Supplier<String> words) {
        if (strands.contains(strand)) {
            sentences.add(words.get());
        }
    }

    @Override
    public void ties(Strand one, Strand other) {
        if (one.type() == Strand.Type.MESSAGE && other.type() == Strand.Type.TRANSACTION && names.containsKey(one)) {
            names.put(other, names.get(one));
        }
    }

    @Override
    public void describes(Strand strand, String what, Supplier<Particulars> said) {
        if (strands.contains(strand)) {
            names.put(strand, what);
            if (strand.type() == Strand.Type.RIDE && !filed.isEmpty()) {
                endPart();
            }
            if (particulars == null) {
                name = what;
                particulars = said.get();
            }
        }
    }

    @Override
    public void files(Strand strand, int day) {
        if (strands.contains(strand)) {
            days.add(day);
            filed.add(strand);
        }
    }

    @Override
    public String nameOf(Strand strand) {
        return "the " + names.getOrDefault(strand, "transaction");
    }

    /** A record has been heard. */
    void endStep(long sequence, Event event) {
        OffsetDateTime time = Entry.timeOf(event);
        Map<Postings.Posting, Integer> untold = new LinkedHashMap<>();
        for (int day : days) {
            Optional<List<Postings.Posting>> postings = index.postingsOf(day, sequence);
            if (postings.isEmpty()) {
                sentences.add("Fees and lines are fixed when " + DataDirectory.date(day) + " is closed.");
            }
            postings.orElse(List.of()).stream()
                    .filter(posting -> strands.contains(posting.strand()))
                    .forEach(posting -> untold.put(posting, day));
        }
        endPart();
        for (int i = 0; i < parts.size(); i++) {
            List<Story.Filing> filings = new ArrayList<>();
            for (Postings.Posting posting : List.copyOf(untold.keySet())) {
                if (i == parts.size() - 1 || parts.get(i).filed.contains(posting.strand())) {
                    filings.add(filing(Objects.requireNonNull(untold.remove(posting)), posting));
                }
            }
            if (!parts.get(i).sentences.isEmpty() || !filings.isEmpty()) {
                steps.add(new Story.Step(sequence, time, parts.get(i).sentences, filings));
            }
        }
        parts.clear();
        days.clear();
    }

    private void endPart() {
        parts.add(new Part(List.copyOf(sentences), Set.copyOf(filed)));
        sentences.clear();
        filed.clear();
    }

    Story finish(boolean cut) {
        return new Story(name, Objects.requireNonNull(particulars), steps, cut);
    }

    private Story.Filing filing(int day, Postings.Posting posting) {
        List<Story.Share> shares = new ArrayList<>();
        add(shares, posting.acquirer(), posting.money().acquirer());
        add(shares, posting.issuer(), posting.money().issuer());
        add(shares, posting.payee(), posting.money().payee());
        return new Story.Filing(
                switch (posting.source()) {
                    case CENTRE -> "centre's reversal";
                    case DISPUTE -> "step";
                    default -> names.getOrDefault(posting.strand(), "transaction");
                },
                DataDirectory.date(day),
                shares,
                posting.money().centreFen(),
                posting.places().stream().map(Place::toString).toList());
    }

    private void add(List<Story.Share> shares, int number, Money.Share share) {
        if (!share.isNone()) {
            MemberSettings member = index.names.settings().members().get(number);
            shares.add(new Story.Share(
                    member.id(),
                    member.name(),
                    share.amountFen(),
                    share.interchangeFen(),
                    share.serviceFeeFen(),
                    share.netFen()));
        }
    }
}
