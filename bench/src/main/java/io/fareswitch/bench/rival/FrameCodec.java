package io.fareswitch.bench.rival;

import io.fareswitch.bench.traffic.Frames;
import io.fareswitch.bench.traffic.Member;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.io.UnsupportedEncodingException;
import java.text.ParseException;
import java.util.List;

/** The four-digit framing of one link, in Netty's terms. */
final class FrameCodec extends ByteToMessageDecoder {
    private final Member member;
    private final Router router;

    FrameCodec(Member member, Router router) {
        this.member = member;
        this.router = router;
    }

    /** The flush is only a request: the pipeline joins it with others. */
    @SuppressWarnings("FutureReturnValueIgnored") // A void promise reports failure to the pipeline.
    static void send(Channel link, byte[] message) {
        ByteBuf frame = link.alloc().directBuffer(Frames.PREFIX + message.length);
        // The header's total length is the same four digits.
        link.writeAndFlush(frame.writeBytes(message, 2, Frames.PREFIX).writeBytes(message), link.voidPromise());
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> unused)
            throws ParseException, UnsupportedEncodingException {
        while (in.readableBytes() >= Frames.PREFIX) {
            int length = 0;
            for (int i = 0; i < Frames.PREFIX; i++) {
                length = length * 10 + in.getByte(in.readerIndex() + i) - '0';
            }
            if (in.readableBytes() < Frames.PREFIX + length) {
                return;
            }
            byte[] message = new byte[length];
            in.skipBytes(Frames.PREFIX).readBytes(message);
            if (length > 0) {
                router.onMessage(member, context.channel(), message);
            }
        }
    }
}
