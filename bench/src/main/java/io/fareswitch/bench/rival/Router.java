package io.fareswitch.bench.rival;

import com.solab.iso8583.IsoMessage;
import io.fareswitch.bench.traffic.BouncyCastleMac;
import io.fareswitch.bench.traffic.Member;
import io.netty.channel.Channel;
import io.netty.util.concurrent.FastThreadLocal;
import java.io.UnsupportedEncodingException;
import java.text.ParseException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Collectors;

/** The rival's rules: check the MAC, route by BIN, remember the request until it is answered, and MAC again. */
final class Router {
    private static final long TIMEOUT_NS = 30_000_000_000L;
    private static final int BIN_DIGITS = 6;
    private static final int ANSWER_BIT = 0x10;
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private static final FastThreadLocal<Keys> KEYS = new FastThreadLocal<>() {
        @Override
        protected Keys initialValue() {
            return new Keys();
        }
    };

    private final Store store;
    private final IsoCodec codec = new IsoCodec();
    private final Map<String, Member> issuers = Member.ALL.stream().collect(Collectors.toMap(Member::bin, m -> m));
    private final AtomicReferenceArray<Channel> signedOn = new AtomicReferenceArray<>(Member.COUNT);
    private final Map<String, Pending> pending = new ConcurrentHashMap<>(16_384);
    private final String settlementDate =
            LocalDate.now(ZoneId.of("Asia/Shanghai")).format(DateTimeFormatter.ofPattern("MMdd"));

    private record Pending(IsoMessage request, Member acquirer, Channel link, long deadlineNs) {}

    /** One thread's ciphers, and the MAC text of the message in hand. */
    private static final class Keys {
        private final BouncyCastleMac[] byMember = BouncyCastleMac.ofAll();
        private final byte[] text = new byte[512];
        private int length;

        Keys over(IsoMessage message) {
            length = IsoCodec.macText(message, text);
            return this;
        }

        String mac(Member member) {
            return HEX.toHexDigits(byMember[member.number()].of(text, length));
        }
    }

    Router(Store store) {
        this.store = store;
    }

    void onMessage(Member sender, Channel link, byte[] bytes) throws ParseException, UnsupportedEncodingException {
        IsoMessage message = codec.read(bytes, sender);
        if (message.getType() == 0x820) {
            signedOn.set(sender.number(), link);
            answer(message, sender, link, "00");
            return;
        }
        // Nothing that the centre adds is in the MAC text, so one text serves for both MACs.
        Keys keys = KEYS.get().over(message);
        boolean authentic = keys.mac(sender).equals(message.getObjectValue(128));
        if (IsoCodec.isAnswer(message)) {
            onAnswer(message, authentic, keys);
        } else if (authentic) {
            onRequest(message, sender, link, keys);
        } else {
            answer(message, sender, link, "A0");
        }
    }

    private void onRequest(IsoMessage request, Member acquirer, Channel link, Keys keys) {
        String card = request.getObjectValue(2);
        Member issuer = issuers.get(card.substring(0, Math.min(BIN_DIGITS, card.length())));
        Channel issuerLink = issuer == null ? null : signedOn.get(issuer.number());
        String identity = identity(request);
        if (issuer == null) {
            answer(request, acquirer, link, "15");
        } else if (issuerLink == null) {
            answer(request, acquirer, link, "91");
        } else if (pending.putIfAbsent(identity, new Pending(request, acquirer, link, System.nanoTime() + TIMEOUT_NS))
                != null) {
            answer(request, acquirer, link, "94");
        } else {
            IsoCodec.amend(request, settlementDate, issuer);
            pass(identity, request, issuer, issuerLink, keys);
        }
    }

    private void onAnswer(IsoMessage answer, boolean authentic, Keys keys) {
        String identity = identity(answer);
        Pending original = pending.remove(identity);
        if (original != null && authentic) {
            IsoCodec.set(answer, 15, settlementDate);
            pass(identity, answer, original.acquirer(), original.link(), keys);
        } else if (original != null) {
            answer(original.request(), original.acquirer(), original.link(), "A0");
        }
    }

    /** Declines what its issuer has left unanswered. A sweep costs a request less than a timer of its own would. */
    void expire() {
        long nowNs = System.nanoTime();
        pending.forEach((identity, original) -> {
            if (nowNs - original.deadlineNs() > 0 && pending.remove(identity) != null) {
                answer(original.request(), original.acquirer(), original.link(), "98");
            }
        });
    }

    private void pass(String identity, IsoMessage message, Member receiver, Channel link, Keys keys) {
        IsoCodec.set(message, 128, keys.mac(receiver));
        byte[] bytes = codec.write(message, receiver);
        store.save(identity, message.getType(), receiver.number(), bytes, () -> FrameCodec.send(link, bytes));
    }

    private void answer(IsoMessage request, Member acquirer, Channel link, String code) {
        request.setType(request.getType() | ANSWER_BIT);
        IsoCodec.set(request, 15, settlementDate);
        IsoCodec.set(request, 39, code);
        if (request.hasField(128)) {
            IsoCodec.set(request, 128, KEYS.get().over(request).mac(acquirer));
        }
        FrameCodec.send(link, codec.write(request, acquirer));
    }

    private static String identity(IsoMessage message) {
        return message.<String>getObjectValue(7)
                + message.<String>getObjectValue(11)
                + message.<String>getObjectValue(32)
                + '/'
                + message.<String>getObjectValue(33);
    }
}
