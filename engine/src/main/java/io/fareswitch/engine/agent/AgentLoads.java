package io.fareswitch.engine.agent;

import io.fareswitch.engine.card.CardEntry;
import io.fareswitch.engine.card.CardLoad;
import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.card.Cards;
import io.fareswitch.engine.card.Deal;
import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.Grants;
import io.fareswitch.engine.card.LoadCheck;
import io.fareswitch.engine.card.Movement;
import io.fareswitch.engine.card.Till;
import io.fareswitch.engine.purse.Applications;
import io.fareswitch.engine.settings.AgentSettings;
import io.fareswitch.engine.settings.AgentTerms;
import io.fareswitch.engine.settings.CardLimit;
import io.fareswitch.engine.settings.CardType;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.PurseSettings;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.terminal.Office;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Dates;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Top-ups at an agent's terminal: a CPU card's in two steps, and an M1 card's in one. */
final class AgentLoads {
    /** Agent POS §4: ordinary, concessionary student, student and senior. */
    private static final Set<Integer> M1_TYPES = Set.of(0, 2, 3, 5);

    /** A purse's balance is four bytes, which cards read as signed. */
    private static final long MAX_BALANCE_FEN = Integer.MAX_VALUE;

    private static final int WRITTEN = 0;
    private static final int NOT_WRITTEN = 1;

    private final Office office;
    private final Cards cards;
    private final Grants grants;
    private final Applications surrenders;

    AgentLoads(Office office) {
        this.office = office;
        cards = office.cards();
        grants = office.grants();
        surrenders = new Applications(office);
    }

    /** B040. What the card proves comes before the credit is looked at, since it may free some. */
    byte[] apply(AgentCall call, AgentRequest.Application application) {
        CardLoad load = application.load();
        Deal deal = Deal.ofLoad(cards.identify(load.number()), load, call.check());
        Result result = checkCryptogram(load, deal);
        if (result != Result.DONE) {
            return result.to(AgentMessage.APPLY);
        }
        boolean known = cards.has(deal.card());
        if (known || !settings().registeredOnly()) {
            grants.sight(deal, call.terminal());
            surrenders.catchUp(deal.card());
        }
        noteType(known, deal, application.cardType());
        boolean resent = grants.book().isGrey(deal);
        result = resent ? checkCard(deal) : checkLimits(call.operator(), deal, true);
        Grant grant = result == Result.DONE ? grants.open(till(call), deal) : null;
        if (grant == null) {
            return (result == Result.DONE ? Result.REQUEST_FAILED : result).to(AgentMessage.APPLY);
        }
        surrenders.withdraw(deal.card());
        return ByteBuffer.wrap(Result.DONE.to(AgentMessage.APPLY))
                .putInt(deal.check().mac2())
                .putInt((int) grant.id())
                .array();
    }

    /** B041, from any operator at the same terminal, however late. */
    Result commit(AgentRequest.Commitment commitment) {
        Grant grant = grants.find(commitment.grant());
        if (grant == null
                || grant.till().protocol() != Protocol.AGENT
                || !grant.till().terminal().equals(commitment.terminal())) {
            return Result.NO_SUCH_LOAD;
        }
        Deal deal = grant.deal();
        boolean same = deal.number().equals(commitment.number())
                && deal.sequence() == commitment.sequence()
                && deal.amountFen() == commitment.amountFen();
        return switch (commitment.outcome()) {
            case WRITTEN -> same && grants.confirm(grant, commitment.tac()) ? Result.DONE : Result.COMMIT_FAILED;
            case NOT_WRITTEN -> same && grants.cancel(grant) ? Result.DONE : Result.CANCEL_FAILED;
            default -> Result.COMMIT_FAILED;
        };
    }

