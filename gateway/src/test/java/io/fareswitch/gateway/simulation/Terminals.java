package io.fareswitch.gateway.simulation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The traffic that a member's terminals bring, mistakes included. */
final class Terminals {
    static final int ACCOUNTS = 6;

    private final World world;
    private final Dice dice;
    private final Host host;
    private final List<Business> menu = new ArrayList<>(List.of(Business.PURCHASE));
    private final List<Sale> sales = new ArrayList<>();

    Terminals(World world, Host host) {
        this.world = world;
        this.host = host;
        dice = world.dice;
        for (Business business : Business.values()) {
            for (int i = dice.oneOf(0, 1, 1, 3) * business.weight; i > 0; i--) {
                menu.add(business);
            }
        }
    }

    void serveACustomer() {
        Business business = dice.pick(menu);
        Sale original = business.hasOriginal() ? originalFor(business) : null;
        if (original == null && business.hasOriginal() && !business.isRefund()) {
            business = Arrays.stream(Business.values())
                    .filter(business::follows)
                    .findFirst()
                    .map(first -> first.hasOriginal() ? Business.PRE_AUTHORISATION : first)
                    .orElseThrow();
        }
        Sale sale = new Sale(business, original == null ? fresh(business) : following(business, original), original);
        if (business.hasAmount() && world.strikes(Fault.ACQUIRER_SLIPS)) {
            slip(sale);
        }
        begin(sale);
    }

    /** A purchase that nothing but a fault can stop. */
    Sale buyWith(Scenario.Party issuer) {
        return buyWith(issuer.card(ACCOUNTS));
    }

    Sale buyWith(String card) {
        Frame request = fresh(Business.PURCHASE).put(Frame.CARD, card);
        return begin(new Sale(Business.PURCHASE, request.putAmount(200), null));
    }

    /** The offline advice of an e-cash ride, with the card's counter in tag 9F36. Nothing follows it online. */
    Sale report(Trip.Copy copy) {
        Trip trip = copy.trip();
        byte[] tag = {(byte) 0x9F, 0x36, 2, (byte) (trip.counter() >> 8), (byte) trip.counter()};
        Frame request = fresh(Business.OFFLINE_PURCHASE)
                .put(Frame.CARD, trip.card())
                .put(Frame.REFERENCE, copy.reference())
                .put(55, new String(tag, ISO_8859_1));
        Sale sale = new Sale(Business.OFFLINE_PURCHASE, request.putAmount(trip.fen()), null);
        sale.ofTrip = true;
        host.acquirer.begin(sale);
        return sale;
    }

    private Sale begin(Sale sale) {
        sales.add(sale);
        host.acquirer.begin(sale);
        return sale;
    }

    /** Mostly a recent one that stands untouched; sometimes one that is reversed, used, old or still in flight. */
    private Sale originalFor(Business business) {
        boolean careful = dice.chance(0.7);
        List<Sale> candidates = sales.stream()
                .filter(sale -> business.follows(sale.business) && !sale.slip)
                .filter(sale -> sale.approval != null || (business.isVoid() && !careful))
                .filter(sale -> !careful || (sale.standingFen > 0 && sale.followers.isEmpty()))
                .toList();
        int count = candidates.size();
        return count == 0
                ? null
                : candidates.get(count - 1 - dice.below(dice.chance(0.8) ? Math.min(2, count) : count));
    }

    private Frame fresh(Business business) {
        Frame request = new Frame(business.type)
                .put(Frame.CARD, anyCard())
                .put(Frame.MERCHANT_TYPE, "4111")
                .put(22, "051")
                .put(Frame.ACQUIRER, dice.chance(0.8) ? host.party.id() : "48020000")
                .put(Frame.FORWARDER, host.party.id())
                .put(Frame.TERMINAL, "GATE000" + dice.below(3))
                .put(Frame.MERCHANT, "29000004111000" + dice.below(2))
                // Field 60.3.4 says whether the terminal takes a partial approval.
                .put(Frame.DETAILS, "000005000300000000000" + dice.below(2) + "1");
        if (business.hasAmount()) {
            request.putAmount(dice.between(1, dice.oneOf(10, 1000, 1000, 100_000)))
                    .put(Frame.CURRENCY, "156");
        }
        if (business == Business.TRANSFER_LOAD) {
            request.put(Frame.FROM_ACCOUNT, request.get(Frame.CARD)).put(Frame.TO_ACCOUNT, anyCard());
        }
        if (dice.chance(0.1)) {
            // Long messages are kept in other slots than short ones.
            request.put(55, new String(dice.bytes(255), ISO_8859_1));
        }
        return name(request, business);
    }

    private String anyCard() {
        return dice.pick(world.scenario.parties).card(dice.below(ACCOUNTS));
    }

    /** JT/T tables 18 and 21. */
    private Frame following(Business business, Sale original) {
        long fullFen = original.standingFen > 0 ? original.standingFen : original.request.amountFen();
        boolean less = (business.isRefund() || business.isCompletion()) && dice.chance(0.5);
        Frame request = original.request.as(business.type).putAmount(less ? 1 + dice.upTo(fullFen - 1) : fullFen);
        if (original.business.isHold()) {
            request.put(Frame.AUTHORISATION, original.approval.get(Frame.AUTHORISATION));
        }
        return name(request.put(Frame.ORIGINAL, original.request.identity()), business);
    }

    private Frame name(Frame request, Business business) {
        return host.stamp(request)
                .put(Frame.PROCESSING, business.processing + "0000")
                .put(Frame.CONDITION, business.condition)
                .put(Frame.REFERENCE, host.party.number() + Frame.digits(sales.size() + 1L, 11));
    }

    /** JT/T tables 4 and 5. */
    private void slip(Sale sale) {
        Frame request = sale.request;
        if (sale.business.isVoid()) {
            mismatch(request, sale.original);
        } else if (sale.original != null && !sale.business.isRefund()) {
            request.putAmount(sale.original.request.amountFen() + 1);
        } else if (sale.original == null && sale.business != Business.TRANSFER_LOAD && dice.chance(0.5)) {
            request.put(Frame.CARD, "9999990000000001");
        } else {
            request.putAmount(0);
        }
        sale.slip = true;
        Sale earlier = sales.isEmpty() ? sale : sales.get(sales.size() - 1 - dice.below(Math.min(5, sales.size())));
        if (earlier.business.isReversible() && !earlier.slip) {
            host.send(mismatch(host.acquirer.reversalOf(earlier, "4351"), earlier));
        }
    }

    private Frame mismatch(Frame message, Sale original) {
        return switch (dice.below(4)) {
            case 0 -> message.put(Frame.CARD, host.party.card(ACCOUNTS + 1));
            case 1 -> message.putAmount(original.request.amountFen() + 1);
            case 2 -> message.put(Frame.TERMINAL, "GATE9999");
            default ->
                message.put(
                        Frame.ORIGINAL,
                        new StringBuilder(original.request.identity())
                                .replace(4, 5, "7")
                                .toString());
        };
    }
}