    /** B003 has no second step, so it is confirmed at once. If it comes again, it loads once. */
    Result loadM1(AgentCall call, AgentRequest.M1Load load) {
        int issuer = issuerIn(load.city());
        if (issuer == Settings.NOBODY || !M1_TYPES.contains(load.cardType())) {
            return Result.CARD_NOT_IN_ORDER;
        }
        Deal deal = new Deal(
                Card.of(issuer, Long.parseLong(load.serial())),
                load.serial(),
                Movement.LOAD,
                true,
                load.amountFen(),
                load.balanceFen(),
                load.counter(),
                load.time(),
                LoadCheck.NONE);
        if (!isSound(load.type(), deal)) {
            return Result.M1_LOAD_FAILED;
        }
        Grant earlier = grants.book().writtenAs(deal);
        if (earlier != null
                && earlier.deal().equals(deal)
                && earlier.till().terminal().equals(call.terminal())) {
            return Result.DONE;
        }
        Result result = checkLimits(call.operator(), deal, false);
        Grant grant = result == Result.DONE ? grants.open(till(call), deal) : null;
        if (grant == null) {
            return result == Result.DONE ? Result.M1_LOAD_FAILED : result;
        }
        boolean known = cards.has(deal.card());
        surrenders.withdraw(deal.card());
        grants.confirm(grant, LoadCheck.NO_TAC);
        noteType(known, deal, load.cardType());
        return Result.DONE;
    }

    private static Result checkCryptogram(CardLoad load, Deal deal) {
        if (!isSound(load.type(), deal)) {
            return Result.REQUEST_FAILED;
        }
        if (deal.card() == Card.NONE || deal.check().verdict() == LoadCheck.Verdict.NO_KEY) {
            return Result.NO_KEY;
        }
        return deal.check().isGood() ? Result.DONE : Result.WRONG_MAC1;
    }

    private static boolean isSound(int type, Deal deal) {
        return type == CardLoad.PURSE_LOAD && deal.amountFen() > 0 && deal.balanceAfterFen() <= MAX_BALANCE_FEN;
    }

    private Result checkLimits(String operator, Deal deal, boolean cpu) {
        AgentAccount account = office.agents().account(operator);
        AgentTerms terms = Objects.requireNonNull(office.agents().terms(account));
        if (!(cpu ? terms.loadsCpuCards() : terms.loadsM1Cards())
                || office.isBarred(office.settings().numberOf(settings().member()))) {
            return Result.NO_RIGHT;
        }
        if (checkCard(deal) != Result.DONE || office.isBarred(Card.issuer(deal.card()))) {
            return Result.CARD_NOT_IN_ORDER;
        }
        if (deal.amountFen() > terms.singleFen() || deal.balanceAfterFen() > balanceLimitFen(deal)) {
            return Result.OVER_SINGLE_LIMIT;
        }
        return deal.amountFen() > account.availableFen(terms) ? Result.NO_CREDIT : Result.DONE;
    }

    /** Where there are purse terminals, they would lock a card that holds more. */
    private long balanceLimitFen(Deal deal) {
        PurseSettings purse = office.settings().terminals().purse();
        CardType type =
                purse.cardType(cards.findOrNew(deal.card(), deal.number()).type());
        return purse.kiosks().isEmpty() || type == null ? MAX_BALANCE_FEN : type.get(CardLimit.BALANCE_LIMIT);
    }

    private Result checkCard(Deal deal) {
        CardEntry entry = cards.find(deal.card());
        boolean served = entry == null ? !settings().registeredOnly() : !entry.isExpiredOn(Dates.date(office.time()));
        return served && cards.statusOf(deal.card()) == CardStatus.ACTIVE && surrenders.allowsUse(deal.card())
                ? Result.DONE
                : Result.CARD_NOT_IN_ORDER;
    }

    /** A card that has just entered the register has the type that its terminal read. */
    private void noteType(boolean wasKnown, Deal deal, int type) {
        CardEntry entry = wasKnown ? null : cards.find(deal.card());
        if (entry != null) {
            cards.put(entry.withTerms(type, 0, 0));
        }
    }

    /** The agents' own member, if it is of that city; or else the city's only issuer. */
    private int issuerIn(String city) {
        List<String> ids = office.settings().members().stream()
                .filter(member -> member.files().city().equals(city)
                        && (!member.bins().isEmpty()
                                || member.id().equals(settings().member())))
                .map(MemberSettings::id)
                .toList();
        if (ids.contains(settings().member())) {
            return office.settings().numberOf(settings().member());
        }
        return ids.size() == 1 ? office.settings().numberOf(ids.get(0)) : Settings.NOBODY;
    }

    private Till till(AgentCall call) {
        return new Till(
                Protocol.AGENT, office.settings().numberOf(settings().member()), call.terminal(), "", call.operator());
    }

    private AgentSettings settings() {
        return office.settings().terminals().agents();
    }
}
